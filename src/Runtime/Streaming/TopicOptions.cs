namespace Tickwire.Streaming;

/// <summary>How a graph reaches a Kafka cluster, and what it promises of delivery.</summary>
public sealed class TopicOptions
{
    /// <summary>The cluster's <c>host:port</c>, or several with commas between.</summary>
    public string BootstrapServers { get; set; } = "";

    /// <summary>Further properties of librdkafka, such as <c>security.protocol</c>. An underscore in a name stands for a dot.</summary>
    public IDictionary<string, string> Client { get; set; } = new Dictionary<string, string>();

    /// <summary>The consumer group in which copies of the program share the partitions and keep their place. Without one, a run reads every partition.</summary>
    public string? GroupId { get; set; }

    /// <summary>Whether outputs, state and offsets are committed together, in Kafka transactions. It needs a <see cref="GroupId"/>.</summary>
    public bool ExactlyOnce { get; set; }

    /// <summary>How often a group commits. The default is every second, or every 100 ms with <see cref="ExactlyOnce"/>.</summary>
    public TimeSpan? CommitInterval { get; set; }

    /// <summary>The compacted topic of a group's keyed state. The default is the group's id and <c>-state</c>.</summary>
    public string? StateTopic { get; set; }

    /// <summary>Where a record goes that cannot be decoded. Without one, such a record fails the run.</summary>
    public string? DeadLetterTopic { get; set; }

    /// <summary>Whether a replayed record that is older than one before it fails the run. Otherwise it ticks late, with a warning.</summary>
    public bool FailOnOutOfOrder { get; set; }

    /// <summary>Whether a simulation writes to topics, or discards what it would write. One that has anything to write to must say.</summary>
    public bool? WritesInSimulation { get; set; }

    /// <summary>How long a start, or a stop, waits for the cluster. The default is 10 seconds.</summary>
    public TimeSpan ConnectTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>How long a run goes on without the cluster before it fails. The default is 2 minutes.</summary>
    public TimeSpan OutageTimeout { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>Checks them, and gives a copy that later changes do not reach.</summary>
    /// <exception cref="ArgumentException">One is wrong.</exception>
    internal TopicOptions Checked()
    {
        Require(!string.IsNullOrWhiteSpace(BootstrapServers), $"{nameof(BootstrapServers)} is required: the cluster's host:port.");
        Require(GroupId is not "", $"{nameof(GroupId)} is empty. Leave it out to read without a group.");
        Require(GroupId is not null || !(ExactlyOnce || StateTopic is not null), $"{(ExactlyOnce ? nameof(ExactlyOnce) : nameof(StateTopic))} needs a {nameof(GroupId)}.");
        foreach (var (name, span) in new[] { (nameof(CommitInterval), CommitInterval), (nameof(ConnectTimeout), ConnectTimeout), (nameof(OutageTimeout), OutageTimeout) })
        {
            Require(span is not { TotalMilliseconds: < 1 } and not { TotalDays: > 1 }, $"{name} must be from 1 ms to a day.");
        }

        var copy = (TopicOptions)MemberwiseClone();
        copy.Client = ClientSettings.Normalize(Client);
        copy.CommitInterval ??= TimeSpan.FromMilliseconds(ExactlyOnce ? 100 : 1000);
        copy.StateTopic = StateTopic is null ? null : TopicNames.Check(StateTopic);
        copy.DeadLetterTopic = DeadLetterTopic is null ? null : TopicNames.Check(DeadLetterTopic);
        return copy;
    }

    private static void Require(bool isMet, string message)
    {
        if (!isMet)
        {
            throw new ArgumentException(message);
        }
    }
}
