namespace Tickwire.Graph;

/// <summary>The settings and limits of a graph.</summary>
public sealed record GraphOptions
{
    /// <summary>The clock of a live run. The default is the system's.</summary>
    public TimeProvider TimeProvider { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = TimeProvider.System;

    /// <summary>How many cycles in a row feedback and alarms may cause without time moving on. The default is 1,000,000.</summary>
    public long MaxCyclesAtOneTime { get; init => field = Positive(value); } = 1_000_000;

    /// <summary>The most values that one history, window, gate or alarm may hold, and the most keys of a dynamic basket. The default is 16,777,216.</summary>
    public int MaxHeldValues { get; init => field = (int)Positive(value); } = 1 << 24;

    /// <summary>How long a live run that is stopping waits for its sources to return. The default is 5 seconds.</summary>
    public TimeSpan StopTimeout { get; init => field = Duration(value); } = TimeSpan.FromSeconds(5);

    /// <summary>How long a live run that is idle keeps its core busy before it sleeps, which spares a push the time to wake it. The default is 50 microseconds.</summary>
    public TimeSpan SpinTime { get; init => field = Duration(value); } = TimeSpan.FromMicroseconds(50);

    /// <summary>Whether to count and time each node's runs, for <see cref="TickGraph.GetProfile"/>.</summary>
    public bool Profile { get; init; }

    private static TimeSpan Duration(TimeSpan value)
    {
        value = value == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : value;
        ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.Zero);
        return value;
    }

    private static long Positive(long value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }
}
