using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Finds the fields of a FIX struct that FIX would leave out. A <c>[Tag]</c> says that this is meant.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FixOmissionAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "TW3005",
        "FIX leaves a field out",
        "FIX leaves '{0}' out of '{1}'; mark it with [FixField] or [FixGroup], or with [Tag] if it is for the other formats alone",
        Rules.Structs,
        DiagnosticSeverity.Warning,
        true,
        null,
        Rules.HelpPage + "tw3005");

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
        if (!type.IsStruct() || !type.IsFixRecord())
        {
            return;
        }

        // A base type that is a FIX struct itself has its own report.
        var levels = type.Ancestors().Where(level => level.IsStruct() && level.IsDeclaredIn(context.Compilation) && !level.IsFixRecord()).Prepend(type);
        foreach (var member in levels.SelectMany(level => Member.FindAll(level, context.CancellationToken)).Where(member => member.TagSource is null))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, member.Symbol.ContainingType.SameAs(type) ? member.Location : type.Locations[0], member.Symbol.Name, type.Name));
        }
    }
}
