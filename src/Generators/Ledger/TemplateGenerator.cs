using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Ledger;

/// <summary>In a project that uses Tickwire.Ledger, generates each <c>[Template]</c>'s rules and commands. Its codecs are those of any struct.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class TemplateGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var cache = new TypeCache<Parsed>(static (type, within) => TemplateParser.Parse(within, type) is var model && (model is not null || within.Problems.Count > 0) ? new Parsed(model, within.Problems.ToEquatableArray()) : null);
        var parsed = context.CompilationProvider.Combine(SchemaTypes.Of(context, FixDictionaries.Parse(context).Collect()))
            .SelectMany((input, cancellation) => input.Left.GetTypeByMetadataName(Symbols.TemplateAttribute) is null ? default : cache.Parse(input.Left, input.Right, cancellation));

        context.ReportInSource(parsed.SelectMany(static (result, _) => result.Problems));
        context.RegisterSourceOutput(
            parsed.Select(static (result, _) => result.Model).Where(static model => model is not null).WithTrackingName("Templates"),
            static (output, model) => output.AddSource(model!.Home.FileName, TemplateEmitter.Emit(model)));
    }

    private sealed record Parsed(TemplateModel? Model, EquatableArray<Problem> Problems) : IParsedType;
}
