using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Gateway;

/// <summary>In a project that uses Tickwire.Gateway, generates the channels and the client of each <c>[Channels]</c> class.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ChannelsGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var cache = new TypeCache<Parsed>(static (type, within) => type.IsChannels() ? new Parsed(ChannelsParser.Parse(within, type), within.Problems.ToEquatableArray()) : null);
        var parsed = context.CompilationProvider.Combine(SchemaTypes.Of(context, FixDictionaries.Parse(context).Collect()))
            .SelectMany((input, cancellation) => input.Left.GetTypeByMetadataName(ChannelsParser.BaseType) is null ? default : cache.Parse(input.Left, input.Right, cancellation));

        context.ReportInSource(parsed.SelectMany(static (result, _) => result.Problems));
        context.RegisterSourceOutput(
            parsed.Select(static (result, _) => result.Model).Where(static model => model is not null).WithTrackingName("Channels"),
            static (output, model) => output.AddSource(model!.Home.FileName, ChannelsEmitter.Emit(model)));
    }

    private sealed record Parsed(ChannelsModel? Model, EquatableArray<Problem> Problems) : IParsedType;
}
