using System.Text;

namespace Tickwire.Streaming;

/// <summary>Encodes values for one topic, on the graph's thread.</summary>
internal sealed class TopicWriter<T>(TopicFeed feed, string topic, ISerializer<T> serializer)
{
    private readonly TopicPartition _target = new(topic, Partition.Any);
    private Headers _headers = [];

    /// <summary>Writes a value under the key of the record that is ticking.</summary>
    public void Write(T value) => Write(value, feed.CurrentKey);

    public void Write(T value, string? key) => Write(value, key is null ? null : Encoding.UTF8.GetBytes(key));

    private void Write(T value, byte[]? key)
    {
        // A serializer may add headers, which are for that record alone.
        if (_headers.Count > 0)
        {
            _headers = [];
        }

        byte[]? bytes = value is null ? null : serializer.Serialize(value, new SerializationContext(MessageComponentType.Value, topic, _headers));
        feed.Send(_target, key, bytes, Milliseconds.Of(feed.Engine.Now), _headers);
    }
}
