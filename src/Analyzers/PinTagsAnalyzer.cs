using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Finds the structs whose tags would change if their fields were reordered.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class PinTagsAnalyzer : DiagnosticAnalyzer
{
    internal const string Id = "TW3003";

    private static readonly DiagnosticDescriptor Rule = new(
        Id, "Tags depend on the order of the fields", "'{0}' has fields without [Tag], whose tags change when they are reordered", Rules.Structs, DiagnosticSeverity.Hidden, true, null, Rules.HelpPage + "tw3003");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.IsStruct() && FieldTags.Of(type, context.CancellationToken).Any(field => !field.IsStated))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, type.Locations[0], type.Name));
        }
    }
}
