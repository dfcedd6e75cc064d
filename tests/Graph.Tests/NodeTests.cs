namespace Tickwire.Tests;

public partial class NodeTests
{
    private readonly TickGraph _graph = new();

    public static TheoryData<string, Action<object>> Misuses => new()
    {
        { "'Out' has ticked in this cycle already", Doing(probe => Array.ForEach([1, 2], probe.Out.Emit)) },
        { "'Bell' has not fired yet", Doing(probe => _ = probe.Bell.Value) },
        { "cannot be set for 2019-12-31 23:59:59, which is in the past", Doing(probe => probe.Bell.Schedule(Seconds(-1), 0)) },
        { "cannot be moved", Doing(probe => probe.Bell.Reschedule(default, Seconds(1))) },
        { "The history has 1 ticks, so none at 1", Doing(probe => _ = probe.In.History[1]) },
    };

    [Theory]
    [MemberData(nameof(Misuses), DisableDiscoveryEnumeration = true)]
    public void AMisuseFailsTheRunAndSaysWhat(string message, Action<object> misuse)
    {
        new Probe { Ticks = misuse }.Connect(_graph.Const(1)).Record();
        Assert.Contains(message, _graph.Fails().Message);
    }

    [Fact]
    public void AnAlarmCanWaitUntilItsInstantHasSettled()
    {
        var graph = new TickGraph();
        var backlog = graph.Const<int[]>([1, 2, 3]).Unroll();
        var probe = new Probe
        {
            Ticks = node =>
            {
                node.Out.Emit(node.Bell.Ticked ? node.Bell.Value : node.In.Value);
                if (node.In is { Ticked: true, Value: 1 })
                {
                    node.Bell.ScheduleWhenSettled(9);
                }
            },
        };
        Assert.Equal("0:1 0:2 0:3 0:9", probe.Connect(backlog).Run());
    }

    [Fact]
    public void AnotherReadersHistoryIsNotSeen()
    {
        var series = new TickGraph().Series(1, 2, 3);
        new Probe { Starts = node => node.In.KeepHistory(10) }.Connect(series).Record();
        Assert.Equal("0:1 1:0 2:0", new Probe { Ticks = node => node.Out.Emit(node.In.TryGetAt(Start, out _) ? 1 : 0) }.Connect(series).Run());
    }

    [Fact]
    public void AnInputThatIsNotValidCannotBeRead()
    {
        new Probe { Starts = probe => probe.Bell.Schedule(NanoSpan.Zero, 0) }.Connect(_graph.Never<int>()).Record();
        Assert.Contains("The input 'In' has not ticked yet", _graph.Fails().Message);
    }

    [Fact]
    public void AnOutputTicksOnlyInItsOwnNodesTick()
    {
        var probe = new Probe { Starts = node => node.Out.Emit(1) };
        probe.Connect(_graph.Const(1)).Record();
        Assert.Contains("can only tick in that node's OnTick", _graph.Fails().Message);
        Assert.Throws<InvalidOperationException>(() => probe.Out.Emit(1));
        Assert.Throws<InvalidOperationException>(() => probe.Bell.Schedule(Seconds(1), 1));
        Assert.Throws<InvalidOperationException>(probe.In.MakePassive);
    }

    [Fact]
    public void AnInstanceIsConnectedOnce()
    {
        var probe = new Probe();
        probe.Connect(_graph.Const(1));
        Assert.Contains("connected already", Assert.Throws<InvalidOperationException>(() => probe.Connect(_graph.Const(2))).Message);
    }

    [Fact]
    public void EachReaderSeesOnlyTheHistoryThatItAskedFor()
    {
        var x = _graph.Series(1, 2, 3, 4);
        var (none, ticks, span) = (Sum(_ => { }), Sum(probe => probe.In.KeepHistory(3)), Sum(probe => probe.In.KeepHistory(Seconds(1))));
        _graph.Simulate(Start);
        Assert.Equal([[1, 2, 3, 4], [1, 3, 6, 9], [1, 3, 5, 7]], new[] { none.Values(), ticks.Values(), span.Values() });

        IReadOnlyList<(NanoTime, int)> Sum(Action<Probe> start) => new Probe { Starts = start, Ticks = probe => probe.Out.Emit(probe.In.History.Sum(tick => tick.Value)) }.Connect(x).Record();
    }

    [Fact]
    public void AHistoryIsCutByTime()
    {
        string[] cuts = [];
        var probe = new Probe { Starts = node => node.In.KeepHistory(10), Ticks = _ => { }, Stops = node => cuts = [node.In.History.Since(At(1)).Until(At(2)).Text(), node.In.History.After(At(1)).Text(), $"{node.In.History[^1].Value}"] };
        probe.Connect(_graph.Ticks((0, 1), (1, 2), (1, 3), (2, 4), (3, 5))).Run();
        Assert.Equal(["1:2 1:3 2:4", "2:4 3:5", "5"], cuts);
    }

