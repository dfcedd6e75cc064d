namespace Tickwire.Streaming;

/// <summary>Kafka cannot be reached, has refused something, or holds a record that cannot be used. A run gives it inside a <see cref="GraphException"/>.</summary>
public sealed class TopicException : Exception
{
    internal TopicException(string message, Exception? cause = null, TopicPartitionOffset? position = null)
        : base(message, cause) => Position = position;

    /// <summary>The record at fault, if one is.</summary>
    public TopicPartitionOffset? Position { get; }

    internal static TopicException At(TopicPartitionOffset position, string problem, Exception? cause = null) => new($"{Describe(position)} {problem}", cause, position);

    /// <summary>Gives a client's own error as one of ours, and any other as it is.</summary>
    internal static Exception Of(Exception error) => error is KafkaException ? new TopicException($"Kafka has refused a request: {error.Message}", error) : error;

    internal static string Describe(TopicPartitionOffset position) => $"The record at offset {position.Offset.Value} of {position.Topic}[{position.Partition.Value}]";
}
