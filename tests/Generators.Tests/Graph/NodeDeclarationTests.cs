namespace Tickwire.Tests;

public class NodeDeclarationTests
{
    private const string In = "public partial Input<int> X { get; }", Tick = "void OnTick() { }";

    [Theory]
    [InlineData("TW2001", "must be partial", $"[Node] class N {{ {Tick} }}")]
    [InlineData("TW2010", "it is a record", $"[Node] partial record N {{ {Tick} }}")]
    [InlineData("TW2010", "it is abstract", $"[Node] abstract partial class N {{ {Tick} }}")]
    [InlineData("TW2010", "'Exception' does not derive from GraphNode", $"[Node] partial class N : Exception {{ {Tick} }}")]
    [InlineData("TW2010", "derives from the node 'B'", $"[Node] partial class B {{ {In} {Tick} }} [Node] partial class N : B;")]
    [InlineData("TW2010", "nothing could make it tick", $"[Node] partial class N {{ public partial Output<int> Y {{ get; }} {Tick} }}")]
    [InlineData("TW2011", "has no tick method", $"[Node] partial class N {{ {In} }}")]
    [InlineData("TW2011", "'OnTik'", $"[Node] partial class N {{ {In} void OnTik() {{ }} }}")]
    [InlineData("TW2011", "cannot be called", $"[Node] partial class N {{ {In} void OnTick(int x) {{ }} }}")]
    [InlineData("TW2011", "async 'OnTick'", $"[Node] partial class N {{ {In} async void OnTick() => await System.Threading.Tasks.Task.Yield(); }}")]
    [InlineData("TW2011", "'OnStop' of its base class 'B'", $"abstract class B : GraphNode {{ void OnStop() {{ }} }} [Node] partial class N : B {{ {In} {Tick} }}")]
    [InlineData("TW2011", "'OnStart' whose result", $"[Node] partial class N {{ {In} {Tick} int OnStart() => 1; }}")]
    [InlineData("TW2012", "declare it as 'partial Output<int> Y { get; }'", $"[Node] partial class N {{ {In} {Tick} public Output<int> Y {{ get; }} }}")]
    [InlineData("TW2012", "would never be connected", $"[Node] partial class N {{ {In} {Tick} public Input<int> Y = default; }}")]
    [InlineData("TW2012", "by Connect alone", $"[Node] partial class N {{ {Tick} public partial Input<int> Y {{ get; set; }} }}")]
    [InlineData("TW2012", "cannot be [Passive]", $"[Node] partial class N {{ {In} {Tick} [Passive] public partial Output<int> Y {{ get; }} }}")]
    public void AWrongDeclarationGetsOneError(string id, string message, string code)
    {
        var error = Assert.Single(Project(code).Diagnose());
        Assert.Equal(id, error.Id);
        Assert.Contains(message, error.GetMessage(null));
        Assert.True(error.Location.IsInSource);
    }

    [Theory]
    [InlineData("public partial Edge<int> Y { get; }", "is an edge")]
    [InlineData("public static partial Input<int> Y { get; }", "would never be connected")]
    [InlineData("public partial InputList<int>? Y { get; }", "cannot be null")]
    [InlineData("public partial Input<int>? Y { get; }", "cannot be null")]
    public void APortThatCannotBeImplementedIsExplained(string port, string message) =>
        Assert.Contains(Project($"[Node] partial class N {{ {In} {Tick} {port} }}").Diagnose(), error => error.Id == "TW2012" && error.GetMessage(null).Contains(message, StringComparison.Ordinal));

    [Theory]
    [InlineData("namespace @event.Wire; partial struct Outer<T> { [Node] partial class @class<U> where U : T { partial Input<U?> @in { get; } partial Output<(T A, U B)> @out { get; } void OnTick() => @out.Emit(default); } }")]
    [InlineData("[Node] partial class N { partial Alarm<int> Graph { get; } partial Output<int> Wiring { get; } partial Output<int> Rest { get; } partial Output<int> Item1 { get; } void OnTick() { } }")]
    [InlineData("[Node] partial class N { partial Input<int> x { get; } partial Input<int> X { get; } partial Input YCount { get; } partial OutputList<int> Y { get; } void OnTick() { } }")]
    [InlineData($"[Node] partial class N {{ {In} {Tick} public int Connect => 1; public string Name => \"\"; void Start() {{ }} void Use(Edge<int> x) => Connect_(x); }}")]
    [InlineData($"class Hidden; [Node] public partial class N {{ internal partial Input<Hidden> X {{ get; }} {Tick} }}")]
    [InlineData($"[Obsolete] class Old; [Obsolete, Node(Name = \"a\\\"\\n\")] partial class N {{ partial Input<Old> X {{ get; }} {Tick} }}")]
    [InlineData($"[Node] partial class N : GraphNode, IDisposable {{ {In} {Tick} private Input<int> _chosen; Input<int> Other => _chosen = X; public void Dispose() {{ }} }}")]
    [InlineData($"#nullable disable\n[Node] partial class N {{ partial InputMap<string, string> X {{ get; }} partial DynamicOutput<string, string> Y {{ get; }} {Tick} }}")]
    public void AnAwkwardNodeCompilesWithoutAWarning(string code) => Assert.Empty(Project(code).Diagnose());

    [Fact]
    public void PortsCanHaveTypesThatSchemasGive()
    {
        var project = Project("""
            using Test;

            [Node]
            partial class N
            {
                public partial Input<Order> Orders { get; }
                public partial InputMap<Side, List<Ping>> Pings { get; }
                public partial Output<(Order Order, Side? Side)> Pairs { get; }

                void OnTick() => Pairs.Emit((Orders.Value, null));
            }
            """);
        Assert.Empty(project.Dictionary(TestDictionary.Usual).Schema("""{ "name": "Ping", "type": "data", "validVersions": "none" }""").Diagnose());
    }

    [Fact]
    public void HalfTypedCodeNeverBreaksTheGenerator()
    {
        const string Code = "[Struct] partial record S<T>(T A) where T : new() { public partial int B { get; init; } } [Node] partial class N<T> { [Passive] partial InputMap<int, S<T>> X { get; } partial OutputList<T> Y { get; } void OnTick() { } }";
        var damaged = Enumerable.Range(0, Code.Length - 3).Select(place => Code.Remove(place, 3)).Concat(Enumerable.Range(0, Code.Length / 2).Select(half => Code[..(half * 2)]));
        Assert.All(damaged, code => Assert.All(Project(code).Generate().GetRunResult().Results, result => Assert.Null(result.Exception)));
    }

    private static TestProject Project(string code) => new TestProject { UsesGraph = true }.Source("global using Tickwire.Graph;").Source(code);
}
