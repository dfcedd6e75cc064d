using System.Globalization;

namespace Tickwire.Tests;

/// <summary>Short ways to feed a graph and to read it, in seconds from one start.</summary>
internal static class Runs
{
    public static readonly NanoTime Start = new DateTime(2020, 1, 1);

    /// <summary>How long a test waits for another thread before it gives up.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static NanoSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);

    public static NanoTime At(double seconds) => Start + Seconds(seconds);

    public static SourceEdge<T> Ticks<T>(this TickGraph graph, params (double Second, T Value)[] ticks) => graph.Curve(ticks.Select(tick => (At(tick.Second), tick.Value)));

    /// <summary>Ticks the values a second apart, from the start.</summary>
    public static SourceEdge<T> Series<T>(this TickGraph graph, params IEnumerable<T> values) => graph.Curve(values.Select((value, second) => (At(second), value)));

    /// <summary>Simulates an edge's graph, and gives its ticks as <c>second:value</c>.</summary>
    public static string Run<T>(this Edge<T> edge, double? end = null)
    {
        var ticks = edge.Record();
        TickGraph.Of(edge).Simulate(Start, end is null ? null : At(end.Value));
        return ticks.Text();
    }

    public static string Text<T>(this IEnumerable<(NanoTime Time, T Value)> ticks) =>
        string.Join(' ', ticks.Select(tick => string.Create(CultureInfo.InvariantCulture, $"{(tick.Time - Start).Nanoseconds / 1e9}:{tick.Value}")));

    public static T[] Values<T>(this IEnumerable<(NanoTime Time, T Value)> ticks) => [.. ticks.Select(tick => tick.Value)];

    public static GraphException Fails(this TickGraph graph) => Assert.Throws<GraphException>(() => graph.Simulate(Start));
}
