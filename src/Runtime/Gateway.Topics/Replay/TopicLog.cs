using Confluent.Kafka;

namespace Tickwire.Gateway.Topics;

/// <summary>A replay log in the first partition of a topic. A record's value is the format, in a byte, and then an entry.</summary>
internal sealed class TopicLog(TopicOptions options, string topic, ILogger logger) : ReplayLog
{
    public override string Place => $"The topic {topic} at {options.BootstrapServers}";

    public override IEnumerable<LogEntry> Read(bool mayBeMissing, CancellationToken stopping)
    {
        using var connection = new Connection(options, logger);
        connection.Open(topic);
        if ((mayBeMissing ? connection.FindPartitionCount(topic) : connection.PartitionCount(topic)) is null)
        {
            yield break;
        }

        foreach (var read in PartitionReader.ReadAll(connection, topic, [0], stopping))
        {
            yield return Decode(read);
        }
    }

    public override ILogWriter Append(Action<Exception> onFailure, CancellationToken stopping)
    {
        using var connection = new Connection(options, logger);
        connection.Open(topic);
        return new Writer(new Outlet(connection, transactionalId: null, onFailure, stopping), new TopicPartition(topic, 0));
    }

    private static LogEntry Decode(ConsumeResult<byte[]?, byte[]?> read)
    {
        try
        {
            return read.Message.Value is [LogEntry.Format, ..] bytes ? TaggedCodec.Read<LogEntry>(bytes.AsSpan(1))
                : throw new InvalidDataException($"{TopicException.Describe(read.TopicPartitionOffset)} {OtherFormat(read.Message.Value?.FirstOrDefault() ?? 0)}");
        }
        catch (WireFormatException error)
        {
            throw new InvalidDataException($"{TopicException.Describe(read.TopicPartitionOffset)} is damaged. {error.Message}", error);
        }
    }

    private sealed class Writer(Outlet outlet, TopicPartition target) : ILogWriter
    {
        private readonly Headers _headers = [];

        public void Write(LogEntry entry) => outlet.Send(target, key: null, [LogEntry.Format, .. TaggedCodec.ToArray(entry)], timestamp: 0, _headers);

        public void Flush() => outlet.Flush();

        public void Dispose() => outlet.Dispose();
    }
}
