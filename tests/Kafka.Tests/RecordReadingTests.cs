using static Tickwire.Tests.Batches;

namespace Tickwire.Tests;

public class RecordReadingTests
{
    [Fact]
    public void APartialLastBatchIsLeft()
    {
        byte[] batch = Build(Compression.None, Three);
        for (int length = 0; length < batch.Length; length++)
        {
            var batches = new RecordBatchReader([.. batch, .. batch.AsSpan(0, length)]);
            int count = 0;
            foreach (var _ in batches)
            {
                count++;
            }

            Assert.Equal((1, batch.Length), (count, batches.Consumed));
        }
    }

    [Theory]
    [InlineData(16, 3, "Magic")]
    [InlineData(11, 48, "Length", 8)]
    [InlineData(8, 0x80, "Length")]
    [InlineData(22, 5, "Attributes")]
    [InlineData(57, 0x80, "RecordCount")]
    [InlineData(58, 1, "RecordCount", 57)]
    public void ABadHeaderIsRefusedAtItsPlace(int at, byte value, string field, int? offset = null)
    {
        byte[] batch = Build(Compression.None, Three), records = [.. batch, .. batch];
        records[batch.Length + at] = value;
        var fault = Assert.Throws<WireFormatException>(() => Read(records));
        Assert.Equal(($"RecordBatch.{field}", batch.Length + (offset ?? at)), (fault.Path, fault.Offset));
    }

    [Theory]
    [InlineData("0e 00 00 00 01 01 00", 1, "[0].Length", "needs 7 bytes, and 6 remain")]
    [InlineData("01 00", 1, "[0].Length", "negative")]
    [InlineData("0e 00 00 00 01 01 00 00", 1, "[0].Length", "longer than its fields")]
    [InlineData("0c 00 00 00 03 01 00", 1, "[0].Key", "-2 is negative")]
    [InlineData("0c 00 00 00 01 04 00", 1, "[0].Value", "needs 2 bytes")]
    [InlineData("0c 00 00 00 01 01 01", 1, "[0].Headers", "-1 headers")]
    [InlineData("10 00 00 00 01 01 02 01 01", 1, "[0].Headers.Key", "negative")]
    [InlineData("14 00 00 8080808010 01 01 00", 1, "[0].OffsetDelta", "more than 32 bits")]
    [InlineData("1e 00 80808080808080808002 00 01 01 00", 1, "[0].TimestampDelta", "too long")]
    [InlineData("0c 00 00 00 01 01 00", 2, "[1].Length", "cut short")]
    [InlineData("0c 00 00 00 01 01 00 00", 1, "", "goes on after its last record")]
    public void ABadRecordIsRefusedWithItsFieldAndCause(string hex, int count, string path, string cause)
    {
        byte[] records = Convert.FromHexString(hex.Replace(" ", ""));
        var plain = Assert.Throws<WireFormatException>(() => Read(Around(records, Compression.None, count)));
        Assert.Equal("RecordBatch.Records" + path, plain.Path);
        Assert.Contains(cause, plain.Cause);

        var inflated = Assert.Throws<WireFormatException>(() => Read(Around(Gzip(records), Compression.Gzip, count)));
        Assert.Equal((0, plain.Path, $"{plain.Cause}, at byte {plain.Offset - HeaderSize} of the inflated records"), (inflated.Offset, inflated.Path, inflated.Cause));
    }

    [Fact]
    public void SequenceNumbersWrapToZero()
    {
        using var buffer = new RecordBuffer();
        var sequences = new List<int>();
        foreach (var record in First(Build(new RecordBatchOptions { BaseSequence = int.MaxValue - 1 }, Three)).ReadRecords(buffer))
        {
            sequences.Add(record.Sequence);
        }

        Assert.Equal([int.MaxValue - 1, int.MaxValue, 0], sequences);
    }

