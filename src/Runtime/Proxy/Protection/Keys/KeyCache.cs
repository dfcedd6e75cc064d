namespace Tickwire.Proxy.Protection;

/// <summary>A data key, or why there is none.</summary>
internal readonly record struct KeyOutcome(DataKey? Key, KeyFault? Fault);

/// <summary>Remembers data keys, and for a moment the failures to get one. Callers who want the same key share one call for it.</summary>
internal sealed class KeyCache(TimeSpan lifetime, TimeProvider time)
{
    /// <summary>When it is full, all is forgotten.</summary>
    private const int Capacity = 10_000;

    private static readonly TimeSpan FaultLifetime = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly Dictionary<object, Task<(KeyOutcome Outcome, long Time)>> _entries = [];

    /// <summary>Gives the call for a key, if it is under way or its outcome still holds.</summary>
    public Task<(KeyOutcome Outcome, long Time)>? Find(object name)
    {
        lock (_gate)
        {
            return _entries.TryGetValue(name, out var entry) && (!entry.IsCompleted || Holds(entry.Result.Outcome, time.GetElapsedTime(entry.Result.Time))) ? entry : null;
        }
    }

    /// <summary>Starts the call for a key on the thread pool, since it may read a file. The call must not throw.</summary>
    public Task<(KeyOutcome Outcome, long Time)> FindOrLoad(object name, Func<Task<KeyOutcome>> load)
    {
        lock (_gate)
        {
            if (_entries.Count == Capacity)
            {
                _entries.Clear();
            }

            return Find(name) ?? (_entries[name] = Task.Run(async () => (await load(), time.GetTimestamp())));
        }
    }

    private bool Holds(KeyOutcome outcome, TimeSpan age) => outcome.Key is { } key ? age < lifetime && !key.IsWornOut : age < FaultLifetime;
}
