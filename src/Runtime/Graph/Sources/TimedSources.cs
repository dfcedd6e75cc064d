namespace Tickwire.Graph;

/// <summary>Sources whose values have times, and so serve a simulation as well as a live run.</summary>
public static class TimedSources
{
    /// <summary>Ticks a value once, at the start or a delay after it.</summary>
    public static Edge<T> Const<T>(this TickGraph graph, T value, NanoSpan delay = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, NanoSpan.Zero);
        return new Metronome<T>(value, delay, interval: null).Connect(graph, "Const");
    }

    /// <summary>Ticks a value at every interval, first one interval after the start. It does not drift.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="interval">The interval, which must be positive.</param>
    /// <param name="value">The value.</param>
    /// <param name="skipMissed">Whether a live run that has fallen behind leaves out the ticks that are overdue.</param>
    public static Edge<T> Timer<T>(this TickGraph graph, NanoSpan interval, T value, bool skipMissed = false)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(interval, NanoSpan.Zero);
        return new Metronome<T>(value, interval, interval, skipMissed).Connect(graph, $"Timer({interval})");
    }

    /// <summary>Ticks <c>true</c> at every interval, first one interval after the start.</summary>
    public static Edge<bool> Timer(this TickGraph graph, NanoSpan interval) => graph.Timer(interval, true);

    /// <summary>Gives an edge that never ticks.</summary>
    public static Edge<T> Never<T>(this TickGraph graph) => new Metronome<T>(default!, delay: null, interval: null).Connect(graph, "Never");

    /// <summary>Ticks timed values, which are pulled as the run reaches them. Those before the start are left out, and one out of order fails the run.</summary>
    public static SourceEdge<T> Curve<T>(this TickGraph graph, IEnumerable<(NanoTime Time, T Value)> rows) => graph.Curve(rows, "Curve");

    /// <inheritdoc cref="Curve{T}(TickGraph, IEnumerable{ValueTuple{NanoTime, T}})"/>
    public static SourceEdge<T> Curve<T>(this TickGraph graph, IEnumerable<(DateTimeOffset Time, T Value)> rows) => graph.Curve(rows.Select(row => ((NanoTime)row.Time, row.Value)));

    /// <inheritdoc cref="Curve{T}(TickGraph, IEnumerable{ValueTuple{NanoTime, T}})"/>
    public static SourceEdge<T> Curve<T>(this TickGraph graph, IEnumerable<(DateTime Time, T Value)> rows) => graph.Curve(rows.Select(row => ((NanoTime)row.Time, row.Value)));

    /// <summary>Ticks values that hold their own times, as any curve does.</summary>
    public static SourceEdge<T> Curve<T>(this TickGraph graph, IEnumerable<T> values, Func<T, NanoTime> timeOf)
    {
        ArgumentNullException.ThrowIfNull(timeOf);
        return graph.Curve(values.Select(value => (timeOf(value), value)));
    }

    internal static SourceEdge<T> Curve<T>(this TickGraph graph, IEnumerable<(NanoTime Time, T Value)> rows, string name)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return new SourceFeed<T>(new Rows<T>(rows), capacity: 0) { SkipsEarly = true }.Connect(graph, name);
    }

    private sealed class Rows<T>(IEnumerable<(NanoTime, T)> rows) : ISource<T>
    {
        public IEnumerable<(NanoTime Time, T Value)> Replay(NanoTime startTime, NanoTime endTime) => rows;
    }
}
