namespace Tickwire.Tests;

/// <summary>What a graph allocates. How its time grows is in the benchmarks.</summary>
public class CostTests
{
    private const int WarmUp = 2000, Measured = 20_000;

    [Fact]
    public void ATickAllocatesNothingInSteadyState()
    {
        var graph = new TickGraph();
        Trade[] pool = [.. Enumerable.Range(0, 64).Select(index => new Trade { Price = index, Size = index % 7, Symbol = $"S{index % 5}" })];
        var trades = graph.Curve(Enumerable.Range(0, WarmUp + Measured).Select(index => (At(index / 2), pool[index % 64])));
        var (price, timer, previous) = (trades.Price, graph.Timer(Seconds(3)), graph.Feedback<double>());
        previous.Bind(price);
        var members = price.Demultiplex(trades.Symbol, ["S0", "S1"]);
        Edge<double>[] results =
        [
            price.Select(x => x + 1).Where(x => x > 3).Accum(), price - previous, price.Delay(Seconds(5)), price.Diff(3), price.Sample(timer).DropDuplicates(0.5),
            price.RollingMean(20), price.RollingStdDev(TimeSpan.FromSeconds(9)), price.RollingMax(5), price.Ema(0.1), members.Multiplex(trades.Symbol), members.Sync(Seconds(1))["S0"],
            new[] { price, previous.Sample(timer) }.Flatten(), graph.Timer<double[]>(Seconds(2), [1, 2]).Unroll(),
            new Probe { Starts = probe => probe.In.KeepHistory(Seconds(10)), Ticks = probe => probe.Out.Emit(probe.In.History[0].Value) }.Connect(price.Select(x => (int)x)).ToDouble(),
        ];
        long[] counts = new long[results.Length + 1];
        foreach (var (index, result) in results.Index())
        {
            result.ForEach(_ => counts[index]++);
        }

        trades.GroupBy(trade => trade.Symbol).ForEachKey((_, ofSymbol) => (ofSymbol.Price + price).ForEach(_ => counts[^1]++), price);
        var allocated = Watch(trades, WarmUp + Measured);
        graph.Simulate(Start, At(Measured));
        Assert.All(counts, count => Assert.InRange(count, 1000, long.MaxValue));
        Assert.Equal(0, allocated());
    }

    [Fact]
    public async Task APushAllocatesNothingOnEitherThread()
    {
        var graph = new TickGraph();
        var source = graph.PushSource<int>();
        int delivered = 0;
        var allocated = Watch(source.Edge, WarmUp + Measured);
        source.Edge.ForEach(value => Volatile.Write(ref delivered, value));
        var run = graph.RunAsync();
        int pushed = 0;
        long byProducer = Allocations.Of(() => PushUpTo(pushed + WarmUp));
        PushUpTo(WarmUp + Measured);
        source.Complete();
        await run.WaitAsync(Patience);
        Assert.Equal((0, 0), (byProducer, allocated()));

        // In step with the graph, so that the queue need not grow.
        void PushUpTo(int last)
        {
            while (pushed < last)
            {
                source.Push(++pushed);
                for (var wait = default(SpinWait); Volatile.Read(ref delivered) != pushed && !run.IsCompleted;)
                {
                    wait.SpinOnce(sleep1Threshold: -1);
                }
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AChainOfAHundredThousandNodesRunsAndCostsInProportion(bool isFused)
    {
        long small = Allocations.OfFirstRun(() => RunChain(10_000)), large = Allocations.OfFirstRun(() => RunChain(100_000));
        Assert.InRange(large / (double)small, 7, 13);

        void RunChain(int length)
        {
            var last = Enumerable.Range(0, length).Aggregate((Edge<int>)new TickGraph().Series(0, 1), (edge, _) => isFused ? edge + 1 : new Probe { Ticks = probe => probe.Out.Emit(probe.In.Value + 1) }.Connect(edge));
            Assert.Equal($"0:{length} 1:{length + 1}", last.Run());
        }
    }

    /// <summary>Gives what the graph's thread allocates in the best of four stretches, since the runtime itself allocates when it compiles a method again.</summary>
    private static Func<long> Watch<T>(Edge<T> edge, int ticks)
    {
        const int Stretch = Measured / 5;
        var marks = new List<long>(capacity: 16);
        edge.Count().Where(count => count >= ticks - (4 * Stretch) && (ticks - count) % Stretch == 0).ForEach(_ => marks.Add(GC.GetAllocatedBytesForCurrentThread()));
        return () => marks.Zip(marks.Skip(1), (before, after) => after - before).Min();
    }
}
