using BenchmarkDotNet.Attributes;
using Tickwire.Graph;

namespace Tickwire.Benchmarks;

/// <summary>How the time to build and run a graph grows with its nodes and its ticks.</summary>
[WarmupCount(1), IterationCount(4)]
public class GraphScaleBenchmarks
{
    [Params(10_000, 100_000)]
    public int Nodes { get; set; }

    [Benchmark]
    [Arguments(0)]
    [Arguments(100)]
    [Arguments(200)]
    public long Chain(int ticks) => Counter.Sum(new TickGraph().Count(ticks).Chain(Nodes));

    /// <summary>Each cycle wakes one node of many, so a cycle whose cost grew with the graph would show here.</summary>
    [Benchmark]
    public long OneBranchAtATime()
    {
        var graph = new TickGraph();
        return Counter.Sum(Enumerable.Range(0, Nodes).Select(branch => graph.Const(1L, new NanoSpan(branch))));
    }
}
