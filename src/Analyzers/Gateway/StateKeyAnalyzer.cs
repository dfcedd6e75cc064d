using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators;
using Tickwire.Generators.Gateway;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Reports a key in <c>[State]</c> or <c>AddState</c> that the channel's records do not have. What it cannot follow, the gateway checks at its start.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class StateKeyAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor NoSuchField = new(
        "TW3008", "A state's key is no field", "The key '{0}' is wrong: {1}", Rules.Gateway, DiagnosticSeverity.Error, true, null, Rules.HelpPage + "tw3008");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [NoSuchField];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.GetTypeByMetadataName(ChannelsParser.BaseType) is not null)
            {
                start.RegisterOperationAction(AnalyzeAttribute, OperationKind.Attribute);
                start.RegisterOperationAction(AnalyzeCall, OperationKind.Invocation);
            }
        });
    }

    private static void AnalyzeAttribute(OperationAnalysisContext context)
    {
        if (context.Operation is IAttributeOperation { Operation: IObjectCreationOperation { Arguments: [var keys] } state, Syntax.Parent.Parent: PropertyDeclarationSyntax property }
            && state.Type?.MetadataPath() == ChannelParser.StateAttribute)
        {
            Check(context, (context.Operation.SemanticModel!.GetDeclaredSymbol(property, context.CancellationToken) as IPropertySymbol)?.Type, keys);
        }
    }

    private static void AnalyzeCall(OperationAnalysisContext context)
    {
        if (context.Operation is IInvocationOperation { TargetMethod.Name: "AddState" } call && call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0) is { } keys)
        {
            Check(context, call.Instance?.Type, keys);
        }
    }

    private static void Check(OperationAnalysisContext context, ITypeSymbol? channel, IArgumentOperation keys)
    {
        foreach (var (key, place) in ChannelParser.KindOf(channel) is null ? [] : ConstantTexts.In(keys.Value))
        {
            if (WhyNoField(((INamedTypeSymbol)channel!).TypeArguments[^1], key.Split('.'), isRecord: true) is { } cause)
            {
                context.ReportDiagnostic(Diagnostic.Create(NoSuchField, place, key, cause));
            }
        }
    }

    private static bool HasFields(ITypeSymbol type) => type is INamedTypeSymbol named && (named.IsStruct() || SchemaType.Of(named) is { Kind: SchemaKind.FixClass or SchemaKind.FixEntry });

    private static string? WhyNoField(ITypeSymbol type, string[] steps, bool isRecord)
    {
        type = type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : type;
        if (steps.Length == 0 || !HasFields(type))
        {
            return steps.Length == 0 ? (HasFields(type) ? $"'{type.Name}' is a struct; name one of its fields" : null)
                : type.TypeKind == TypeKind.Enum || type.SpecialType is not (SpecialType.None or SpecialType.System_Object) ? $"'{type.Name}' has no fields"
                : null;
        }

        var members = type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers()).Where(member => member is IPropertySymbol or IFieldSymbol && !member.IsStatic && !member.IsImplicitlyDeclared).ToList();
        if (members.Find(member => Is(steps[0], member.Name) || Is(steps[0], member.Attribute("System.Text.Json.Serialization.JsonPropertyNameAttribute")?.Argument(0) as string)) is { } field)
        {
            // A converter gives a field another shape.
            return field.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "FieldConverterAttribute") ? null : WhyNoField(Member.TypeOf(field), [.. steps.Skip(1)], isRecord: false);
        }

        bool hasSubtypes = type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "SubtypeAttribute");
        return hasSubtypes || (isRecord && steps.Length == 1 && (Is(steps[0], "id") || Is(steps[0], "timestamp")))
            ? null
            : $"'{type.Name}' has no field '{steps[0]}'{Spelling.Hint(steps[0], [.. members.Where(member => member.DeclaredAccessibility == Accessibility.Public).Select(member => member.Name)])}";
    }

    private static bool Is(string step, string? name) => step.Equals(name, StringComparison.OrdinalIgnoreCase);
}
