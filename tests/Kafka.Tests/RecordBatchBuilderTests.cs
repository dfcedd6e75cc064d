using System.Buffers;
using static Tickwire.Tests.Batches;

namespace Tickwire.Tests;

public class RecordBatchBuilderTests
{
    [Fact]
    public void ABatchHasTheLayoutOfTheProtocol()
    {
        var options = new RecordBatchOptions { BaseOffset = 5, PartitionLeaderEpoch = 6, ProducerId = 7, ProducerEpoch = 8, BaseSequence = 9, IsTransactional = true };
        byte[] batch = Build(options, new Row(5, 16, "6b", "76", "68!"), new Row(7, 15, null, ""));
        string content = "0010 00000002 0000000000000010 0000000000000010 0000000000000007 0008 00000009 00000002  16 00 00 00 026b 0276 02 0268 01  0c 00 01 04 01 00 00".Replace(" ", "");
        Assert.Equal($"0000000000000005000000440000000602{BitwiseCrc(Convert.FromHexString(content), 0x82F63B78):x8}{content}", Row.Hex(batch));
    }

    [Theory]
    [MemberData(nameof(Compressions), MemberType = typeof(Batches))]
    public void AnyRecordsAreReadBack(Compression compression)
    {
        var random = new Random((int)compression);
        using var builder = new RecordBatchBuilder();
        using var buffer = new RecordBuffer();
        for (int round = 0; round < 60; round++)
        {
            long baseOffset = random.NextInt64(1L << 50), offset = baseOffset - 1;
            Row[] rows = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => new Row(offset += random.GetItems([1, 1, 1, 70, 100_000], 1)[0], Time(), Bytes(), Bytes(round % 20 == 0 ? 70_000 : 200), Headers()))];
            builder.Begin(new RecordBatchOptions { Compression = compression, BaseOffset = baseOffset });
            Array.ForEach(rows, row => row.AddTo(builder));
            byte[] bytes = BytesOf(builder);
            var batch = First(bytes);
            Assert.Equal(rows, Read(bytes, buffer));
            Assert.Equal((compression, offset, rows.Max(row => row.Timestamp), rows.Length, true), (batch.Compression, batch.LastOffset, batch.MaxTimestamp, batch.RecordCount, batch.HasValidCrc));

