using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Tells when <c>wire.lock</c> is behind the code, and gives the UpdateWireLock target the text to write.</summary>
/// <remarks>
/// An analyzer may not write files, so the text travels in a diagnostic's properties, which the target reads from the compiler's
/// error log. A generator could hand it over as well, but would not see the types that other generators add.
/// </remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class WireLockUpdateAnalyzer : DiagnosticAnalyzer
{
    private const string Title = "The wire lock is behind the code";
    private const string Message = "The wire lock does not yet protect all of this project; run 'dotnet build -t:UpdateWireLock' before you ship";

    private static readonly DiagnosticDescriptor Behind = new(
        "TW3111", Title, Message, LockRules.Category, DiagnosticSeverity.Info, true, null, Rules.HelpPage + "tw3111", WellKnownDiagnosticTags.CompilationEnd);

    // An update must work whatever severity the project has given the rule.
    private static readonly DiagnosticDescriptor Carrier = new(
        "TW3111", Title, "Updating the wire lock", LockRules.Category, DiagnosticSeverity.Info, true, null, Rules.HelpPage + "tw3111", WellKnownDiagnosticTags.CompilationEnd, WellKnownDiagnosticTags.NotConfigurable);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Behind, Carrier];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationAction(Analyze);
    }

    private static void Analyze(CompilationAnalysisContext context)
    {
        var consent = Break.ConsentOf(context.Options);
        var file = LockFile.Find(context.Options, context.CancellationToken);
        if (file is { Layout: null } || (file is null && consent == Consent.None))
        {
            return;
        }

        var shipped = file?.Layout ?? new Layout();
        var project = new ProjectCapture(context.Compilation, context.Options);
        if (new ProjectCheck(shipped, project).Whole(context.CancellationToken).Any(found => found.Needs > consent) || project.Whole(context.CancellationToken) is not { } current)
        {
            return;
        }

        Retirement.Carry(shipped, current);
        string text = LockWriter.Write(current);
        bool isCurrent = file is not null && text == LockWriter.Write(shipped);
        if (consent != Consent.None)
        {
            // No text leaves the file as it is, with its comments.
            string encoded = isCurrent ? "" : Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
            context.ReportDiagnostic(Diagnostic.Create(Carrier, Location.None, ImmutableDictionary<string, string?>.Empty.Add("TickwireWireLock", encoded)));
        }
        else if (!isCurrent)
        {
            context.ReportDiagnostic(Diagnostic.Create(Behind, Place.StartOf(file!.Path).ToLocation()));
        }
    }
}
