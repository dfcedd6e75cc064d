namespace Tickwire.Gateway.Topics;

/// <summary>A module that works on a replay log, which is a file or a topic.</summary>
public abstract class ReplayLogModule : GatewayModule<ChannelSet>
{
    private protected ReplayLogModule(ILogger? logger) => (Logger, Requires) = (logger ?? StandardErrorLogger.Instance, ChannelSelection.None);

    /// <summary>The log's file.</summary>
    public string? Path { get; set; }

    /// <summary>The log's topic, in place of a file. Only its first partition is used.</summary>
    public string? Topic { get; set; }

    /// <summary>The topic's cluster.</summary>
    public TopicOptions? Kafka { get; set; }

    private protected ILogger Logger { get; }

    internal ReplayLog OpenLog() => (Path, Topic, Kafka) switch
    {
        ({ Length: > 0 }, null, null) => new FileLog(Path, Logger),
        (null, not null, not null) => new TopicLog(Kafka.Checked(), TopicNames.Check(Topic), Logger),
        _ => throw new InvalidOperationException($"It needs either a {nameof(Path)}, or a {nameof(Topic)} and its {nameof(Kafka)}."),
    };

    /// <summary>Finds the gateway's other modules that work on the same log.</summary>
    private protected IEnumerable<TModule> Partners<TModule>(ChannelSet channels)
        where TModule : ReplayLogModule => channels.Wiring.Modules.OfType<TModule>().Where(other => other.OpenLog().Place == OpenLog().Place);
}
