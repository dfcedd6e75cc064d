namespace Tickwire.Tests;

internal static class Damage
{
    /// <summary>A copy with a few bytes changed, and now and then cut short.</summary>
    public static byte[] Of(byte[] bytes, Random random)
    {
        byte[] damaged = bytes[..(random.Next(8) == 0 ? random.Next(bytes.Length) : bytes.Length)];
        for (int left = random.Next(1, 4); left > 0 && damaged.Length > 0; left--)
        {
            damaged[random.Next(damaged.Length)] = random.GetItems<byte>([0, 1, 2, 0x7F, 0x80, 0xFF, (byte)random.Next(256), (byte)random.Next(256)], 1)[0];
        }

        return damaged;
    }

    /// <summary>Damaged batches give records or a refusal at a place in the input, and leave the buffer fit for the next.</summary>
    public static void AssertReadOrRefused(byte[] records, Random random, int rounds)
    {
        using var buffer = new RecordBuffer(4 << 20);
        var rows = Batches.Read(records, buffer);
        for (int round = 0; round < rounds; round++)
        {
            byte[] damaged = Of(records, random);
            if (Record.Exception(() => Touch(damaged, buffer)) is { } error)
            {
                Assert.True(error is WireFormatException, $"{Row.Hex(damaged)}: {error}");
                Assert.InRange(((WireFormatException)error).Offset, 0, damaged.Length);
            }
        }

        Assert.Equal(rows, Batches.Read(records, buffer));
    }

    /// <summary>Reads every member of every batch, record and header, without allocating.</summary>
    public static long Touch(ReadOnlySpan<byte> records, RecordBuffer buffer)
    {
        long sum = 0;
        foreach (var batch in new RecordBatchReader(records))
        {
            sum += batch.LastOffset + batch.BaseTimestamp + batch.MaxTimestamp + batch.PartitionLeaderEpoch + batch.ProducerId + batch.ProducerEpoch + batch.BaseSequence
                + (batch.DeleteHorizon ?? 0) + (batch.RecordCount ?? 0) + (int)batch.TimestampType + (batch.HasValidCrc && batch.IsTransactional ? 1 : 0);
            foreach (var record in batch.ReadRecords(buffer))
            {
                sum += record.Offset + record.Timestamp + record.Sequence + record.Key.Length + record.Value.Length + (record.IsControl ? record.ReadControl().CoordinatorEpoch : 0);
                foreach (var header in record.Headers)
                {
                    sum += header.Key.Length + header.Value.Length;
                }
            }

            sum += batch.BaseOffset;
        }

        return sum;
    }
}
