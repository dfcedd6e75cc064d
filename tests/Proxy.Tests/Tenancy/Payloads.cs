namespace Tickwire.Tests.Tenancy;

/// <summary>The bytes that the members of a classic consumer group exchange.</summary>
internal static class Payloads
{
    public static ReadOnlyMemory<byte> Subscription(short version, params string[] topics) => Bytes(version, new ConsumerProtocolSubscription
    {
        Topics = [.. topics],
        OwnedPartitions = version == 0 ? [] : [.. topics.Select(topic => new ConsumerProtocolSubscription.TopicPartition { Topic = topic, Partitions = [0] })],
    });

    public static ReadOnlyMemory<byte> Assignment(short version, params string[] topics) =>
        Bytes(version, new ConsumerProtocolAssignment { AssignedPartitions = [.. topics.Select(topic => new ConsumerProtocolAssignment.TopicPartition { Topic = topic, Partitions = [0] })] });

    public static TData Read<TData>(ReadOnlyMemory<byte> bytes)
        where TData : IKafkaMessage, new()
    {
        var data = new TData();
        data.Read(bytes[2..], bytes.Span[1]);
        return data;
    }

    private static byte[] Bytes(short version, IKafkaMessage data)
    {
        byte[] bytes = [0, (byte)version, .. new byte[data.SizeOf(version)]];
        data.Write(bytes.AsSpan(2), version);
        return bytes;
    }
}
