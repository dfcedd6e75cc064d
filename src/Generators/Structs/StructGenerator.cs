using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>Generates the other half of each <c>[Struct]</c> type.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StructGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var dictionaries = FixDictionaries.Parse(context).Collect();
        var cache = new TypeCache<ParsedStruct>(static (type, within) => type.IsStruct() ? StructParser.Parse(type, within) : null);
        var parsed = context.CompilationProvider.Combine(SchemaTypes.Of(context, dictionaries)).SelectMany((input, cancellation) => cache.Parse(input.Left, input.Right, cancellation));
        var models = parsed.Select(static (result, _) => result.Model).Where(static model => model is not null).WithTrackingName("Structs");

        context.RegisterSourceOutput(models, static (output, model) => output.AddSource(model!.Home.FileName, StructEmitter.Emit(model)));

        var fixMessages = dictionaries.Select(static (all, _) => all.SelectMany(parsed => parsed.Classes)
            .Where(model => model.Kind == PartKind.Message && model.Has(Formats.Json | Formats.MessagePack))
            .Select(model => model.FullName)
            .ToEquatableArray());
        context.RegisterPostInitializationOutput(static output => output.AddEmbeddedAttributeDefinition());
        context.RegisterSourceOutput(
            models.Where(static model => !model!.Has(TypeTraits.Generic | TypeTraits.Private)).Select(static (model, _) => (model!.FullName, model.DisabledWarnings)).Collect().Combine(fixMessages),
            static (output, types) =>
                output.AddSource("GeneratedStructs.g.cs", ResolverEmitter.Emit(types.Left.Select(type => type.FullName).Concat(types.Right), types.Left.SelectMany(type => type.DisabledWarnings).Distinct())));
        context.ReportInSource(parsed.SelectMany(static (result, _) => result.Problems));
    }
}
