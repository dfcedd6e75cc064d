using System.Reactive.Linq;
using System.Reactive.Subjects;
using BenchmarkDotNet.Attributes;
using Tickwire.Graph;

namespace Tickwire.Benchmarks;

/// <summary>The time of one tick, beside System.Reactive. Each run builds its graph anew, and that is counted too.</summary>
[CategoriesColumn]
public class GraphBenchmarks
{
    private const int ChainTicks = 500_000, FanTicks = 50_000;

    private readonly int _length = 10, _width = 100;

    [GlobalSetup]
    public void CheckThatAllAgree()
    {
        if (ChainOfSelects() != ChainReactive() || ChainOfNodes() != ChainReactive() || FanOutOfSelects() != FanOutReactive() || FanOutOfNodes() != FanOutReactive())
        {
            throw new InvalidOperationException("The sums differ.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = ChainTicks), BenchmarkCategory("Chain")]
    public long ChainReactive() => Reactive(ChainTicks, source => [Enumerable.Range(0, _length).Aggregate(source, (last, _) => last.Select(value => value + 1))]);

    [Benchmark(OperationsPerInvoke = ChainTicks), BenchmarkCategory("Chain")]
    public long ChainOfSelects() => Counter.Sum(Enumerable.Range(0, _length).Aggregate(new TickGraph().Count(ChainTicks), (last, _) => last.Select(value => value + 1)));

    [Benchmark(OperationsPerInvoke = ChainTicks), BenchmarkCategory("Chain")]
    public long ChainOfNodes() => Counter.Sum(new TickGraph().Count(ChainTicks).Chain(_length));

    [Benchmark(Baseline = true, OperationsPerInvoke = FanTicks), BenchmarkCategory("FanOut")]
    public long FanOutReactive() => Reactive(FanTicks, source => Enumerable.Range(0, _width).Select(_ => source.Select(value => value + 1)));

    [Benchmark(OperationsPerInvoke = FanTicks), BenchmarkCategory("FanOut")]
    public long FanOutOfSelects() => Counter.Sum(Enumerable.Repeat(new TickGraph().Count(FanTicks), _width).Select(source => source.Select(value => value + 1)));

    [Benchmark(OperationsPerInvoke = FanTicks), BenchmarkCategory("FanOut")]
    public long FanOutOfNodes() => Counter.Sum(Enumerable.Repeat(new TickGraph().Count(FanTicks), _width).Select(source => source.Chain(1)));

    private static long Reactive(int ticks, Func<IObservable<long>, IEnumerable<IObservable<long>>> build)
    {
        long sum = 0;
        using var source = new Subject<long>();
        foreach (var result in build(source))
        {
            result.Subscribe(value => sum += value);
        }

        for (long tick = 0; tick < ticks; tick++)
        {
            source.OnNext(tick);
        }

        return sum;
    }
}
