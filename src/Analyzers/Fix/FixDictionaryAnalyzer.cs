using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Compares each <c>[FixMessage]</c> struct with the project's dictionaries. It is enough that one of them agrees.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FixDictionaryAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "TW3004", "A FIX struct disagrees with the dictionary", "'{0}' disagrees with {1}: {2}", Rules.Structs, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3004");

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
        if (!type.IsStruct() || type.FixMessageAttribute() is not { } attribute || attribute.Argument(0) is not string msgType)
        {
            return;
        }

        // A struct that names a version is for the dictionaries of that version alone.
        var verdicts = FixDictionaries.Parse(context.Options, context.CancellationToken)
            .Where(parsed => parsed is { Dictionary: { } dictionary, Problems.Count: 0 } && (attribute.Argument("BeginString") is not string version || version == dictionary.BeginString))
            .SelectMany(parsed => new FixAgreement(parsed.Dictionary!, context.Compilation, context.CancellationToken).Check(type, msgType).Select(found => (parsed.Item.Dictionary.File.Name, Found: found)))
            .OrderBy(verdict => verdict.Found is [{ Symbol: INamedTypeSymbol }] ? int.MaxValue : verdict.Found.Count);
        foreach (var (file, found) in verdicts.Take(1))
        {
            foreach (var (symbol, cause) in found)
            {
                context.ReportDiagnostic(Diagnostic.Create(Rule, symbol.IsDeclaredIn(context.Compilation) ? symbol.Locations[0] : type.Locations[0], symbol.Name, file, cause));
            }
        }
    }
}
