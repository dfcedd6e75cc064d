using System.ComponentModel.DataAnnotations;

namespace Tickwire.Gateway.Topics;

/// <summary>Adds the ticks of some channels to a replay log, cycle by cycle.</summary>
/// <param name="logger">Hears of a torn entry, and of Kafka's outages.</param>
public sealed partial class RecordChannels(ILogger<RecordChannels>? logger = null) : ReplayLogModule(logger)
{
    /// <summary>The gateway's inputs: the channels that tick what no module could work out from the others.</summary>
    [Required]
    public ChannelSelection? Selection { get; set; }

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        ArgumentNullException.ThrowIfNull(channels);
        var selected = channels.SelectChannels(Selection ?? throw new InvalidOperationException($"It needs a {nameof(Selection)}."));
        var ticks = selected.SelectMany(channels.Wiring.GetAllTicks).Select(lane => lane.Ticks).DefaultIfEmpty(graph.Never<Tick>());
        new Recorder(OpenLog(), selected, Partners<ReplayChannels>(channels).FirstOrDefault()) { NodeName = ModuleName }.Connect(ticks);
    }

    /// <param name="log">The log.</param>
    /// <param name="channels">What is recorded.</param>
    /// <param name="replay">Replays the same log first, so that what it ticks is there already.</param>
    [Node]
    private sealed partial class Recorder(ReplayLog log, IReadOnlyList<GatewayChannel> channels, ReplayChannels? replay)
    {
        private ILogWriter? _writer;

        private partial InputList<Tick> Ticks { get; }

        internal override void Release() => _writer?.Dispose();

        private static LoggedTick Logged(Tick tick) => new(tick.Lane.Channel.Name, tick.Lane.Key, [.. tick.Records.Select(record =>
            new LoggedRecord(tick.Lane.Channel.Type.WriteTagged(record.Value), record.Id, ((NanoTime)record.Timestamp).UnixNanoseconds))]);

        private void OnStart()
        {
            _writer = log.Append(error => Engine.FailFromOutside(Path, error), Stopping);
            _writer.Write(new LogEntry(EntryKind.Start, StartTime.UnixNanoseconds, Step: 0, [.. channels.Select(channel => new LoggedTick(channel.Name, Key: null, []))]));
        }

        private void OnTick()
        {
            if (replay?.EndTime is not { } replayed || Now > replayed)
            {
                _writer!.Write(new LogEntry(EntryKind.Cycle, Now.UnixNanoseconds, Engine.Step, [.. Ticks.TickedKeys.ToArray().Select(index => Logged(Ticks[index].Value))]));
            }
        }

        private void OnStop()
        {
            _writer!.Write(new LogEntry(EntryKind.End, Now.UnixNanoseconds, Step: 0, []));
            _writer.Flush();
        }
    }
}
