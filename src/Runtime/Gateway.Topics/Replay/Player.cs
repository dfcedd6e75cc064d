using Tickwire.CompilerServices;

namespace Tickwire.Gateway.Topics;

/// <summary>Ticks each entry at its time, and in the same cycle of that instant as it was recorded, so that it meets the same feedback and alarms.</summary>
/// <param name="log">The log.</param>
/// <param name="length">How many of its entries to play, since this run may add more.</param>
internal sealed class Player(ReplayLog log, long length) : SourceNode
{
    private readonly Dictionary<(string Channel, string? Key), (Lane Lane, Edge<Tick> Ticks)> _outputs = [];
    private IEnumerator<LogEntry>? _entries;

    public IEnumerable<(Lane Lane, Edge<Tick> Ticks)> Connect(TickGraph graph, string name, IEnumerable<Lane> lanes)
    {
        var wiring = new NodeWiring(this, name, graph);
        foreach (var lane in lanes)
        {
            _outputs[(lane.Channel.Name, lane.Key)] = (lane, wiring.AddOutput(new Edge<Tick>(this, lane.Name)));
        }

        wiring.Finish();
        return _outputs.Values;
    }

    public override NanoTime Fire()
    {
        // The cycles before an entry's were the live run's, and may be any number.
        Engine.NoteProgress();
        var entry = _entries!.Current;
        if (entry.Time == Now.UnixNanoseconds && Engine.Step < entry.Step)
        {
            return Now;
        }

        foreach (var tick in entry.Ticks)
        {
            if (_outputs.TryGetValue((tick.Channel, tick.Key), out var output))
            {
                output.Ticks.Publish(Restore(output.Lane, tick));
            }
        }

        return Pull();
    }

    internal override void Release() => _entries?.Dispose();

    protected override void RunStart()
    {
        _entries = Entries().Where(entry => entry.Kind == EntryKind.Cycle).SkipWhile(entry => entry.Time < StartTime.UnixNanoseconds).GetEnumerator();
        Schedule(Pull());
    }

    private static Tick Restore(Lane lane, LoggedTick tick)
    {
        var channel = lane.Channel;
        Record[] records = [.. tick.Records.Select(record =>
            new Record(channel.Type, channel.Type.ReadTagged(record.Value), new NanoTime(record.Timestamp).ToDateTimeOffset().UtcDateTime, record.Id, channel.IsServed))];
        return channel.IsList || records.Length == 1 ? new Tick(lane, channel.ValueOf(records), records) : throw new InvalidDataException($"The channel '{lane.Name}' was recorded as one of lists.");
    }

    private IEnumerable<LogEntry> Entries()
    {
        using var entries = log.Read(mayBeMissing: false, Stopping).GetEnumerator();
        for (long count = 0; count < length && entries.MoveNext(); count++)
        {
            yield return entries.Current;
        }
    }

    private NanoTime Pull()
    {
        try
        {
            // A later run's clock may have been behind an earlier one's.
            return _entries!.MoveNext() ? NanoTime.Max(Now, new NanoTime(_entries.Current.Time)) : NanoTime.MaxValue;
        }
        catch (OperationCanceledException) when (Engine.IsStopping)
        {
            return NanoTime.MaxValue;
        }
    }
}
