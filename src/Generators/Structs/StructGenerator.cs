using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Kafka;

namespace Tickwire.Generators.Structs;

/// <summary>Generates the other half of each <c>[Struct]</c> type.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StructGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var dictionaries = FixDictionaries.Parse(context).Collect();
        var schemaTypes = KafkaSchemas.Parse(context)
            .SelectMany(static (schema, _) => schema.Messages.Select(placed => placed.Message.Root.FullName))
            .Collect()
            .Combine(dictionaries)
            .Select(static (input, _) => SchemaTypes.Of(input.Left, input.Right));
        var cache = new StructCache();
        var parsed = context.CompilationProvider.Combine(schemaTypes).SelectMany((input, cancellation) => cache.Parse(input.Left, input.Right, cancellation));
        var models = parsed.Select(static (result, _) => result.Model).Where(static model => model is not null).WithTrackingName("Structs");

        context.RegisterSourceOutput(models, static (output, model) => output.AddSource(model!.FileName, StructEmitter.Emit(model)));

        var fixMessages = dictionaries.Select(static (all, _) => all.SelectMany(parsed => parsed.Classes)
            .Where(model => model.Kind == PartKind.Message && model.Has(Formats.Json | Formats.MessagePack))
            .Select(model => model.FullName)
            .ToEquatableArray());
        context.RegisterPostInitializationOutput(static output => output.AddEmbeddedAttributeDefinition());
        context.RegisterSourceOutput(
            models.Where(static model => !model!.Has(TypeTraits.Generic | TypeTraits.Private)).Select(static (model, _) => (model!.FullName, model.DisabledWarnings)).Collect().Combine(fixMessages),
            static (output, types) =>
                output.AddSource("GeneratedStructs.g.cs", ResolverEmitter.Emit(types.Left.Select(type => type.FullName).Concat(types.Right), types.Left.SelectMany(type => type.DisabledWarnings).Distinct())));

        // A diagnostic needs its syntax tree to be offered a code fix. Only types with problems depend on the compilation for it.
        context.RegisterSourceOutput(parsed.SelectMany(static (result, _) => result.Problems).Combine(context.CompilationProvider), static (output, input) =>
        {
            var (problem, compilation) = input;
            var trees = compilation.SyntaxTrees.Where(tree => tree.FilePath == problem.Place.Path).Take(2).ToList();
            output.ReportDiagnostic(trees.Count == 1 ? problem.ToDiagnostic(trees[0].GetLocation(problem.Place.Span)) : problem.ToDiagnostic());
        });
    }
}
