using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>In a project that uses Tickwire.Graph, generates the wiring of each <c>[Node]</c>, and the members that structs have on edges.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class GraphGenerator : IIncrementalGenerator
{
    internal const string Namespace = "global::Tickwire.Graph";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var dictionaries = FixDictionaries.Parse(context).Collect();
        var cache = new TypeCache<Parsed>(static (type, within) =>
            type.IsNode() ? new Parsed(NodeParser.Parse(within, type), null, within.Problems.ToEquatableArray())
            : type.IsStruct() ? new Parsed(null, StructEdgesParser.Parse(within, type), default)
            : null);
        var parsed = context.CompilationProvider.Combine(SchemaTypes.Of(context, dictionaries))
            .SelectMany((input, cancellation) => UsesGraph(input.Left) ? cache.Parse(input.Left, input.Right, cancellation) : default);

        context.ReportInSource(parsed.SelectMany(static (result, _) => result.Problems));
        context.RegisterSourceOutput(
            parsed.Select(static (result, _) => result.Node).Where(static node => node is not null).WithTrackingName("Nodes"),
            static (output, node) => output.AddSource(node!.Home.FileName, NodeEmitter.Emit(node)));

        var named = context.CompilationProvider.Combine(dictionaries)
            .Select(static (input, cancellation) => UsesGraph(input.Left) ? DictionaryEdges.FindNamed(input.Left, input.Right, cancellation) : default);
        var ofOtherAssemblies = context.CompilationProvider.Combine(dictionaries)
            .SelectMany(static (input, cancellation) => UsesGraph(input.Left) ? ReferencedEdges.Find(input.Left, input.Right, cancellation) : default);
        AddEdges(context, parsed.Select(static (result, _) => result.Edges));
        AddEdges(context, named.Combine(dictionaries).SelectMany(static (input, _) => DictionaryEdges.Describe(input.Left, input.Right))!);
        AddEdges(context, ofOtherAssemblies!);
    }

    private static bool UsesGraph(Compilation compilation) => compilation.GetTypeByMetadataName("Tickwire.Graph.Edge`1") is not null;

    private static void AddEdges(IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<EdgesModel?> models) => context.RegisterSourceOutput(
        models.Where(static model => model is { Fields.Count: > 0 }).WithTrackingName("Edges"),
        static (output, model) => output.AddSource(model!.FileName, EdgesEmitter.Emit(model)));

    private sealed record Parsed(NodeModel? Node, EdgesModel? Edges, EquatableArray<Problem> Problems) : IParsedType;
}
