namespace Tickwire.Tests;

public class WiringTests
{
    private readonly TickGraph _graph = new();

    [Fact]
    public void AnEdgeDependsOnWhatReachesItWithinACycle()
    {
        var graph = new TickGraph();
        var (late, loop) = (graph.Delayed<int>(), graph.Feedback<int>());
        var (sum, source) = (late + loop, graph.Const(1));
        loop.Bind(sum);
        Assert.Equal((true, true, false, false), (sum.DependsOn(sum), sum.DependsOn(late), sum.DependsOn(source), loop.DependsOn(sum)));
        late.Bind(source * 2);
        Assert.True(sum.DependsOn(source));
    }

    [Fact]
    public void ADelayedEdgeTicksInTheCycleOfItsSource()
    {
        var later = _graph.Delayed<int>();
        var x = _graph.Series(1, 2);
        var sum = later + x;
        later.Bind(x * 10);
        Assert.Throws<InvalidOperationException>(() => later.Bind(x));
        Assert.Equal("0:11 1:22", sum.Run());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUnboundEdgeFailsBeforeAnythingStartsAndNamesItsPath(bool isFeedback)
    {
        var log = new List<string>();
        Edge<int> orders = isFeedback ? _graph.Feedback<int>("orders") : _graph.Delayed<int>("orders");
        Probe.Logging(log, "risk").Connect(orders).Accum().Print("total");
        var error = _graph.Fails();
        Assert.StartsWith("The edge 'orders' is never bound: orders -> risk -> Accum -> Print(total).", error.Message);
        Assert.Equal(("orders", null), (error.NodeName, error.Time));
        Assert.Empty(log);
    }

    [Fact]
    public void ALoopWithoutAFeedbackNamesOnlyTheLoop()
    {
        var position = _graph.Delayed<int>("position");
        position.Print("outside");
        position.Bind((_graph.Const(1) + position).Named("next").Abs());
        Assert.StartsWith("The graph has a loop without a feedback: position -> next -> Abs -> position.", _graph.Fails().Message);
    }

    [Fact]
    public void ALongLoopIsNamedByItsEnds()
    {
        var first = _graph.Delayed<int>("first");
        first.Bind(Enumerable.Range(0, 50_000).Aggregate((Edge<int>)first, (edge, _) => edge + 1));
        string message = _graph.Fails().Message;
        Assert.Matches("first -> Add .* -> \\.\\.\\. -> .* Add -> first\\.", message);
        Assert.InRange(message.Length, 0, 1000);
    }

    [Fact]
    public void EdgesOfTwoGraphsCannotMeet()
    {
        var x = _graph.Const(1);
        Assert.Contains("in another graph", Assert.Throws<GraphException>(() => x + new TickGraph().Const(2)).Message);
        Assert.Contains("The input 'Right' of 'Combine' is null", Assert.Throws<ArgumentNullException>(() => x + (Edge<int>)null).Message);
        Assert.Equal("0:1", x.Run());
    }

    [Fact]
    public void AGraphDrawsWhatWillRun()
    {
        var last = _graph.Feedback<long>("last");
        var sizes = _graph.Series(new Trade()).Size;
        last.Bind(last.Sample(sizes));
        last.Print("a \"b\" <c> #d;\\\n");
        sizes.Count();
        Assert.Equal("""
            flowchart LR
                n0(["last"])
                n1(["Curve"])
                n2["Size"]
                n3["Sample"]
                n4["Print(a #34;b#34; #60;c#62; #35;d#59;#92;#92;n)"]
                n3 -.->|"long"| n0
                n1 -->|"Trade"| n2
                n0 -.->|"In#58; long"| n3
                n2 -->|"Trigger#58; long"| n3
                n0 -->|"long"| n4

            """.ReplaceLineEndings("\n"), _graph.ToMermaid());
        Assert.Equal("""
            digraph {
                rankdir=LR;
                n0 [label="last", shape=oval];
                n1 [label="Curve", shape=oval];
                n2 [label="Size", shape=box];
                n3 [label="Sample", shape=box];
                n4 [label="Print(a \"b\" <c> #d;\\\\n)", shape=box];
                n3 -> n0 [label="long", style=dashed];
                n1 -> n2 [label="Trade"];
                n0 -> n3 [label="In: long", style=dashed];
                n2 -> n3 [label="Trigger: long"];
                n0 -> n4 [label="long"];
            }

            """.ReplaceLineEndings("\n"), _graph.ToDot());
    }

    [Fact]
    public void AProfileCountsEachNodeAndAddsUpTheCopiesOfASubgraph()
    {
        Assert.Throws<InvalidOperationException>(_graph.GetProfile);
        var graph = new TickGraph(new GraphOptions { Profile = true });
        graph.Series(1, 2, 3, 4, 5).Where(x => x > 1).GroupBy(x => x % 2).ForEachKey((_, values) => values.Accum().Print("sum", TextWriter.Null));
        graph.Simulate(Start);
        Assert.Equal(
            [("Curve", 5), ("Where(x => x > 1)", 5), ("GroupBy", 4), ("ForEachKey", 4), ("ForEachKey/Accum", 4), ("ForEachKey/Print(sum)", 4L)],
            graph.GetProfile().Select(node => (node.Name, node.Count)));
        Assert.NotEqual(TimeSpan.Zero, graph.GetProfile()[3].Elapsed);
    }
}
