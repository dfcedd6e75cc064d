using System.Buffers;
using System.Text;

namespace Tickwire.Tests;

/// <summary>Short ways to write and read requests and records. A record is <c>value</c> or <c>value;header=text</c>.</summary>
internal static class Requests
{
    public static byte[] Batch(params string[] records) => Batch(default, records);

    public static byte[] Batch(RecordBatchOptions options, params string[] records)
    {
        using var builder = new RecordBatchBuilder();
        builder.Begin(options);
        foreach (string[] parts in records.Select(record => record.Split(';')))
        {
            builder.Add(1000, "k"u8, Encoding.UTF8.GetBytes(parts[0]), isValueNull: parts[0] == "null");
            foreach (string[] header in parts.Skip(1).Select(header => header.Split('=')))
            {
                builder.AddHeader(Encoding.UTF8.GetBytes(header[0]), Encoding.UTF8.GetBytes(header[1]));
            }
        }

        return Bytes(builder);
    }

    public static byte[] Bytes(RecordBatchBuilder builder)
    {
        var output = new ArrayBufferWriter<byte>();
        builder.WriteTo(output);
        return output.WrittenSpan.ToArray();
    }

    public static List<string> Read(ReadOnlyMemory<byte>? batches)
    {
        using var buffer = new RecordBuffer();
        List<string> records = [];
        foreach (var batch in new RecordBatchReader(batches.GetValueOrDefault().Span))
        {
            Assert.True(batch.HasValidCrc);
            foreach (var record in batch.ReadRecords(buffer))
            {
                records.Add(record.IsValueNull ? "null" : Encoding.UTF8.GetString(record.Value));
                foreach (var header in record.Headers)
                {
                    records[^1] += $";{Encoding.UTF8.GetString(header.Key)}={Encoding.UTF8.GetString(header.Value)}";
                }
            }
        }

        return records;
    }

    public static ProduceRequest Produce(string topic, byte[] records = null, short acks = -1) =>
        new() { Acks = acks, TopicData = [new() { Name = topic, PartitionData = [new() { Records = records ?? Batch("x") }] }] };

    public static FetchRequest Fetch(params string[] topics) => new() { Topics = [.. topics.Select(topic => new FetchRequest.FetchTopic { Topic = topic, Partitions = [new()] })] };

    public static string Outcome(ProduceResponse response) =>
        string.Join(' ', response.Responses.SelectMany(topic => topic.PartitionResponses.Select(partition => $"{topic.Name}[{partition.Index}]={((KafkaError)partition.ErrorCode).WireName}")).Order());
}
