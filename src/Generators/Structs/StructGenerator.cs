using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>Generates the other half of each <c>[Struct]</c> type.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StructGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var parsed = context.SyntaxProvider.ForAttributeWithMetadataName(Symbols.StructAttribute, static (node, _) => node is TypeDeclarationSyntax, Parse);
        var models = parsed.Select(static (result, _) => result.Model).Where(static model => model is not null).WithTrackingName("Structs");

        context.RegisterSourceOutput(models, static (output, model) => output.AddSource(model!.FileName, StructEmitter.Emit(model)));

        // A diagnostic needs its syntax tree to be offered a code fix. Only types with problems depend on the compilation for it.
        context.RegisterSourceOutput(parsed.SelectMany(static (result, _) => result.Problems).Combine(context.CompilationProvider), static (output, input) =>
        {
            var (problem, compilation) = input;
            var trees = compilation.SyntaxTrees.Where(tree => tree.FilePath == problem.Place.Path).Take(2).ToList();
            output.ReportDiagnostic(trees.Count == 1 ? problem.ToDiagnostic(trees[0].GetLocation(problem.Place.Span)) : problem.ToDiagnostic());
        });
    }

    private static ParsedStruct Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // The attribute on two parts is the compiler's error to report, and must not give two files of one name.
        bool isFirst = context.TargetSymbol.Attribute(Symbols.StructAttribute)?.ApplicationSyntaxReference is { } first
            && first.SyntaxTree == context.TargetNode.SyntaxTree && context.TargetNode.Span.Contains(first.Span);
        return isFirst && context.TargetSymbol is INamedTypeSymbol type ? StructParser.Parse(type, context.SemanticModel, cancellation) : new ParsedStruct(null, default);
    }
}
