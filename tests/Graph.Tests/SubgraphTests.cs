namespace Tickwire.Tests;

public partial class SubgraphTests
{
    private readonly TickGraph _graph = new();

    [Fact]
    public void SinksInASubgraphRunThoughItsResultIsNotRead()
    {
        var (graph, seen) = (new TickGraph(), new List<int>());
        graph.Series(1, 2).GroupBy(value => value).ForEachKey((_, series) => { series.ForEach(seen.Add); return series; });
        graph.Simulate(Start);
        Assert.Equal([1, 2], seen);
    }

    [Fact]
    public void AKeyFinishesItsLastCycleAndComesBackFresh()
    {
        var log = new List<string>();
        var totals = _graph.Series(11, 21, 10, 12, 22).GroupBy(x => x / 10, isLast: x => x % 10 == 0)
            .ForEachKey((key, values) => Probe.Logging(log, $"{key}").Connect(values).Accum());
        Assert.Equal("0:+1 1=11 1:+2 2=21 2:1=21 -1 3:+1 1=12 4:2=43", Show(totals));
        Assert.Equal(["start 1", "start 2", "stop 1", "start 1", "stop 1", "stop 2"], log.Take(4).Concat(log.Skip(4).Order()));
    }

    [Fact]
    public void ASubgraphSeesTheCycleThatItStartsIn()
    {
        var rate = _graph.Ticks((0, 10), (1, 20), (3, 30));
        var results = _graph.Ticks((1, 'a'), (2, 'b')).GroupBy(key => key).ForEachKey((_, _) => rate + _graph.Const(rate.Snapshot() / 10), rate);
        Assert.Equal("1:+a a=22 2:+b b=22 3:a=32 b=32", Show(results));
    }

    [Fact]
    public void AnOuterEdgeKeepsItsCountAndHistory()
    {
        var x = _graph.Series(1, 2, 3, 4);
        new Probe { Starts = probe => probe.In.KeepHistory(3) }.Connect(x).Record();
        var results = _graph.Ticks((2, 'a')).GroupBy(key => key).ForEachKey(
            (_, _) => new Probe { Starts = probe => probe.In.KeepHistory(3), Ticks = probe => probe.Out.Emit((100 * (int)probe.In.TickCount) + probe.In.History[0].Value) }.Connect(x), x);
        Assert.Equal("2:+a a=301 3:a=402", Show(results));
    }

    [Fact]
    public void ASubgraphThatStopsItselfTakesItsTimersAlong()
    {
        CancellationToken stopping = default;
        var results = _graph.Ticks((0, 'a'), (5, 'a')).GroupBy(key => key).ForEachKey((_, _) =>
        {
            var count = new Probe { Starts = probe => stopping = probe.Stopping }.Connect(_graph.Timer(Seconds(1), 1)).Accum();
            count.Where(value => value == 2).StopSubgraph();
            return count;
        });
        var wasCancelled = _graph.Ticks((1, 0), (3, 0)).Select(_ => stopping.IsCancellationRequested).Record();
        Assert.Equal("1:+a a=1 2:a=2 -a", Show(results));
        Assert.Equal([false, true], wasCancelled.Values());
    }

    [Fact]
    public void SubgraphsNestAndHaveTheirOwnFeedback()
    {
        var offset = _graph.Ticks((0, 0), (9, 1000));
        var results = _graph.Series(111, 121, 211).GroupBy(x => x / 100).ForEachKey(
            (_, outer) => outer.GroupBy(x => x / 10).ForEachKey(
                (_, inner) =>
                {
                    var again = _graph.Feedback<int>();
                    again.Bind(inner);
                    return again + offset;
                },
                offset).Collect().Select(ticked => ticked.Values.Sum()),
            offset);
        Assert.Equal("0:+1 1=111 1:1=121 2:+2 2=211 9:1=2232 2=1211", Show(results));
    }

    [Fact]
    public void ASubgraphCanTakeTheKeysOfAnOuterBasket()
    {
        var prices = _graph.Series(1, 2, 3).GroupBy(x => x);
        var results = _graph.Ticks((1.5, 'a')).GroupBy(key => key).ForEachKey((_, _) => prices.ForEachKey((key, _) => _graph.Const(key)).Collect().Select(keys => keys.Values.Sum()), prices);
        Assert.Equal("1.5:+a a=3 2:a=3", Show(results));
    }

    [Fact]
    public void AFieldOfAnOuterEdgeIsMadeInsideUnlessItWasPassed()
    {
        var trades = _graph.Series(new Trade { Size = 1, Price = 2 });
        trades.Size.Record();
        Assert.Equal("0:+a a=2", Show(_graph.Const('a').GroupBy(key => key).ForEachKey((_, _) => trades.Size.ToDouble() * trades.Price, trades, trades.Price)));
    }

    [Fact]
    public void AnOuterEdgeThatWasNotPassedIsRefused()
    {
        var rate = _graph.Const(1).Named("rate");
        _graph.Const("VOD").GroupBy(key => key).ForEachKey((_, _) => rate.Print("rate"));
        var error = _graph.Fails();
        Assert.Equal("ForEachKey[VOD]", error.NodeName);
        Assert.Contains("cannot read 'rate', which is outside its sub-graph. Pass that edge to ForEachKey too.", error.Message);
    }

    [Fact]
    public void AFailureNamesItsKeyAndStopsEverySubgraph()
    {
        var log = new List<string>();
        _graph.Series(1, 0).GroupBy(x => x).ForEachKey((key, values) => Probe.Logging(log, $"{key}").Connect(values).Select(x => 1 / x)).Named("pricers").Collect().Record();
        Assert.Equal("pricers[0]/Select(x => 1 / x)", _graph.Fails().NodeName);
        Assert.Equal(["start 1", "start 0", "stop 1", "stop 0"], log);
    }

    [Fact]
    public void KeysThatHaveGoneAreForgotten()
    {
        var (rate, first) = (_graph.Const(1), new WeakReference(null));
        var keys = _graph.Series(Enumerable.Range(0, 50)).GroupBy(x => x, isLast: _ => true);
        keys.ForEachKey((key, values) => Watched(key).Connect(values + rate).Delay(Seconds(100)).Print("late"), rate);
        bool isAlive = true;
        _graph.Const(0, Seconds(40)).ForEach(_ =>
        {
            GC.Collect();
            isAlive = first.IsAlive;
        });
        _graph.Simulate(Start);
        Assert.False(isAlive);

        Probe Watched(int key) => key == 0 ? (Probe)(first.Target = new Probe()) : new Probe();
    }

    private static string Show<TKey, T>(DynamicBasket<TKey, T> basket) => new Changes<TKey, T>().Connect(basket).Run();

    [Node]
    private sealed partial class Changes<TKey, T>
    {
        public partial DynamicInput<TKey, T> Basket { get; }

        public partial Output<string> Text { get; }

        private void OnTick() => Text.Emit(string.Join(' ', [
            .. Basket.AddedKeys.ToArray().Select(key => $"+{key}"),
            .. Basket.TickedKeys.ToArray().Select(key => $"{key}={Basket[key]}"),
            .. Basket.RemovedKeys.ToArray().Select(key => $"-{key}"),
        ]));
    }
}