    [Fact]
    public void AHandleOfAnAlarmThatHasFiredCancelsNoOther()
    {
        AlarmHandle first = default;
        var probe = new Probe
        {
            Starts = node => first = node.Bell.Schedule(Seconds(1), 1),
            Ticks = node =>
            {
                node.Out.Emit(node.Bell.Value);
                _ = node.Bell.Value == 1 ? node.Bell.Schedule(Seconds(1), 2) : default;
                node.Bell.Cancel(first);
            },
        };
        Assert.Equal("1:1 2:2", probe.Connect(_graph.Never<int>()).Run());
    }

    [Fact]
    public void AlarmsFireInOrderOfTimeAndThenOfSetting()
    {
        var random = new Random(5);
        var expected = new List<(int Second, int Value)>();
        var probe = new Probe { Starts = SetMany, Ticks = node => node.Out.Emit(node.Bell.Value) };
        string fired = probe.Connect(_graph.Never<int>()).Run();
        Assert.Equal(string.Join(' ', expected.OrderBy(alarm => alarm.Second).Select(alarm => $"{alarm.Second}:{alarm.Value}")), fired);

        void SetMany(Probe node)
        {
            var handles = new List<AlarmHandle>();
            for (int step = 0; step < 2000; step++)
            {
                int second = random.Next(40), other = random.Next(Math.Max(handles.Count, 1)), choice = handles.Count == 0 ? 2 : random.Next(4);
                bool wasPending = choice < 2 && expected.RemoveAll(alarm => alarm.Value == other) > 0;
                Assert.Equal(wasPending, choice < 2 && node.Bell.IsPending(handles[other]));
                if (choice == 0)
                {
                    node.Bell.Cancel(handles[other]);
                }
                else if (wasPending)
                {
                    node.Bell.Reschedule(handles[other], At(second));
                    expected.Add((second, other));
                }
                else
                {
                    expected.Add((second, handles.Count));
                    handles.Add(node.Bell.Schedule(Seconds(second), handles.Count));
                }
            }
        }
    }

    [Fact]
    public void OneOfTwoInputsOfTheSameEdgeCanBePassive()
    {
        var x = _graph.Series(1, 2, 3);
        Assert.Equal("0:1 1:2", new Quitter().Connect(x, x).Run());
    }

    [Fact]
    public void ABasketTellsWhichMembersTickedAndWhenAllAreValid()
    {
        var prices = new Dictionary<string, Edge<int>> { ["a"] = _graph.Ticks((2, 1), (3, 1)), ["b"] = _graph.Ticks((1, 2), (3, 2)), ["quiet"] = _graph.Ticks((0, 3), (3, 3), (4, 3)) };
        var (summary, doubled) = new Board<string, int>().Connect(prices, doubledKeys: ["b"]);
        var b = doubled["b"].Record();
        Assert.Equal("1:b False 2:a True 3:quiet,b,a True", summary.Run());
        Assert.Equal("1:4 3:4", b.Text());
    }

    [Fact]
    public void ANodeCanShareCodeThroughABaseClass() => Assert.Equal("0:0 1:1000", new Stopwatch().Connect(_graph.Series('a', 'b')).Run());

    private static Action<object> Doing(Action<Probe> action) => probe => action((Probe)probe);

    [Node]
    private sealed partial class Quitter
    {
        public partial Input<int> First { get; }

        public partial Input<int> Second { get; }

        public partial Output<int> Result { get; }

        private void OnTick()
        {
            Result.Emit(First.Value);
            (First.Value == 1 ? First : Second).MakePassive();
        }
    }

    [Node]
    private sealed partial class Board<TKey, T>
        where T : System.Numerics.INumber<T>
    {
        public partial InputMap<TKey, T> Prices { get; }

        public partial Output<string> Summary { get; }

        public partial OutputMap<TKey, T> Doubled { get; }

        private void OnStart() => Prices[Prices.Keys[^1]].MakePassive();

        private void OnTick()
        {
            Summary.Emit($"{string.Join(',', Prices.TickedKeys.ToArray())} {Prices.IsValid}");
            foreach (var key in Doubled.Keys)
            {
                if (Prices[key].Ticked)
                {
                    Doubled[key].Emit(Prices[key].Value + Prices[key].Value);
                }
            }
        }
    }

    private abstract class Timed : GraphNode
    {
        protected double Milliseconds => (Now - StartTime).ToTimeSpan().TotalMilliseconds;
    }

    [Node]
    private sealed partial class Stopwatch : Timed
    {
        public partial Input Trigger { get; }

        public partial Output<double> Elapsed { get; }

        private void OnTick() => Elapsed.Emit(Milliseconds);
    }
}
