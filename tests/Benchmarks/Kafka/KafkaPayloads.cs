using Tickwire.Kafka.Messages;
using Tickwire.Tests;

namespace Tickwire.Benchmarks;

/// <summary>Four realistic message bodies: those that Apache Kafka wrote, if the conformance data is there, or else ours of the same shape.</summary>
internal static class KafkaPayloads
{
    public static (byte[] Bytes, IKafkaMessage Message, short Version) Load(string name)
    {
        var (file, version, message) = name switch
        {
            "Metadata" => ("metadata-response-v12", (short)12, (IKafkaMessage)Metadata()),
            "Fetch" => ("fetch-request-v15", (short)15, Fetch()),
            "OffsetCommit" => ("offset-commit-request-v8", (short)8, OffsetCommit()),
            _ => ("produce-request-v9", (short)9, Produce()),
        };

        string path = Path.Combine(Repository.Conformance, "kafka", "bench", file + ".bin");
        byte[] bytes = new byte[message.SizeOf(version)];
        message.Write(bytes, version);
        return (File.Exists(path) ? File.ReadAllBytes(path) : bytes, message.Descriptor.Create(), version);
    }

    private static List<T> Many<T>(int count, Func<int, T> create) => [.. Enumerable.Range(0, count).Select(create)];

    private static MetadataResponse Metadata() => new()
    {
        Brokers = Many(3, id => new MetadataResponse.MetadataResponseBroker { NodeId = id, Host = $"broker-{id}.example", Port = 9092 }),
        Topics = Many(100, topic => new MetadataResponse.MetadataResponseTopic
        {
            Name = $"market.trades.{topic:000}",
            Partitions = Many(10, index => new MetadataResponse.MetadataResponsePartition { PartitionIndex = index, ReplicaNodes = [0, 1, 2], IsrNodes = [0, 1, 2] }),
        }),
    };

    private static FetchRequest Fetch() => new()
    {
        Topics = Many(10, _ => new FetchRequest.FetchTopic { Partitions = Many(20, index => new FetchRequest.FetchPartition { Partition = index }) }),
    };

    private static OffsetCommitRequest OffsetCommit() => new()
    {
        GroupId = "positions",
        Topics = Many(5, topic => new OffsetCommitRequest.OffsetCommitRequestTopic
        {
            Name = $"market.trades.{topic:000}",
            Partitions = Many(20, index => new OffsetCommitRequest.OffsetCommitRequestPartition { PartitionIndex = index }),
        }),
    };

    private static ProduceRequest Produce() => new()
    {
        TopicData = [new() { Name = "market.trades", PartitionData = Many(8, index => new ProduceRequest.PartitionProduceData { Index = index, Records = new byte[16_381] }) }],
    };
}
