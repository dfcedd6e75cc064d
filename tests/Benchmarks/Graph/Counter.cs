using Tickwire.Graph;

namespace Tickwire.Benchmarks;

/// <summary>Sources and nodes that do next to nothing, so that the engine is what is measured.</summary>
internal static class Counter
{
    /// <summary>Ticks 0, 1, 2 and so on, a nanosecond apart.</summary>
    public static Edge<long> Count(this TickGraph graph, int ticks) => graph.Curve(Rows(ticks));

    public static Edge<long> Chain(this Edge<long> edge, int length) => Enumerable.Range(0, length).Aggregate(edge, (last, _) => new AddOne().Connect(last));

    /// <summary>Simulates, and gives the sum of the edges' values.</summary>
    public static long Sum(params IEnumerable<Edge<long>> edges)
    {
        long sum = 0;
        TickGraph graph = null;
        foreach (var edge in edges)
        {
            edge.ForEach(value => sum += value);
            graph = TickGraph.Of(edge);
        }

        graph.Simulate(default);
        return sum;
    }

    private static IEnumerable<(NanoTime, long)> Rows(int ticks)
    {
        for (long tick = 0; tick < ticks; tick++)
        {
            yield return (new NanoTime(tick), tick);
        }
    }
}

[Node]
internal sealed partial class AddOne
{
    public partial Input<long> In { get; }

    public partial Output<long> Out { get; }

    private void OnTick() => Out.Emit(In.Value + 1);
}