    [Fact]
    public void AControlRecordGivesItsMarker()
    {
        Assert.Equal(new ControlRecord(ControlRecordType.Commit, 11), Control("00000001", "00000000000b"));
        Assert.Equal(new ControlRecord(ControlRecordType.Abort, 2), Control("00010000ff", "000100000002ff"));
        Assert.Equal(new ControlRecord((ControlRecordType)2, -1), Control("00000002", ""));
        Assert.EndsWith("Key", Assert.Throws<WireFormatException>(() => Control(null, "")).Path);
        Assert.EndsWith("Value", Assert.Throws<WireFormatException>(() => Control("00000001", "0000")).Path);
        Assert.Throws<InvalidOperationException>(() => Control("00000001", "00000000000b", isControl: false));

        static ControlRecord Control(string key, string value, bool isControl = true)
        {
            using var buffer = new RecordBuffer();
            var records = First(Build(new RecordBatchOptions { IsControl = isControl }, new Row(0, 0, key, value))).ReadRecords(buffer);
            records.MoveNext();
            return records.Current.ReadControl();
        }
    }

    [Theory]
    [InlineData(0, 102, 1, new long[] { 0, 2 }, new long[] { -1, -1 })]
    [InlineData(1, 102, 1, new long[] { 100, 102 }, new long[] { 7, 8 })]
    [InlineData(1, 0, 1, new long[] { 0, 2 }, new long[] { 7, 8 })]
    [InlineData(1, 102, 9, new long[] { 100, 102 }, new long[] { 50, 50 })]
    public void ALegacyWrapperGivesItsMessagesOffsetsAndTimes(int magic, long offset, int attributes, long[] offsets, long[] times)
    {
        byte[] wrapper = Wrapper(magic, offset, attributes);
        Assert.Equal([new Row(offsets[0], times[0], null, "01"), new Row(offsets[1], times[1], null, "02")], Read(wrapper));
        var batch = First(wrapper);
        Assert.Equal((offsets[0], null, true), (batch.BaseOffset, batch.RecordCount, batch.HasValidCrc));
    }

    [Fact]
    public void ABadLegacyWrapperIsRefused()
    {
        Assert.Contains("below its last message's", Refusal(Wrapper(1, 1, 1)));
        Assert.Contains("holds another wrapper", Refusal(Legacy(1, 0, 0, Gzip(Wrapper(1, 0, 1)), attributes: 1)));
        Assert.Contains("not its wrapper's", Refusal(Legacy(1, 0, 0, Gzip(Legacy(0, 0, 0, [])), attributes: 1)));
        Assert.Contains("it is empty", Refusal(Legacy(1, 0, 0, [], attributes: 1)));
        Assert.Contains("has no compression 4", Refusal(Legacy(1, 0, 0, [0], attributes: 4)));

        static string Refusal(byte[] records) => Assert.Throws<WireFormatException>(() => Read(records)).Cause;
    }

    [Theory]
    [MemberData(nameof(Compressions), MemberType = typeof(Batches))]
    public void DamagedBatchesAreReadOrRefused(Compression compression) => Damage.AssertReadOrRefused(
        Build(compression, [.. Three, Row.Text(3, 0, "long", string.Concat(Enumerable.Range(0, 150).Select(number => $"{number % 37} ")))]), new Random((int)compression), rounds: 1500);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void DamagedLegacyMessagesAreReadOrRefused(int magic) => Damage.AssertReadOrRefused([.. Legacy(magic, 0, 0, [1]), .. Wrapper(magic, 3, 1)], new Random(magic), rounds: 1000);

    [Fact]
    public void ViewsAllocateNothing()
    {
        using var buffer = new RecordBuffer();
        byte[] records = [.. Build(Compression.None, Three), .. Legacy(0, 3, 0, [1]), .. Legacy(1, 4, 0, [1]), .. Build(new RecordBatchOptions { IsControl = true }, new Row(0, 0, "00000001", "00000000000b")), 0, 0];
        Assert.Equal(0, Allocations.Of(() => Damage.Touch(records, buffer)));
    }

    private static byte[] Wrapper(int magic, long offset, int attributes) => Legacy(magic, offset, 50, Gzip([.. Legacy(magic, 0, 7, [1]), .. Legacy(magic, 2, 8, [2])]), attributes);
}
