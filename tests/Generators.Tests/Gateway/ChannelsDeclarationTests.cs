using Microsoft.CodeAnalysis;

namespace Tickwire.Tests;

public class ChannelsDeclarationTests
{
    private const string X = "public partial GatewayChannel<R> X { get; }";

    [Theory]
    [InlineData("TW2001", "must be partial", "[Channels] class D;")]
    [InlineData("TW2013", "it is a record", "[Channels] partial record D;")]
    [InlineData("TW2013", "it is static", "[Channels] static partial class D;")]
    [InlineData("TW2013", "'Exception' has no [Channels]", "[Channels] partial class D : Exception;")]
    [InlineData("TW2013", "generated client", "[Channels] partial class D { public int Client => 1; }")]
    [InlineData("TW2014", "declare it as 'public partial GatewayChannel<R> X { get; }'", "[Channels] partial class D { public GatewayChannel<R> X { get; } = null!; }")]
    [InlineData("TW2014", "by the gateway alone", "[Channels] partial class D { public partial GatewayChannel<R> X { get; set; } }")]
    [InlineData("TW2014", "the gateway's own routes", "[Channels] partial class D { public partial GatewayChannel<R> Heartbeat { get; } }")]
    [InlineData("TW2014", "'x', as another channel is", $"[Channels] partial class B {{ {X} }} [Channels] partial class D : B {{ public partial GatewayChannel<R> x {{ get; }} }}")]
    [InlineData("TW2014", "keyed by 'int'", "[Channels] partial class D { public partial GatewayBasket<int, R> X { get; } }")]
    [InlineData("TW2014", "cannot have [Keys]", "[Channels] partial class D { [Keys(\"a\")] public partial GatewayBasket<DayOfWeek, R> X { get; } }")]
    [InlineData("TW2014", "an empty key", "[Channels] partial class D { [Keys(\"\")] public partial GatewayBasket<string, R> X { get; } }")]
    public void AWrongDeclarationGetsOneError(string id, string message, string code)
    {
        var error = Assert.Single(Project(code).Diagnose());
        Assert.Equal(id, error.Id);
        Assert.Contains(message, error.GetMessage(null));
        Assert.True(error.Location.IsInSource);
    }

    [Theory]
    [InlineData("GatewayChannel<Plain>", "mark it [Struct]")]
    [InlineData("GatewayChannel<string>", "make it a field of a [Struct]")]
    [InlineData("GatewayChannel<Test.Ping>", "make it a field of a [Struct]")]
    [InlineData("GatewayChannel<List<R>>", "use a GatewayListChannel<T>")]
    [InlineData("GatewayListChannel<R?>", "cannot be null")]
    [InlineData("Tickwire.Graph.Edge<R>", "make it a GatewayChannel<T>")]
    public void ATypeThatCannotBeServedIsExplained(string type, string message) => Assert.Contains(
        Project($"class Plain; [Channels] partial class D {{ public partial {type} X {{ get; }} }}").Schema("""{ "name": "Ping", "type": "data", "validVersions": "none" }""").Diagnose(),
        error => error.Id == "TW2014" && error.GetMessage(null).Contains(message, StringComparison.Ordinal));

    [Theory]
    [InlineData("namespace @event.Wire; partial struct Outer<T> where T : IStruct<T> { [Channels] partial class @class { internal partial GatewayListChannel<T> @in { get; } partial GatewayChannel<R> Größe { get; } } }")]
    [InlineData($"[Channels] abstract partial class B {{ {X} }} [Channels] sealed partial class D : B {{ public partial GatewayChannel<R> Y {{ get; }} object Use(Client client) => (client.X, client.Y); }}")]
    [InlineData($"[Channels] partial class D {{ {X} public GatewayChannel<R> Alias => X; public partial class Client {{ public object Both => (X, X); }} }}")]
    [InlineData("[Channels] partial class D { [Keys(\"a\\\"\\n\", \"b\"), State(Name = \"n\")] public partial GatewayBasket<string, R> Address { get; } public partial GatewayChannel<R> Options { get; } }")]
    [InlineData("[Obsolete, Struct] partial record Old; [Obsolete, Channels] partial class D { public partial GatewayChannel<Old> X { get; } }")]
    [InlineData($"#nullable disable\n[Channels] partial class D {{ {X} }}")]
    public void AnAwkwardClassCompilesWithoutAWarning(string code) => Assert.Empty(Project(code).Diagnose());

    [Fact]
    public void ChannelsCanHaveTypesThatADictionaryGives() =>
        Assert.Empty(Project("using Test; [Channels] partial class D { public partial GatewayBasket<Side, Order> Orders { get; } }").Dictionary(TestDictionary.Usual).Diagnose());

    [Fact]
    public void AnEditElsewhereGeneratesNothingAgain()
    {
        var project = Project($"[Channels] partial class D {{ [State(\"a\")] {X} }}");
        var driver = project.Generate().RunGenerators(project.Source("class Other;").CreateCompilation());
        var outputs = driver.GetRunResult().Results.Single(result => result.TrackedSteps.ContainsKey("Channels")).TrackedSteps["Channels"].SelectMany(step => step.Outputs);
        Assert.Contains(Assert.Single(outputs).Reason, (IncrementalStepRunReason[])[IncrementalStepRunReason.Cached, IncrementalStepRunReason.Unchanged]);
    }

    [Fact]
    public void HalfTypedCodeNeverBreaksTheGenerator()
    {
        const string Code = "[Channels] partial class D { [Keys(\"a\"), State(\"a\", Name = \"n\")] public partial GatewayBasket<string, R> X { get; } }";
        var damaged = Enumerable.Range(0, Code.Length - 3).Select(place => Code.Remove(place, 3)).Concat(Enumerable.Range(0, Code.Length / 2).Select(half => Code[..(half * 2)]));
        Assert.All(damaged, code => Assert.All(Project(code).Generate().GetRunResult().Results, result => Assert.Null(result.Exception)));
    }

    private static TestProject Project(string code) => new TestProject { UsesServers = true }.Source("global using Tickwire.Gateway; [Struct] partial record R(int A);").Source(code);
}
