namespace Tickwire.Proxy;

/// <summary>The time by which a wait must end. Setting it costs no timer, since one sweep looks at all connections.</summary>
internal sealed class Deadline
{
    private long _at = long.MaxValue;

    public bool HasPassed => Environment.TickCount64 > Volatile.Read(ref _at);

    public void Set(TimeSpan patience) => Volatile.Write(ref _at, Environment.TickCount64 + (long)patience.TotalMilliseconds);

    public void Clear() => Volatile.Write(ref _at, long.MaxValue);
}
