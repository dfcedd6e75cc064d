using System.Collections.Immutable;

namespace Tickwire.Gateway;

/// <summary>What the web can have of a channel: its last ticks, its next, its recent records, and a place among its subscribers.</summary>
/// <param name="channel">The channel.</param>
/// <param name="states">Its states.</param>
/// <param name="gate">Guards the last ticks and the lookups of all channels, so that a cycle is seen whole.</param>
/// <param name="options">The gateway's settings.</param>
internal sealed class ServedChannel(GatewayChannel channel, StateStore[] states, Lock gate, GatewayOptions options)
{
    private readonly Slot[] _lanes = [.. channel.Lanes.Select(_ => new Slot())];
    private readonly Slot _whole = new();
    private readonly LookupCache? _lookup = channel.IsKeptForLookup && options.Limits.MaxLookupRecords > 0 ? new(options.Limits.MaxLookupRecords) : null;
    private long _tickCount;
    private bool _hasEnded;

    /// <summary>Is raised on the graph's thread, which must not be kept waiting.</summary>
    public event Action<Tick>? Ticked;

    public GatewayChannel Channel => channel;

    public bool TakesSends => channel.IsSendable && !options.ReadOnly;

    public bool HasLookup => _lookup is not null;

    public long TickCount => Volatile.Read(ref _tickCount);

    /// <summary>Finds the lane that a request names. For a whole basket that is null.</summary>
    public Lane? LaneOf(string? key) => channel.FindLane(key) ?? (key is null ? null : throw Refusal.NotFound("Channel", channel.Name, key));

    public Tick? Last(Lane lane) => Volatile.Read(ref _lanes[lane.Index].Last);

    /// <summary>Gives the last records of a lane, or of all lanes.</summary>
    public Record[] LastRecords(Lane? lane)
    {
        lock (gate)
        {
            return lane is null ? [.. _lanes.SelectMany(slot => slot.Last?.Records ?? [])] : Last(lane)?.Records ?? [];
        }
    }

    /// <summary>Waits for a tick of a lane, or of any, and gives what is then last. It gives nothing if the graph stops first.</summary>
    public Task<Record[]> NextAsync(Lane? lane)
    {
        lock (gate)
        {
            return _hasEnded ? Task.FromResult<Record[]>([]) : ((lane is null ? _whole : _lanes[lane.Index]).Next ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    public Record? Find(string id)
    {
        lock (gate)
        {
            return _lookup?.Find(id);
        }
    }

    public void Subscribe(Lane lane, Outbox client) => ImmutableInterlocked.Update(ref _lanes[lane.Index].Subscribers, clients => clients.Add(client));

    public void Unsubscribe(Lane lane, Outbox client) => ImmutableInterlocked.Update(ref _lanes[lane.Index].Subscribers, clients => clients.Remove(client));

    public void Store(Tick tick)
    {
        foreach (var state in states)
        {
            state.Add(tick);
        }
    }

    /// <summary>The gate is held.</summary>
    public void Keep(Tick tick)
    {
        Volatile.Write(ref _lanes[tick.Lane.Index].Last, tick);
        _lookup?.Add(tick.Records);
        _tickCount++;
    }

    public void Announce(Tick tick)
    {
        var slot = _lanes[tick.Lane.Index];
        TakeNext(slot)?.SetResult(tick.Records);
        TakeNext(_whole)?.SetResult(LastRecords(null));
        Ticked?.Invoke(tick);
        foreach (var client in slot.Subscribers)
        {
            client.Post(tick);
        }
    }

    public void End()
    {
        lock (gate)
        {
            _hasEnded = true;
            Array.ForEach([_whole, .. _lanes], slot => TakeNext(slot)?.SetResult([]));
        }
    }

    private TaskCompletionSource<Record[]>? TakeNext(Slot slot)
    {
        if (Volatile.Read(ref slot.Next) is null)
        {
            return null;
        }

        lock (gate)
        {
            return Interlocked.Exchange(ref slot.Next, null);
        }
    }

    private sealed class Slot
    {
        public Tick? Last;
        public TaskCompletionSource<Record[]>? Next;
        public ImmutableArray<Outbox> Subscribers = [];
    }
}
