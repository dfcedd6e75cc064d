using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests;

public class IncrementalTests
{
    private readonly TestProject _project = new TestProject()
        .Schema(Schema("One", "int32"), "One.json")
        .Schema(Schema("Two", "int32"), "Two.json")
        .Source("[Struct] partial class A { [Tag(0)] public partial int X { get; set; } public string S { get; set; } = \"\"; }", "A.cs")
        .Source("[Struct] partial class B { public partial A Inner { get; set; } public Kind Kind { get; set; } public int Y { get; set; } = Other.Start; }", "B.cs")
        .Source("enum Kind { One } class Other { public const int Start = Source.Seed; int M() => 1; } class Source { public const int Seed = 1; }", "Other.cs");

    [Theory]
    [InlineData("A.cs", "int X", "long X", "A")]
    [InlineData("A.cs", "[Struct]", "// A comment.\n[Struct]", null)]
    [InlineData("Other.cs", "=> 1", "=> 2", null)]
    [InlineData("Other.cs", "enum Kind", "enum Kind : byte", "B")]
    [InlineData("Other.cs", "Start = Source.Seed", "Start = 2", "B")]
    [InlineData("Other.cs", "Seed = 1", "Seed = 2", "B")]
    [InlineData("Other.cs", "class Source", "partial class A { [Tag(1)] public int Z { get; set; } } class Source", "A")]
    [InlineData("A.cs", "[Struct]", "#nullable disable\n[Struct]", "A")]
    public void EditingAClassRegeneratesOnlyWhatDependsOnTheEdit(string path, string before, string after, string? regenerated)
    {
        var compilation = _project.CreateCompilation();
        var driver = _project.CreateDriver().RunGenerators(compilation);
        var tree = compilation.SyntaxTrees.Single(tree => tree.FilePath == path);
        var edited = CSharpSyntaxTree.ParseText(tree.ToString().Replace(before, after, StringComparison.Ordinal), TestProject.ParseOptions, path);
        Assert.Equal(regenerated, Regenerated(driver, driver.RunGenerators(compilation.ReplaceSyntaxTree(tree, edited))).SingleOrDefault());
    }

    [Theory]
    [InlineData("int64", "", "Test.Two")]
    [InlineData("int32", "// A comment.\n", null)]
    public void EditingASchemaRegeneratesOnlyItsOwnClass(string type, string prefix, string? regenerated)
    {
        var compilation = _project.CreateCompilation();
        var driver = _project.CreateDriver().RunGenerators(compilation);
        var edited = driver.ReplaceAdditionalText(_project.Files[1], new TestFile("Two.json", SourceText.From(prefix + Schema("Two", type)), "KafkaSchema", "Test"));
        Assert.Equal(regenerated, Regenerated(driver, edited.RunGenerators(compilation)).SingleOrDefault());
    }

    [Theory]
    [InlineData("<fields>", "<!-- A comment. -->\n<fields>", "")]
    [InlineData("<field name='Price'/>", "", "Test.FixMessages Test.Order")]
    public void EditingADictionaryRegeneratesOnlyWhatChanged(string before, string after, string regenerated)
    {
        TestProject project = new TestProject().Dictionary(TestDictionary.Usual), edited = new TestProject().Dictionary(TestDictionary.Usual.Replace(before, after, StringComparison.Ordinal));
        var compilation = project.CreateCompilation();
        var driver = project.CreateDriver().RunGenerators(compilation);
        Assert.Equal(regenerated, string.Join(' ', Regenerated(driver, driver.ReplaceAdditionalText(project.Files[0], edited.Files[0]).RunGenerators(compilation)).Order()));
    }

    [Theory]
    [InlineData("X.Value + 1", "X.Value + 2", "")]
    [InlineData("Output<int> Y", "Output<long> Y", "N")]
    [InlineData("void OnTick() =>", "void OnStop() { } void OnTick() =>", "N")]
    [InlineData("int Size", "long Size", "S S.Edges")]
    public void EditingANodeOrAStructRegeneratesOnlyItsOwnFiles(string before, string after, string regenerated)
    {
        const string Code = """
            using Tickwire.Graph;
            [Node] partial class N { public partial Input<int> X { get; } public partial Output<int> Y { get; } void OnTick() => Y.Emit(X.Value + 1); }
            [Node] partial class M { public partial Input<S> X { get; } void OnTick() { } }
            [Struct] partial record S(int Size);
            """;
        var project = new TestProject { UsesGraph = true }.Source(Code, "N.cs").Reference(new TestProject().Source("[Struct] public partial record R(int Size);"));
        var compilation = project.CreateCompilation();
        var driver = project.CreateDriver().RunGenerators(compilation);
        var edited = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[1], CSharpSyntaxTree.ParseText(Code.Replace(before, after, StringComparison.Ordinal), TestProject.ParseOptions, "N.cs"));
        Assert.Equal(regenerated, string.Join(' ', Regenerated(driver, driver.RunGenerators(edited)).Order()));
    }

    private static string Schema(string name, string type) =>
        $$"""{ "name": "{{name}}", "type": "data", "validVersions": "0", "flexibleVersions": "0+", "fields": [ { "name": "X", "type": "{{type}}", "versions": "0+" } ] }""";

    /// <summary>The files whose emitter ran again: a cached file keeps the very same text object.</summary>
    private static List<string> Regenerated(GeneratorDriver first, GeneratorDriver second)
    {
        var before = first.GetRunResult().Results.SelectMany(result => result.GeneratedSources).ToDictionary(source => source.HintName, source => source.SourceText);
        var after = second.GetRunResult().Results.SelectMany(result => result.GeneratedSources).ToList();
        Assert.Equal(7, after.Count);
        return [.. after.Where(source => !ReferenceEquals(before[source.HintName], source.SourceText)).Select(source => string.Join('.', source.HintName.Split('.')[..^3]))];
    }
}
