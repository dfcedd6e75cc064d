namespace Tickwire.Proxy;

/// <summary>So much in each period. What is spent past that is owed by the periods that follow.</summary>
internal sealed class Allowance(long amount, TimeSpan period, TimeProvider time)
{
    private readonly Lock _gate = new();
    private readonly long _origin = time.GetTimestamp();
    private long _period;
    private long _spent;

    public bool IsUnused => Wait(threshold: 1, spend: 0) == TimeSpan.Zero;

    /// <summary>Spends, if anything is left.</summary>
    /// <returns>Zero if so, and otherwise the time until the period ends.</returns>
    public TimeSpan TrySpend(long cost) => Wait(amount, cost);

    /// <summary>Spends, whether or not anything is left.</summary>
    public void Spend(long cost) => Wait(long.MaxValue, cost);

    private TimeSpan Wait(long threshold, long spend)
    {
        lock (_gate)
        {
            var (now, into) = Math.DivRem(time.GetElapsedTime(_origin).Ticks, period.Ticks);
            (_spent, _period) = ((long)Int128.Max(0, _spent - ((Int128)(now - _period) * amount)), now);
            if (_spent >= threshold)
            {
                return TimeSpan.FromTicks(period.Ticks - into);
            }

            _spent += spend;
            return TimeSpan.Zero;
        }
    }
}