            Copy(batch, builder, buffer);
            Assert.Equal(bytes, BytesOf(builder));
        }

        long Time() => random.GetItems([-1, 0, 1_700_000_000_000 + random.Next(1000), long.MaxValue], 1)[0];

        // Sizes and counts lie around those at which a varint grows.
        string Bytes(int most = 70) => random.Next(6) == 0 ? null : Row.Hex(random.GetItems<byte>([0, 1, 2, 200], random.Next(most)));

        string Headers() => string.Join(' ', Enumerable.Range(0, random.GetItems([0, 0, 1, 3, 66], 1)[0]).Select(_ => Row.Header(Bytes(4) ?? "", Bytes(random.Next(30) == 0 ? 9000 : 70))));
    }

    [Fact]
    public void TheChecksumIsCrc32COfAnyLength()
    {
        var random = new Random(1);
        foreach (int length in Enumerable.Range(0, 20).Concat(Enumerable.Range(705, 30)).Concat([1500, 2400, 10_000]))
        {
            byte[] value = new byte[length];
            random.NextBytes(value);
            byte[] batch = Build(Compression.None, new Row(0, 0, null, Row.Hex(value)));
            Assert.Equal(BitwiseCrc(batch.AsSpan(21), 0x82F63B78), First(batch).Crc);
            batch[random.Next(23, batch.Length)] ^= 1;
            Assert.False(First(batch).HasValidCrc);
        }
    }

    [Fact]
    public void TheDefaultsAreThoseOfAPlainProducer()
    {
        var batch = First(Build(default(RecordBatchOptions), Three));
        Assert.Equal((0L, -1, -1L, (short)-1, -1), (batch.BaseOffset, batch.PartitionLeaderEpoch, batch.ProducerId, batch.ProducerEpoch, batch.BaseSequence));
        Assert.Equal((TimestampType.CreateTime, false, false, null), (batch.TimestampType, batch.IsTransactional, batch.IsControl, batch.DeleteHorizon));
    }

    [Fact]
    public void TheBrokersTimeReplacesTheRecordsAndAHorizonDoesNot()
    {
        Assert.Equal([5, 5, 5], Read(Build(new RecordBatchOptions { LogAppendTime = 5 }, Three)).Select(row => row.Timestamp));
        byte[] bytes = Build(new RecordBatchOptions { DeleteHorizon = 9000 }, Three);
        Assert.Equal(9000, First(bytes).DeleteHorizon);
        Assert.Equal(Three, Read(bytes));
    }

    [Theory]
    [MemberData(nameof(Compressions), MemberType = typeof(Batches))]
    public void AFilteredCopyKeepsOffsetsAndTheEndOfTheBatch(Compression compression)
    {
        using var builder = new RecordBatchBuilder();
        using var buffer = new RecordBuffer();
        var batch = First(Build(new RecordBatchOptions { Compression = compression, ProducerId = 4, BaseSequence = 10 }, Three));
        builder.BeginLike(batch);

        // With no records there is nothing that a client could inflate.
        var empty = First(BytesOf(builder));
        Assert.Equal((HeaderSize, Compression.None, 2, 0, true), (empty.Bytes.Length, empty.Compression, empty.LastOffset, empty.RecordCount, empty.HasValidCrc));
        Assert.Empty(Read(empty.Bytes));

        foreach (var record in batch.ReadRecords(buffer))
        {
            if (record.Offset == 1)
            {
                builder.AddLike(record, "ignored"u8, "2"u8);
            }
        }

        var copy = First(BytesOf(builder));
        Assert.Equal([Three[1] with { Value = "32" }], Read(copy.Bytes));
        Assert.Equal((compression, 2, 1100, 4, 10), (copy.Compression, copy.LastOffset, copy.MaxTimestamp, copy.ProducerId, copy.BaseSequence));
    }

    [Fact]
    public void ACopyCanGrow()
    {
        using var builder = new RecordBatchBuilder();
        using var buffer = new RecordBuffer();
        Copy(First(Build(Compression.None, Three)), builder, buffer);
        builder.Add(2000, "d"u8, "four"u8);
        var batch = First(BytesOf(builder));
        Assert.Equal([.. Three, Row.Text(3, 2000, "d", "four")], Read(batch.Bytes));
        Assert.Equal((3, 2000), (batch.LastOffset, batch.MaxTimestamp));
    }

    [Theory]
    [InlineData(50, 1000)]
    [InlineData(0, 2000)]
    public void ACopyRefusesARecordOfAnotherBatch(long offset, long timestamp)
    {
        using var builder = new RecordBatchBuilder();
        builder.BeginLike(First(Build(Compression.None, Three)));
        Assert.Throws<ArgumentException>("record", () => AddAll(builder, Build(new RecordBatchOptions { BaseOffset = offset }, Row.Text(offset, timestamp, "k", "v"))));
        Assert.Equal(0, builder.Count);
    }

    [Fact]
    public void LegacyMessagesBecomeRecordsOfANewBatch()
    {
        using var builder = new RecordBatchBuilder();
        Assert.Throws<ArgumentException>("batch", () => builder.BeginLike(First(Legacy(1, 0, 0, []))));
        builder.Begin(default);
        AddAll(builder, [.. Legacy(0, 40, 0, [1]), .. Legacy(1, 41, 77, [2])]);
        Assert.Equal([new Row(0, -1, null, "01"), new Row(1, 77, null, "02")], Read(BytesOf(builder)));
    }

    [Fact]
    public void MisuseIsRefusedAndChangesNothing()
    {
        var builder = new RecordBatchBuilder();
        Assert.Throws<InvalidOperationException>(() => builder.Add(0, [], []));
        Assert.Throws<InvalidOperationException>(() => BytesOf(builder));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Begin(new RecordBatchOptions { Compression = (Compression)5 }));
        builder.Begin(new RecordBatchOptions { Compression = Compression.Zstd, BaseOffset = 10 });
        Assert.Throws<InvalidOperationException>(() => builder.AddNullHeader("h"u8));
        builder.Add(0, [], [], offset: 12);
        byte[] before = BytesOf(builder);
        Assert.All<long>([9, 12, 11L + int.MaxValue, long.MinValue], offset => Assert.Throws<ArgumentOutOfRangeException>(() => builder.Add(99, [], [], offset: offset)));
        Assert.Equal(before, BytesOf(builder));

        builder.Dispose();
        builder.Dispose();
        Assert.Throws<ObjectDisposedException>(() => builder.Begin(default));
        Assert.Throws<ObjectDisposedException>(() => builder.Add(0, [], []));
    }

    [Theory]
    [InlineData(Compression.None)]
    [InlineData(Compression.Zstd)]
    public void ReadingAndRebuildingAllocateNothing(Compression compression)
    {
        using var builder = new RecordBatchBuilder();
        using var buffer = new RecordBuffer();
        var output = new ArrayBufferWriter<byte>();
        byte[] bytes = Build(compression, Three);
        Assert.Equal(0, Allocations.Of(() =>
        {
            output.ResetWrittenCount();
            var batches = new RecordBatchReader(bytes);
            batches.MoveNext();
            Copy(batches.Current, builder, buffer);
            builder.WriteTo(output);
        }));
        Assert.Equal(bytes, output.WrittenSpan);
    }

    private static void AddAll(RecordBatchBuilder builder, byte[] records)
    {
        using var buffer = new RecordBuffer();
        foreach (var batch in new RecordBatchReader(records))
        {
            foreach (var record in batch.ReadRecords(buffer))
            {
                builder.AddLike(record);
            }
        }
    }
}
