using Basic.Reference.Assemblies;
using BenchmarkDotNet.Attributes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Generators.Structs;

namespace Tickwire.Benchmarks;

/// <summary>What one edit costs the generator in a project of 1,000 structs, each in its own file.</summary>
public class GeneratorBenchmarks
{
    private Compilation _compilation;
    private GeneratorDriver _driver;
    private int _edits;

    [GlobalSetup]
    public void Load()
    {
        var trees = Enumerable.Range(0, 1000).Select(number => Struct(number, "Extra")).Append(Parse("enum Side { Buy, Sell }"));
        _compilation = CSharpCompilation.Create("Project", trees, [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IStruct).Assembly.Location)]);
        _driver = CSharpGeneratorDriver.Create(new StructGenerator()).RunGenerators(_compilation);
    }

    [Benchmark]
    public void EditAStruct() => Replace(500, Struct(500, $"Extra{++_edits}"));

    [Benchmark]
    public void EditOtherCode() => Replace(1000, Parse($"enum Side {{ Buy, Sell }} class Other {{ int Next() => {++_edits}; }}"));

    private static SyntaxTree Parse(string text) => CSharpSyntaxTree.ParseText(SourceText.From(text));

    private static SyntaxTree Struct(int number, string last) => Parse($$"""
        using Tickwire;
        [Struct] partial class Message{{number}}
        {
            public partial string Symbol { get; set; }
            public partial decimal Price { get; set; }
            public partial Side Side { get; set; } = Side.Sell;
            public partial System.Collections.Generic.List<long> Sizes { get; set; } = [];
            public partial int {{last}} { get; set; }
        }
        """);

    private void Replace(int index, SyntaxTree tree)
    {
        _compilation = _compilation.ReplaceSyntaxTree(_compilation.SyntaxTrees.ElementAt(index), tree);
        _driver = _driver.RunGenerators(_compilation);
    }
}
