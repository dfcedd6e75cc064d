namespace Tickwire.Graph;

/// <summary>How much of an edge's past is wanted: a number of ticks, and all those within a span, if there is one.</summary>
internal readonly record struct HistoryDepth(int Ticks, NanoSpan? Span)
{
    public static HistoryDepth Newest => new(1, null);

    public HistoryDepth AtLeast(HistoryDepth other) => new(Math.Max(Ticks, other.Ticks), Span is null || other.Span > Span ? other.Span : Span);
}

/// <summary>An edge's past ticks, as many as its most demanding reader wants.</summary>
internal sealed class TickBuffer<T>(Engine engine)
{
    public Ring<(NanoTime Time, T Value)> Ticks { get; } = new(engine);

    public HistoryDepth Depth { get; set; } = HistoryDepth.Newest;

    public void Add(NanoTime time, T value)
    {
        // One tick from before the span stays, since it gives the value at the span's start.
        while (Ticks.Count >= Depth.Ticks && (Depth.Span is not { } span || (Ticks.Count > 1 && Ticks[1].Time < time - span)))
        {
            Ticks.RemoveOldest();
        }

        Ticks.Add((time, value));
    }
}
