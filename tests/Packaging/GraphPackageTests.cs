namespace Tickwire.Tests;

[Collection(nameof(SharedWorkspace))]
public class GraphPackageTests(Workspace workspace)
{
    private const string Program = """
        using Acme.Fix;
        using Tickwire;
        using Tickwire.Graph;

        var recording = new TickGraph();
        recording.Const(new Order { NoSides = [new() { Side = Side.Buy }, new() { Side = Side.Buy }] }).WriteJsonLines("orders.jsonl");
        recording.Simulate(DateTime.UnixEpoch);

        var graph = new TickGraph();
        var sides = graph.ReadJsonLines<Order>("orders.jsonl").NoSides.Unroll().Side;
        var counts = sides.GroupBy(side => side).ForEachKey((_, same) => Tally.FromEdges(count: new Counter<Side>().Connect(same) * 10));
        counts.Collect().Print("tally");
        await graph.RunAsync(DateTime.UnixEpoch);

        [Struct]
        partial class Tally
        {
            public partial long Count { get; init; }
        }

        [Node]
        partial class Counter<T>
        {
            public partial Input<T> Values { get; }

            public partial Output<long> Count { get; }

            private void OnTick() => Count.Emit(Values.TickCount);
        }
        """;

    [SkippableFact]
    public void TheGraphsPackageAloneBringsTheCompilerAndWorksUnderNativeAot()
    {
        const string Expected = "1970-01-01 00:00:00 tally:{Buy: Tally { Count = 20 }}";
        string folder = workspace.AddProject("Graph", workspace.ReferenceTo("Graph") + """<ItemGroup><FixDictionary Include="Orders.xml" Transport="Session.xml" Namespace="Acme.Fix" /></ItemGroup>""", Program);
        Assert.Contains(Expected, Shell.Succeed(folder, "dotnet", "run"));
        Assert.Contains(Expected, Shell.Succeed(folder, Workspace.PublishNative(folder)));
    }
}
