using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators;
using Tickwire.Generators.Ledger;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Reports what would make a contract more than its payload: a member that can change, and the clock, randomness or I/O in its rules.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TemplateAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Mutable = new(
        "TW3010", "A template is mutable", "'{0}' can be assigned, but that would change only a copy and never the contract; make it init or readonly", Rules.Ledger, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3010");

    private static readonly DiagnosticDescriptor Impure = new(
        "TW3011", "A template's code depends on more than the ledger", "'{0}' {1}", Rules.Ledger, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3011");

    private static readonly string[] Marks = ["Choice", "Ensure", "Signatory", "Observer", "ContractKey"];

    private static readonly string[] OutsideTypes = ["System.Console", "System.Environment", "System.Diagnostics.Process", "Tickwire.Ledger.ContractLedger", "Microsoft.Extensions.Logging.", "System.Net.Http.HttpClient", "System.Net.Sockets.",
        "System.Net.Dns", "System.Net.Mail.SmtpClient", "System.Data.Common.", "System.IO.File", "System.IO.Directory", "System.IO.Pipes."];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Mutable, Impure];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolStartAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolStartAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol template || !template.IsTemplate())
        {
            return;
        }

        var controllers = template.Marked("Choice").OfType<IMethodSymbol>().SelectMany(choice => new[] { choice.Named("Controller"), choice.Named("Observer") }).OfType<ISymbol>();
        ReachedCode.Visit(context, Marks.SelectMany(template.Marked).Concat(controllers), operation => operation.DescendantsAndSelf(), (operations, report) =>
        {
            // Of a call and the call that it is made on, one is enough.
            foreach (var operation in operations.Where(operation => WhyImpure(operation) is not null && !operation.Descendants().Any(inner => WhyImpure(inner) is not null)))
            {
                report(Diagnostic.Create(Impure, operation.Syntax.GetLocation(), TickHazards.Show(MemberOf(operation)!), WhyImpure(operation)));
            }
        });
        context.RegisterSymbolEndAction(end =>
        {
            foreach (var member in template.GetMembers().Where(member => !member.IsStatic && !member.IsImplicitlyDeclared && member.IsAssignable() && !member.Name.StartsWith("__", StringComparison.Ordinal) && Member.IsField(member)))
            {
                end.ReportDiagnostic(Diagnostic.Create(Mutable, member.Locations[0], member.Name));
            }
        });
    }

    private static ISymbol? MemberOf(IOperation operation) => operation is IObjectCreationOperation creation ? creation.Constructor : TickHazards.MemberOf(operation);

    private static string? WhyImpure(IOperation operation) => MemberOf(operation) is not { ContainingType: { } owner } member ? null : (owner.MetadataPath(), member.Name) switch
    {
        ("System.Environment", "NewLine") => null,
        ("System.Diagnostics.Stopwatch", _) or ("System.Environment", "TickCount" or "TickCount64") => "reads the clock; use the ledger's time, update.Time",
        _ when TickHazards.ClockOf(operation) is not null => "reads the clock; use the ledger's time, update.Time",
        ("System.Random" or "System.Security.Cryptography.RandomNumberGenerator", _) or ("System.Guid", "NewGuid" or "CreateVersion7") or ("System.IO.Path", "GetRandomFileName") => "is random; pass the value in as an argument",
        _ when TickHazards.WhyItWaits(operation) is not null || owner.Ancestors().Prepend(owner).Any(type => OutsideTypes.Any(outside => type.MetadataPath().StartsWith(outside, StringComparison.Ordinal))) =>
            "reaches outside the ledger, holds up every command, and is not undone by a refusal; do that in a trigger",
        _ => null,
    };
}
