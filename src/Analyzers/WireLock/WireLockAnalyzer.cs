using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators.Fix;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Reports changes that would break the wire format that <c>wire.lock</c> records.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WireLockAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        LockRules.Unreadable, LockRules.Moved, LockRules.Retyped, LockRules.Removed, LockRules.Reused,
        LockRules.Renamed, LockRules.EnumChanged, LockRules.Required, LockRules.TypeGone, LockRules.SchemaChanged,
    ];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(Start);
    }

    // An IDE shows at once only what is reported for the file being analyzed, so each file reports the breaks that lie in it.
    private static void Start(CompilationStartAnalysisContext start)
    {
        if (LockFile.Find(start.Options, start.CancellationToken) is not { } file)
        {
            return;
        }

        var consent = Break.ConsentOf(start.Options);
        var check = new ProjectCheck(file.Layout ?? new Layout(), new ProjectCapture(start.Compilation, start.Options));
        start.RegisterSymbolAction(
            context => Report(check.Type((INamedTypeSymbol)context.Symbol, context.CancellationToken).Where(found => found.Where.IsInSource), context.ReportDiagnostic),
            SymbolKind.NamedType);
        start.RegisterAdditionalFileAction(context =>
        {
            string path = context.AdditionalFile.Path;
            if (path == file.Path && file.Fault is { } fault)
            {
                context.ReportDiagnostic(fault);
                return;
            }

            var breaks = path == file.Path ? check.Whole(context.CancellationToken)
                : FixUse.Of(context.AdditionalFile, context.Options.AnalyzerConfigOptionsProvider).Count > 0 ? check.Dictionaries(context.CancellationToken)
                : check.Schemas(context.AdditionalFile, context.CancellationToken);
            Report(breaks.Where(found => found.Where.GetLineSpan().Path == path), context.ReportDiagnostic);
        });

        void Report(IEnumerable<Break> breaks, Action<Diagnostic> report)
        {
            foreach (var found in breaks.Where(found => found.Needs > consent))
            {
                report(found.ToDiagnostic());
            }
        }
    }
}
