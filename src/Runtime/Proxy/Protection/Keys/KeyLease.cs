namespace Tickwire.Proxy.Protection;

/// <summary>The keys of one topic in one call. They are kept for the whole of it, whatever the cache forgets, so that waiting always gets further.</summary>
internal sealed class KeyLease(KeyRing ring, Workbench workbench)
{
    private const int MostAtOnce = 64;

    private Dictionary<object, Task<(KeyOutcome Outcome, long Time)>>? _others;
    private (object? Wanted, Task<(KeyOutcome Outcome, long Time)>? Call) _first;
    private int _calls;

    /// <summary>Whether the batch will be shown again, so that records need only ask for their keys.</summary>
    public bool IsWaiting => workbench.Awaited.Count > 0;

    /// <summary>Whether the wait has no room for another key. It starts with one and grows, so that a batch of forged keys costs one call.</summary>
    public bool IsFull => IsWaiting && workbench.Awaited.Count >= Math.Min(MostAtOnce, 1 + _calls - workbench.Awaited.Count);

    /// <param name="wanted">A <see cref="KeyOrder"/> or a <see cref="WrappedKey"/>.</param>
    /// <returns>Null if it must be waited for.</returns>
    /// <exception cref="KeyFault">It cannot be had.</exception>
    public DataKey? Find(object wanted)
    {
        var call = wanted == _first.Wanted || wanted.Equals(_first.Wanted) ? _first.Call : _others?.GetValueOrDefault(wanted) ?? Ask(wanted);
        if (call is { IsCompleted: true })
        {
            return call.Result.Outcome.Key ?? throw new KeyFault(call.Result.Outcome.Fault!.Message, call.Result.Outcome.Fault.IsOutage);
        }

        if (call is not null && !workbench.Awaited.Contains(call))
        {
            workbench.Awaited.Add(call);
            _calls++;
        }

        return null;
    }

    private Task<(KeyOutcome, long)>? Ask(object wanted)
    {
        var call = ring.Get(wanted, mayCall: !IsFull);
        if (call is not null && _first.Wanted is null)
        {
            _first = (wanted, call);
        }
        else if (call is not null)
        {
            (_others ??= [])[wanted] = call;
        }

        return call;
    }
}
