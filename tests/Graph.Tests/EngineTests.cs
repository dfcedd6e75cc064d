namespace Tickwire.Tests;

public class EngineTests
{
    private readonly TickGraph _graph = new();
    private readonly List<string> _log = [];

    [Fact]
    public void TradesAndTheirCumulativeQuantityPrintAsInCsp()
    {
        var output = new StringWriter { NewLine = "\n" };
        var trades = _graph.Curve([
            (new DateTime(2020, 1, 1), new Trade { Price = 100.01, Size = 200 }),
            (new DateTime(2020, 1, 1, 0, 0, 1), new Trade { Price = 100.01, Size = 300 }),
        ]);
        var cumqty = trades.Size.Accum();
        trades.Print("trades", output);
        cumqty.Print("cumqty", output);
        _graph.Simulate(new DateTime(2020, 1, 1));
        Assert.Equal("""
            2020-01-01 00:00:00 trades:Trade { Price = 100.01, Size = 200, Symbol = <unset> }
            2020-01-01 00:00:00 cumqty:200
            2020-01-01 00:00:01 trades:Trade { Price = 100.01, Size = 300, Symbol = <unset> }
            2020-01-01 00:00:01 cumqty:500

            """.ReplaceLineEndings("\n"), output.ToString());
    }

    [Fact]
    public void ALopsidedDiamondShowsNoHalfUpdatedValue()
    {
        var x = _graph.Series(1, 2, 3);
        var far = Enumerable.Range(0, 200).Aggregate((Edge<int>)x, (edge, _) => new Probe().Connect(edge));
        Assert.Equal("0:0 1:0 2:0", (far - x).Run());
    }

    [Fact]
    public void TimeCountsNanoseconds()
    {
        var ticks = _graph.Curve([(Start + new NanoSpan(1), 'a')]).Delay(new NanoSpan(2)).Record();
        _graph.Simulate(Start);
        Assert.Equal("2020-01-01 00:00:00.000000003", Assert.Single(ticks).Time.ToString());
    }

    [Fact]
    public void WhatLeadsToNoSinkNeitherStartsNorRuns()
    {
        var x = _graph.Series(1);
        Probe.Logging(_log, "unread").Connect(x.Select<int, int>(_ => throw new InvalidOperationException()));
        Assert.Equal("0:1", Probe.Logging(_log, "read").Connect(x).Run());
        Assert.Equal(["start read", "stop read"], _log);
    }

    [Fact]
    public void AFailureNamesTheNodeAndTheTimeAndStopsWhatHadStarted()
    {
        var cause = new FormatException("no good");
        Exception seenAtStop = null;
        var first = new Probe { Stops = probe => seenAtStop = probe.Failure }.Connect(_graph.Series(1, 2, 3));
        var ticks = new Probe { NodeName = "pricer", Ticks = probe => probe.Out.Emit(probe.In.Value < 2 ? 0 : throw cause), Stops = _ => throw new TimeoutException() }.Connect(first);
        var results = Probe.Logging(_log, "last").Connect(ticks).Record();

        var error = _graph.Fails();
        Assert.Equal(("pricer", At(1), "The node 'pricer' failed at 2020-01-01 00:00:01: no good"), (error.NodeName, error.Time, error.Message));
        Assert.Same(cause, error.InnerException);
        Assert.Same(error, seenAtStop);
        Assert.Equal(["start last", "stop last"], _log);
        Assert.Single(results);
    }

    [Fact]
    public void AFailureInAFusedChainNamesItsOwnLambda()
    {
        _graph.Series(1, 0).Select(x => x + 0).Select(x => 1 / x).Select(x => x * 2).Record();
        Assert.Equal("Select(x => 1 / x)", _graph.Fails().NodeName);
    }

    [Fact]
    public void ANodeThatFailsToStartIsNotStopped()
    {
        var before = Probe.Logging(_log, "before").Connect(_graph.Series(1));
        var broken = new Probe { Starts = _ => throw new IOException(), Stops = _ => _log.Add("stop broken") }.Connect(before);
        Probe.Logging(_log, "after").Connect(broken).Record();
        Assert.IsType<IOException>(_graph.Fails().InnerException);
        Assert.Equal(["start before", "stop before"], _log);
    }

    [Fact]
    public void AFailureToStopReachesTheCaller()
    {
        new Probe { Stops = _ => throw new IOException() }.Connect(_graph.Series(1)).Record();
        Assert.IsType<IOException>(_graph.Fails().InnerException);
    }

