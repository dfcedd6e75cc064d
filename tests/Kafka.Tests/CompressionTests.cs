using static Tickwire.Tests.Batches;

namespace Tickwire.Tests;

public class CompressionTests
{
    private static readonly byte[] Plain = Build(Compression.None, Three)[HeaderSize..];

    [Theory]
    [MemberData(nameof(RealCompressions), MemberType = typeof(Batches))]
    public void TheLimitIsExact(Compression compression)
    {
        byte[] batch = Build(compression, Three);
        Assert.Equal(Three, Read(batch, Plain.Length));
        var fault = Assert.Throws<WireFormatException>(() => Read(batch, Plain.Length - 1));
        Assert.Equal((HeaderSize, $"the batch inflates to more than the limit of {Plain.Length - 1} bytes"), (fault.Offset, fault.Cause));
    }

    [Theory]
    [MemberData(nameof(RealCompressions), MemberType = typeof(Batches))]
    public void ABombIsStoppedBeforeItsMemoryIsTaken(Compression compression)
    {
        using var builder = new RecordBatchBuilder();
        builder.Begin(new RecordBatchOptions { Compression = compression });
        builder.Add(0, [], new byte[12 << 20]);
        byte[] bomb = BytesOf(builder);
        using var buffer = new RecordBuffer(100_000);
        long allocated = Allocations.OfFirstRun(() => Assert.Contains("limit of 100000 bytes", Assert.Throws<WireFormatException>(() => Read(bomb, buffer)).Cause));
        Assert.InRange(allocated, 0, 1 << 20);
        Assert.Equal(Three, Read(Build(compression, Three), buffer));
    }

    [Fact]
    public void ALegacyWrapperHasTheSameLimit() =>
        Assert.Contains("limit of 1000", Assert.Throws<WireFormatException>(() => Read(Legacy(1, 0, 0, Gzip(Legacy(1, 0, 0, new byte[1000])), attributes: 1), 1000)).Cause);

    [Fact]
    public void ASnappyBlockCannotClaimMoreThanItCouldHold() =>
        Assert.Contains("cannot hold the 134217728", Assert.Throws<WireFormatException>(() => Read(Around([0x80, 0x80, 0x80, 0x40, 0, 0], Compression.Snappy))).Cause);

    [Theory]
    [MemberData(nameof(RealCompressions), MemberType = typeof(Batches))]
    public void AStreamThatIsCutShortIsRefusedEvenIfItsRecordsAreWhole(Compression compression)
    {
        byte[] stream = Build(compression, Three)[HeaderSize..];
        Assert.All(Enumerable.Range(0, stream.Length), length => Assert.Throws<WireFormatException>(() => Read(Around(stream.AsSpan(0, length), compression, count: 3))));
    }

    [Theory]
    [MemberData(nameof(RealCompressions), MemberType = typeof(Batches))]
    public void StreamsMayFollowOneAnother(Compression compression)
    {
        byte[] stream = Build(compression, Three)[HeaderSize..];
        Assert.Equal([.. Three, .. Three], Read(Around([.. stream, .. stream], compression, count: 6)));
    }

    [Fact]
    public void SnappyMayBeOneRawBlock() =>
        Assert.Equal(Three, Read(Around([(byte)Plain.Length, (byte)((Plain.Length - 1) << 2), .. Plain], Compression.Snappy, count: 3)));

    [Fact]
    public void OnlyMagicZeroMayHaveAWrongLz4HeaderChecksum()
    {
        Assert.Equal("01", Assert.Single(Read(Wrapper(0))).Value);
        Assert.Throws<WireFormatException>(() => Read(Wrapper(1)));

        static byte[] Wrapper(int magic)
        {
            byte[] message = Legacy(magic, 0, 0, [1]);
            return Legacy(magic, 0, 0, [0x04, 0x22, 0x4D, 0x18, 0x60, 0x40, 0x1A, (byte)message.Length, 0, 0, 0x80, .. message, 0, 0, 0, 0], attributes: 3);
        }
    }

    [Fact]
    public void Lz4BlocksAreIndependentAsJavaRequires() => Assert.Equal("04224d18604082", Row.Hex(Build(Compression.Lz4, Three).AsSpan(HeaderSize, 7)));

    [Theory]
    [MemberData(nameof(RealCompressions), MemberType = typeof(Batches))]
    public void InflatingAllocatesLittleWhateverTheSize(Compression compression)
    {
        using var buffer = new RecordBuffer();
        byte[] batch = Build(compression, [.. Enumerable.Range(0, 200).Select(index => Row.Text(index, 0, "key", new string('v', 100)))]);
        Assert.InRange(Allocations.Of(() => Damage.Touch(batch, buffer)), 0, 1024);
    }

    [Fact]
    public void ADisposedBufferInflatesNothing()
    {
        var buffer = new RecordBuffer();
        Assert.Equal(Three, Read(Build(Compression.Zstd, Three), buffer));
        buffer.Dispose();
        buffer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => Read(Build(Compression.Zstd, Three), buffer));
        Assert.Throws<ArgumentOutOfRangeException>(() => new RecordBuffer(0));
    }
}
