namespace Tickwire.Tests;

public class EdgeGenerationTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void StructsAndFixTypesOfOtherProjectsHaveEdges(bool isInIde, bool libraryUsesGraph)
    {
        var library = new TestProject { UsesGraph = libraryUsesGraph }.Dictionary(TestDictionary.Usual).Source("""
            namespace Library;

            [Struct] public partial class Base { public partial int Size { get; set; } public bool HasSize { get; set; } public int Lot { get; set; } = Math.Abs(-5); }
            [Struct] public readonly partial record struct Fill(Test.Order Order) { public partial int Number { get; init; } }
            """);
        var project = new TestProject { UsesGraph = true, IsProgram = true, IsInIde = isInIde }.Reference(library).Source("""
            using Tickwire.Graph;

            var graph = new TickGraph();
            var derived = Derived.CollectEdges(size: graph.Const(1), own: graph.Const(2, TimeSpan.FromSeconds(1)));
            var fills = Library.Fill.FromEdges(graph.Const(new Test.Order { Price = 1.5m }));
            var (sizes, prices, numbers) = (derived.Size.Record(), fills.Order.Price.Record(), fills.Number.Record());
            graph.Simulate(DateTime.UnixEpoch);
            return sizes is [(_, 1)] && prices is [(_, 1.5m)] && numbers is [] ? 0 : 1;

            [Struct] partial class Derived : Library.Base { public partial int Own { get; set; } }
            """);
        Assert.Empty(project.Diagnose());
        Assert.Equal(0, project.Run());
    }

    [Theory]
    [InlineData("[Struct] partial class S { public partial int @class { get; set; } public int Trigger { get; set; } public int FromEdges { get; set; } public int Value { get; set; } public int Parts { get; set; } }")]
    [InlineData("[Struct] partial class S { public int Hidden { private get; set; } public int Fixed { get; private set; } public List<int> Items { get; } = []; public int Field; public readonly int Once = 1; }")]
    [InlineData("[Struct] abstract partial class A<T> { public T? Value { get; init; } } [Struct] partial class S : A<int> { public required string? Note { get; init; } }")]
    [InlineData("[Struct] partial class S { S() { } public S(IEnumerable<int> items, DayOfWeek? day = DayOfWeek.Friday, int spare = 1) { Items = [.. items]; Day = day; } public List<int> Items { get; } = []; public DayOfWeek? Day { get; } }")]
    [InlineData("partial class Outer<T> where T : class, IComparable<T>, new() { [Struct] internal partial record S<U>(T First) where U : unmanaged { public U Second { get; init; } } [Struct] partial record Private(int X); }")]
    [InlineData("[Obsolete, Struct] partial class S { [Obsolete(\"\", true)] public int Gone { get; set; } [Obsolete] public object? Going { get; set; } [StructIgnore] public int Other { get; set; } }")]
    [InlineData("namespace A { [Struct] partial record S(int X); } namespace a { [Struct] partial record S(int X); [Struct] partial class Empty; }")]
    public void AnAwkwardStructCompilesWithoutAWarning(string code) => Assert.Empty(new TestProject { UsesGraph = true }.Source(code).Diagnose());

    [Fact]
    public void TypesOfOneNameInTwoLibrariesAreLeftAlone()
    {
        const string Code = "[Struct] public partial record Twin(int X);";
        Assert.Empty(new TestProject { UsesGraph = true }.Reference(new TestProject().Source(Code)).Reference(new TestProject().Source(Code)).Diagnose());
    }

    [Theory]
    [InlineData("class C;", false)]
    [InlineData("class C { object M() => new Test.Order(); }", true)]
    public void OnlyTheFixClassesThatTheCodeNamesGetEdges(string code, bool isNamed)
    {
        var files = new TestProject { UsesGraph = true }.Dictionary(TestDictionary.Usual).Source(code).Generate().GetRunResult().GeneratedTrees;
        Assert.Equal(isNamed, files.Any(file => file.FilePath.Contains(".Edges.", StringComparison.Ordinal)));
    }
}