    [Fact]
    public void AtTheStopItIsTheTimeOfTheLastCycle()
    {
        NanoTime stoppedAt = default;
        var probe = new Probe { Starts = node => node.Bell.Cancel(node.Bell.Schedule(Seconds(50), 0)), Stops = node => stoppedAt = node.Now };
        probe.Connect(_graph.Series(1, 2)).Run(end: 100);
        Assert.Equal(At(1), stoppedAt);
    }

    [Fact]
    public void CancellingLetsTheCycleFinish()
    {
        using var stop = new CancellationTokenSource();
        var x = _graph.Ticks((0, 1), (0, 2));
        x.ForEach(_ => stop.Cancel());
        var ticks = Probe.Logging(_log, "later").Connect(x).Record();
        _graph.Simulate(Start, cancellationToken: stop.Token);
        Assert.Equal("0:1", ticks.Text());
        Assert.Equal(["start later", "stop later"], _log);
    }

    [Fact]
    public void ALoopThatHoldsTimeStillEndsAtTheLimit()
    {
        var graph = new TickGraph(new GraphOptions { MaxCyclesAtOneTime = 100 });
        var loop = graph.Feedback<int>("echo");
        var ticks = graph.Const(1).Merge(loop);
        loop.Bind(ticks);
        var seen = ticks.Record();
        var error = graph.Fails();
        Assert.Equal(("echo", Start, 100), (error.NodeName, error.Time, seen.Count));
        Assert.Contains("stood still for 100 cycles, which is the limit GraphOptions.MaxCyclesAtOneTime", error.Message);
    }

    [Fact]
    public void AnAlarmThatHoldsTimeStillEndsAtTheLimit()
    {
        var graph = new TickGraph(new GraphOptions { MaxCyclesAtOneTime = 100 });
        new Probe { Ticks = probe => probe.Bell.Schedule(NanoSpan.Zero, 0) }.Connect(graph.Const(1)).Record();
        Assert.Contains("stood still", graph.Fails().Message);
    }

    [Fact]
    public void ManyValuesAtOneTimeAreNoLoop()
    {
        var graph = new TickGraph(new GraphOptions { MaxCyclesAtOneTime = 10 });
        var burst = graph.Curve(Enumerable.Range(0, 100).Select(value => (Start, value)));
        var (delayed, unrolled) = (burst.Delay(Seconds(1)).Record(), graph.Const(new int[100], Seconds(2)).Unroll().Record());
        graph.Simulate(Start);
        Assert.Equal((100, 100), (delayed.Count, unrolled.Count));
    }

    [Theory]
    [InlineData("Gate")]
    [InlineData("Delay")]
    [InlineData("RollingSum")]
    [InlineData("GroupBy")]
    [InlineData("Record")]
    public void WhatHoldsValuesIsBounded(string holder)
    {
        Assert.Null(Record.Exception(() => Hold(5)));
        var error = Assert.Throws<GraphException>(() => Hold(6));
        Assert.Equal(holder, error.NodeName);
        Assert.Contains("GraphOptions.MaxHeldValues", error.Message);

        void Hold(int count)
        {
            var graph = new TickGraph(new GraphOptions { MaxHeldValues = 5 });
            var x = graph.Series(Enumerable.Range(0, count));
            Action build = holder switch
            {
                "Gate" => () => x.Gate(graph.Const(false)).ForEach(_ => { }),
                "Delay" => () => x.Delay(Seconds(100)).ForEach(_ => { }),
                "RollingSum" => () => x.RollingSum(100).ForEach(_ => { }),
                "GroupBy" => () => x.GroupBy(value => value).Collect().ForEach(_ => { }),
                _ => () => x.Record(),
            };
            build();
            graph.Simulate(Start);
        }
    }

    [Fact]
    public void AGraphRunsOnceAndThenTakesNoNodes()
    {
        var x = _graph.Const(1);
        Assert.Throws<ArgumentOutOfRangeException>(() => _graph.Simulate(At(1), At(0)));
        x.Run();
        Assert.Contains("runs once", Assert.Throws<InvalidOperationException>(() => _graph.Simulate(Start)).Message);
        Assert.Contains("has started", Assert.Throws<InvalidOperationException>(() => x.Count()).Message);
    }

    [Fact]
    public void ATimerEndsWithTheRangeOfTime() => Assert.Equal(2, _graph.Timer(TimeSpan.FromDays(365 * 100)).Run().Split(' ').Length);
}
