using Microsoft.CodeAnalysis;

namespace Tickwire.Tests;

public class TemplateDeclarationTests
{
    private const string T = "[Template] partial record T([Signatory] Party P)";
    private const string ByP = "[Choice(Controller = nameof(P))]";

    [Theory]
    [InlineData("TW2001", "must be partial", "[Template] record T([Signatory] Party P);")]
    [InlineData("TW2015", "has no signatory", "[Template] partial record T([Observer] Party P);")]
    [InlineData("TW2015", "declares no property", $"{T} {{ [Choice(Controller = nameof(P))] void Go(Update u, [Observer] Party told) {{ }} }}")]
    [InlineData("TW2015", "marks the field behind 'Q'", $"{T} {{ [field: Signatory] public Party Q {{ get; init; }} }}")]
    [InlineData("TW2015", "lacks [Template]", "[Struct] partial record T(int N) { [Ensure] bool Ok => N > 0; }")]
    [InlineData("TW2015", "would not store 'Q'", $"{T} {{ [Observer] internal Party? Q {{ get; init; }} }}")]
    [InlineData("TW2015", "is generic", "[Template] partial record T<X>([Signatory] Party P);")]
    [InlineData("TW2015", "has a base class", $"[Struct] partial record B; {T} : B;")]
    [InlineData("TW2015", "is private", $"partial class Outer {{ {T}; }}")]
    [InlineData("TW2015", "a Module and a Name", "[Template(Module = \"a:b\")] partial record T([Signatory] Party P);")]
    [InlineData("TW2015", "'S' with [Observer], which must give a Party", $"{T} {{ [Observer] string S => \"\"; }}")]
    [InlineData("TW2015", "'E' with [Ensure], which must give a bool", $"{T} {{ [Ensure] bool E(int x) => x > 0; }}")]
    [InlineData("TW2015", "more than one", $"{T} {{ [ContractKey] Party A => P; [ContractKey] Party B => P; }}")]
    [InlineData("TW2015", "without maintainers", $"{T} {{ [ContractKey(Maintainer = \"N\")] (Party P, int N) K => (P, 1); }}")]
    [InlineData("TW2015", "holds a contract id", $"[Struct] partial record K(Party P, List<ContractId<T>> Ids); {T} {{ [ContractKey(Maintainer = \"P\")] K K => new(P, []); }}")]
    [InlineData("TW2016", "has no controller", $"{T} {{ [Choice] void C(Update u) {{ }} }}")]
    [InlineData("TW2016", "did you mean 'Owner'", "[Template] partial record T([Signatory] Party Owner) { [Choice(Controller = \"Ownr\")] void C(Update u) { } }")]
    [InlineData("TW2016", "an Update first", $"{T} {{ {ByP} void C() {{ }} }}")]
    [InlineData("TW2016", "is async", $"{T} {{ {ByP} System.Threading.Tasks.Task C(Update u) => null!; }}")]
    [InlineData("TW2016", "ordinary instance method", $"{T} {{ {ByP} static void C(Update u) {{ }} }}")]
    [InlineData("TW2016", "name of another choice", $"{T} {{ {ByP} void C(Update u) {{ }} {ByP} void C(Update u, int x) {{ }} }}")]
    [InlineData("TW2016", "every template has Archive", $"{T} {{ {ByP} void Archive(Update u) {{ }} }}")]
    [InlineData("TW2016", "cannot be carried", $"{T} {{ {ByP} void C(Update u, (int, Action) x) {{ }} }}")]
    public void AWrongDeclarationGetsOneError(string id, string message, string code)
    {
        var error = Assert.Single(Project(code).Diagnose());
        Assert.Equal((id, true), (error.Id, error.Location.IsInSource));
        Assert.Contains(message, error.GetMessage(null));
    }

    [Theory]
    [InlineData($"namespace @event.Wire; partial struct Outer {{ [Template] internal partial record @class([Signatory] Party P) {{ {ByP} int @in(Update u, int @out, int contract, string update = \"a\\\"\") => @out; }} }}")]
    [InlineData($"{T} {{ {ByP} (int A, (Party, string?) B)  C(Update u, decimal d = 1.5m, DayOfWeek w = DayOfWeek.Friday, ContractId<T>? id = null) => default; }}")]
    [InlineData("[Template] public partial class T { [Signatory] public readonly Party P; [Observer] Party? O() => null; [Observer] IEnumerable<Party> Os => [P]; [ContractKey] Party K => P; }")]
    [InlineData($"[Struct] partial record Hidden; [Template] public partial record T([Signatory] Party P) {{ {ByP} Hidden C(Update u) => new(); }}")]
    [InlineData($"[Obsolete, Struct] partial record Old; [Obsolete] {T} {{ {ByP} void C(Update u, Old old) {{ }} }}")]
    [InlineData($"#nullable disable\n{T} {{ {ByP} string C(Update u, List<string> lines) => null; }}")]
    public void AnAwkwardTemplateCompilesWithoutAWarning(string code) => Assert.Empty(Project(code).Diagnose());

    [Fact]
    public void PayloadsArgumentsAndKeysCanHaveTypesThatADictionaryGives() => Assert.Empty(Project($$"""
        using Test;
        [Template] partial record T([Signatory] Party P, Order Order)
        {
            [ContractKey(Maintainer = "P")] (Party P, Side Side) Key => (P, default);
            {{ByP}} List<Order> Amend(Update update, Order order, Side? side) => [order];
        }
        """).Dictionary(TestDictionary.Usual).Diagnose());

    [Fact]
    public void AnEditElsewhereGeneratesNothingAgain()
    {
        var project = Project($"{T} {{ {ByP} void C(Update u, int x = 1) {{ }} }}");
        var driver = project.Generate().RunGenerators(project.Source("class Other;").CreateCompilation());
        var outputs = driver.GetRunResult().Results.Single(result => result.TrackedSteps.ContainsKey("Templates")).TrackedSteps["Templates"].SelectMany(step => step.Outputs);
        Assert.Contains(Assert.Single(outputs).Reason, (IncrementalStepRunReason[])[IncrementalStepRunReason.Cached, IncrementalStepRunReason.Unchanged]);
    }

    [Fact]
    public void HalfTypedCodeNeverBreaksTheGenerator()
    {
        const string Code = $"{T} {{ [ContractKey(Maintainer = \"A\")] (Party A, int B) K => (P, 1); {ByP} T? C(Update u, int x = 1) => null; }}";
        var damaged = Enumerable.Range(0, (Code.Length / 2) - 2).SelectMany(half => (string[])[Code.Remove(half * 2, 3), Code[..(half * 2)]]);
        Assert.All(damaged, code => Assert.All(Project(code).Generate().GetRunResult().Results, result => Assert.Null(result.Exception)));
    }

    private static TestProject Project(string code) => new TestProject { UsesServers = true }.Source("global using Tickwire.Ledger;").Source(code);
}
