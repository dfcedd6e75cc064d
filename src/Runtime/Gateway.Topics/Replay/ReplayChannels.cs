using System.ComponentModel.DataAnnotations;

namespace Tickwire.Gateway.Topics;

/// <summary>Ticks a replay log's channels as they were recorded, in place of whatever else sets them. The run starts where the log does.</summary>
/// <remarks>The run goes on from the log's end, and the other setters then tick again.</remarks>
/// <param name="logger">Hears of a torn entry, and of Kafka's outages.</param>
public sealed partial class ReplayChannels(ILogger<ReplayChannels>? logger = null) : ReplayLogModule(logger)
{
    /// <summary>Which of the recorded channels to replay. The default is all.</summary>
    [Required]
    public ChannelSelection Selection { get; set; } = ChannelSelection.All;

    /// <summary>The last instant of the log, once the module has connected. It is null for an empty one.</summary>
    public NanoTime? EndTime { get; private set; }

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        ArgumentNullException.ThrowIfNull(channels);
        var (log, replayed, count) = (OpenLog(), new HashSet<GatewayChannel>(), 0L);
        EndTime = null;

        // Reading it all now finds a fault before anything has ticked, and bounds a log that this run adds to.
        foreach (var entry in log.Read(mayBeMissing: Partners<RecordChannels>(channels).Any(), CancellationToken.None))
        {
            if (count++ == 0)
            {
                Begin(channels.Wiring, log, entry);
            }

            EndTime = NanoTime.Max(EndTime ?? NanoTime.MinValue, new NanoTime(entry.Time));
            foreach (var tick in entry.Ticks.Where(tick => IsSelected(tick.Channel)))
            {
                var channel = channels.Named(tick.Channel);
                replayed.Add(channel);
                if (entry.Kind == EntryKind.Cycle)
                {
                    // This throws for a key that a basket no longer has.
                    channel.LaneOf(tick.Key);
                }
            }
        }

        // This throws for a name that is no channel's.
        channels.SelectChannels(new ChannelSelection { Include = Selection.Include });
        if (EndTime is { } end)
        {
            var player = new Player(log, count);
            foreach (var (lane, ticks) in player.Connect(graph, ModuleName, replayed.SelectMany(channel => channel.Lanes)))
            {
                channels.Wiring.Replay(lane, ticks, until: end);
            }
        }
    }

    [LoggerMessage(2, LogLevel.Warning, "{Place} has lost its beginning, so the replay starts at {Time}.")]
    private static partial void LogHeadless(ILogger logger, string place, NanoTime time);

    private void Begin(GatewayWiring wiring, ReplayLog log, LogEntry first)
    {
        wiring.StartTime = NanoTime.Min(wiring.StartTime ?? NanoTime.MaxValue, new NanoTime(first.Time));
        if (first.Kind != EntryKind.Start)
        {
            LogHeadless(Logger, log.Place, new NanoTime(first.Time));
        }
    }

    /// <summary>This goes by names, since a channel that is left out may be one that the gateway no longer has.</summary>
    private bool IsSelected(string channel) => Selection.Include?.Any(name => Names(name, channel)) != false && !Selection.Exclude.Any(name => Names(name, channel));

    private static bool Names(string name, string channel) => name == channel || ChannelNames.OfProperty(name) == channel;
}
