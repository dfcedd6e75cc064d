using System.Text.Json;

namespace Tickwire.Tests.Conformance;

/// <summary>Batches that Apache Kafka's Java classes wrote, against what those classes read from them.</summary>
[Trait("Conformance", "Kafka")]
public class RecordVectorTests
{
    public static TheoryData<string> Files => KafkaData.Find("records.jsonl.gz");

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void EveryCaseDecodesToItsRecords(string file)
    {
        using var buffer = new RecordBuffer();
        KafkaData.Check(KafkaData.Cases(file), vector =>
        {
            var batches = new RecordBatchReader(KafkaData.BytesOf(vector));
            foreach (var expected in vector.GetProperty("batches").EnumerateArray())
            {
                Assert.True(batches.MoveNext());
                AssertHeader(expected, batches.Current);
                AssertRecords(expected, batches.Current.ReadRecords(buffer));
            }

            Assert.False(batches.MoveNext());
            Assert.Equal(vector.GetProperty("validBytes").GetInt32(), batches.Consumed);
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void ACopyHasTheSameBytesOrIfCompressedTheSameRecords(string file)
    {
        using var buffer = new RecordBuffer();
        using var builder = new RecordBatchBuilder();
        KafkaData.Check(KafkaData.Cases(file), vector =>
        {
            foreach (var batch in new RecordBatchReader(KafkaData.BytesOf(vector)))
            {
                if (batch.Magic == 2)
                {
                    Batches.Copy(batch, builder, buffer);
                    byte[] copy = Batches.BytesOf(builder);
                    Assert.Equal(Batches.Read(batch.Bytes, buffer), Batches.Read(copy, buffer));
                    Assert.True(batch.Compression != Compression.None || batch.Bytes.SequenceEqual(copy));
                }
            }
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void DamagedCasesAreReadOrRefused(string file)
    {
        var random = new Random(3);
        KafkaData.Check(KafkaData.Cases(file), vector => Damage.AssertReadOrRefused(KafkaData.BytesOf(vector), random, rounds: 25));
    }

    private static void AssertHeader(JsonElement expected, RecordBatch batch)
    {
        Assert.True(batch.HasValidCrc);
        Assert.Equal(
            (Number("position"), Number("sizeInBytes"), Number("magic"), Number("crc"), Number("baseOffset"), Number("lastOffset"), Number("maxTimestamp")),
            (batch.Position, batch.Bytes.Length, batch.Magic, batch.Crc, batch.BaseOffset, batch.LastOffset, batch.MaxTimestamp));
        Assert.Equal(expected.GetProperty("compression").GetString(), batch.Compression.ToString(), ignoreCase: true);
        Assert.Equal(expected.GetProperty("timestampType").GetString().Replace("NoTimestampType", "None", StringComparison.Ordinal), batch.TimestampType.ToString());
        if (batch.Magic == 2)
        {
            Assert.Equal(
                (Number("baseTimestamp"), Number("partitionLeaderEpoch"), Number("producerId"), Number("producerEpoch"), Number("baseSequence"), Number("recordCount"), Number("deleteHorizonMs")),
                (batch.BaseTimestamp, batch.PartitionLeaderEpoch, batch.ProducerId, batch.ProducerEpoch, batch.BaseSequence, batch.RecordCount, batch.DeleteHorizon));
            Assert.Equal((expected.GetProperty("isTransactional").GetBoolean(), expected.GetProperty("isControl").GetBoolean()), (batch.IsTransactional, batch.IsControl));
        }

        long? Number(string name) => NumberIn(expected, name);
    }

    private static void AssertRecords(JsonElement batch, RecordReader records)
    {
        foreach (var expected in batch.GetProperty("records").EnumerateArray())
        {
            Assert.True(records.MoveNext());
            var headers = expected.GetProperty("headers").EnumerateArray().Select(header => Row.Header(TextIn(header, "key"), TextIn(header, "value")));
            Assert.Equal(new Row(NumberIn(expected, "offset").Value, NumberIn(expected, "timestamp").Value, TextIn(expected, "key"), TextIn(expected, "value"), string.Join(' ', headers)), Row.Of(records.Current));
            Assert.Equal(NumberIn(expected, "sequence") ?? -1, records.Current.Sequence);
            Assert.Equal(expected.TryGetProperty("controlType", out var type), records.Current.IsControl);
            if (records.Current.IsControl && NumberIn(expected, "coordinatorEpoch") is { } epoch)
            {
                Assert.Equal(new ControlRecord(Enum.Parse<ControlRecordType>(type.GetString(), ignoreCase: true), (int)epoch), records.Current.ReadControl());
            }
        }

        Assert.False(records.MoveNext());
    }

    private static long? NumberIn(JsonElement json, string name) => json.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetInt64() : null;

    private static string TextIn(JsonElement json, string name) => json.GetProperty(name).GetString();
}
