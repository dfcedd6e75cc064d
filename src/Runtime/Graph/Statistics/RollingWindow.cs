namespace Tickwire.Graph;

/// <summary>The ticks that a rolling statistic covers: the last few, or those of a span. A number or a span converts to it.</summary>
public sealed class RollingWindow
{
    private RollingWindow(int ticks, int minimumTicks, NanoSpan span, NanoSpan minimumSpan) => (Ticks, MinimumTicks, Span, MinimumSpan) = (ticks, minimumTicks, span, minimumSpan);

    /// <summary>The number of ticks, or 0 for a window of time.</summary>
    internal int Ticks { get; }

    internal int MinimumTicks { get; }

    internal NanoSpan Span { get; }

    internal NanoSpan MinimumSpan { get; }

    /// <summary>The last ticks, once there are that many.</summary>
    public static implicit operator RollingWindow(int ticks) => OfTicks(ticks);

    /// <summary>The ticks of a span, once that long has passed.</summary>
    public static implicit operator RollingWindow(TimeSpan span) => OfTime(span);

    /// <summary>The ticks of a span, once that long has passed.</summary>
    public static implicit operator RollingWindow(NanoSpan span) => OfTime(span);

    /// <summary>Covers the last ticks.</summary>
    /// <param name="ticks">How many.</param>
    /// <param name="minimum">The tick with which output begins. The default is the one that fills the window.</param>
    public static RollingWindow OfTicks(int ticks, int? minimum = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ticks);
        ArgumentOutOfRangeException.ThrowIfNegative(minimum ?? 0, nameof(minimum));
        return new(ticks, minimum ?? ticks, default, default);
    }

    /// <summary>Covers the ticks that are less than a span old.</summary>
    /// <param name="span">The span.</param>
    /// <param name="minimum">How long after the start output begins. The default is the whole span.</param>
    public static RollingWindow OfTime(NanoSpan span, NanoSpan? minimum = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(span, NanoSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimum ?? span, NanoSpan.Zero, nameof(minimum));
        return new(0, 0, span, minimum ?? span);
    }
}
