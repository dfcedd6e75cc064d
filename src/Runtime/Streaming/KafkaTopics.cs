namespace Tickwire.Streaming;

/// <summary>A graph's sources, sinks and keyed state on one Kafka cluster. An offset is committed only once what its record wrote here is acknowledged.</summary>
public sealed class KafkaTopics
{
    private readonly TopicFeed _feed;

    internal KafkaTopics(TopicFeed feed) => _feed = feed;

    /// <summary>Ticks a topic's values, one in a cycle. A tombstone does not tick.</summary>
    /// <param name="topic">The topic, which must exist. A graph reads it once.</param>
    /// <param name="deserializer">Decodes a value, on another thread.</param>
    /// <param name="start">The default is the time at which the run starts, or in a group the beginning.</param>
    public Edge<T> Read<T>(string topic, IDeserializer<T> deserializer, TopicStart? start = null) =>
        _feed.Add(new ValueSource<T>(TopicNames.Check(topic), deserializer, start));

    /// <summary>Ticks a topic's records, tombstones too, with their keys, headers and places.</summary>
    /// <inheritdoc cref="Read"/>
    public Edge<TopicRecord<T>> ReadRecords<T>(string topic, IDeserializer<T> deserializer, TopicStart? start = null) => ReadRecords(topic, deserializer, start, checkKey: null);

    /// <summary>Writes each tick to a topic, with the graph's time. While the cluster is behind, the graph waits.</summary>
    /// <param name="edge">The values. Null is a tombstone.</param>
    /// <param name="topic">The topic.</param>
    /// <param name="serializer">Encodes a value.</param>
    /// <param name="keyOf">Gives a value's key. By default it is that of the record that the tick comes of, if any.</param>
    public void Write<T>(Edge<T> edge, string topic, ISerializer<T> serializer, Func<T, string?>? keyOf = null)
    {
        var writer = WriterOf(edge, topic, serializer);
        edge.ForEach(keyOf is null ? writer.Write : (Action<T>)(value => writer.Write(value, keyOf(value))), topic);
    }

    /// <summary>Makes a state by key. In a group it is kept in the state topic, and follows its partition.</summary>
    /// <param name="name">Its name in that topic, which must stay the same.</param>
    /// <param name="serde">Encodes a state.</param>
    public KeyedState<T> State<T>(string name, Serde<T> serde)
    {
        ArgumentNullException.ThrowIfNull(serde);
        return new KeyedState<T>(_feed, _feed.AddState(name), name, serde);
    }

    internal Edge<TopicRecord<T>> ReadRecords<T>(string topic, IDeserializer<T> deserializer, TopicStart? start, Action<byte[]?>? checkKey) =>
        _feed.Add(new RecordSource<T>(TopicNames.Check(topic), deserializer, start) { CheckKey = checkKey });

    internal TopicWriter<T> WriterOf<T>(Edge edge, string topic, ISerializer<T> serializer)
    {
        ArgumentNullException.ThrowIfNull(serializer);
        _feed.AddSink(edge);
        return new TopicWriter<T>(_feed, TopicNames.Check(topic), serializer);
    }
}
