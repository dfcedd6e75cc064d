namespace Tickwire.Streaming;

/// <summary>Joins graphs to Kafka.</summary>
public static class TopicGraphs
{
    /// <summary>Gives a graph the topics of a cluster. It connects when the run starts.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">The cluster, and the promises of delivery.</param>
    /// <param name="logger">Hears of rebalances, outages, late records and dead letters. The default is standard error, for warnings alone.</param>
    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public static KafkaTopics Topics(this TickGraph graph, TopicOptions options, ILogger? logger = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new KafkaTopics(new TopicFeed(graph, new Connection(options.Checked(), logger ?? StandardErrorLogger.Instance)));
    }

    /// <summary>Keeps a running state for each key, and ticks it after each change.</summary>
    /// <param name="edge">The values, which must come of records.</param>
    /// <param name="state">Holds the states.</param>
    /// <param name="keyOf">Gives a value's key.</param>
    /// <param name="fold">Gives the next state from the last, which is the default for a new key.</param>
    public static Edge<TState> ScanByKey<T, TState>(this Edge<T> edge, KeyedState<TState> state, Func<T, string> keyOf, Func<TState?, T, TState> fold)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(keyOf);
        ArgumentNullException.ThrowIfNull(fold);
        return edge.Select(value => state.Update(keyOf(value), value, fold)).Named($"ScanByKey({state.Name})");
    }
}
