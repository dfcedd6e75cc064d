using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators;
using Tickwire.Generators.Ledger;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Reports choices that can work only if two parties happen to be the same: their controller cannot see the contract, or they create one without its signatory.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AuthorityAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Blind = new(
        "TW3012", "A controller cannot see its contract", "'{0}' controls '{1}', but cannot see the contract; mark it [Observer]", Rules.Ledger, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3012");

    private static readonly DiagnosticDescriptor Unauthorized = new(
        "TW3013", "A choice lacks a signatory's authority", "'{0}' signs the new '{1}', but is neither a signatory of this contract nor the controller of '{2}'; let it accept a proposal",
        Rules.Ledger, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3013");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Blind, Unauthorized];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(AnalyzeChoice, SymbolKind.Method);
        context.RegisterOperationAction(AnalyzeCall, OperationKind.Invocation);
    }

    private static bool IsChoice(IMethodSymbol method) => method.ContainingType?.IsTemplate() == true && method.Mark("Choice") is not null;

    private static void AnalyzeChoice(SymbolAnalysisContext context)
    {
        if (context.Symbol is IMethodSymbol choice && IsChoice(choice) && choice.Named("Controller") is { } controller and not IParameterSymbol && IsStored(controller)
            && !MayCover(choice.ContainingType.Marked("Signatory").Concat(choice.ContainingType.Marked("Observer")), controller))
        {
            context.ReportDiagnostic(Diagnostic.Create(Blind, choice.Locations[0], controller.Name, choice.Name));
        }
    }

    private static void AnalyzeCall(OperationAnalysisContext context)
    {
        if (context is not { ContainingSymbol: IMethodSymbol choice, Operation: IInvocationOperation { TargetMethod: { Name: "Create", TypeArguments: [INamedTypeSymbol created] } create, Arguments: [var payload] } }
            || create.ContainingNamespace.MetadataPath() != TemplateSymbols.Namespace || !IsChoice(choice) || choice.Named("Controller") is not { } controller)
        {
            return;
        }

        var authority = choice.ContainingType.Marked("Signatory").Append(controller).ToList();
        foreach (var (field, value) in AssignmentsIn(payload.Value).Where(assignment => created.Marked("Signatory").Exists(signatory => signatory.Name.Equals(assignment.Field, StringComparison.OrdinalIgnoreCase))))
        {
            ISymbol? signer = value switch
            {
                IParameterReferenceOperation argument when argument.Parameter.ContainingSymbol.SameAs(choice) => argument.Parameter,
                IMemberReferenceOperation { Instance: IInstanceReferenceOperation, Member: var member } when IsStored(member) => member,
                _ => null,
            };
            if (signer is not null && value.Type.IsParty() && !MayCover(authority, signer) && !IsCompared(signer, choice))
            {
                context.ReportDiagnostic(Diagnostic.Create(Unauthorized, value.Syntax.GetLocation(), signer.Name, created.Name, choice.Name));
            }
        }
    }

    private static IEnumerable<(string Field, IOperation Value)> AssignmentsIn(IOperation? payload) => payload switch
    {
        IConversionOperation conversion => AssignmentsIn(conversion.Operand),
        IWithOperation copy => AssignmentsIn(copy.Initializer),
        IObjectCreationOperation creation => creation.Arguments.Select(argument => (argument.Parameter?.Name ?? "", argument.Value)).Concat(AssignmentsIn(creation.Initializer)),
        IObjectOrCollectionInitializerOperation members => members.Initializers.OfType<ISimpleAssignmentOperation>().Select(set => ((set.Target as IMemberReferenceOperation)?.Member.Name ?? "", set.Value)),
        _ => [],
    };

    private static bool IsStored(ISymbol member) => member is IParameterSymbol || (member is IPropertySymbol or IFieldSymbol && Member.IsField(member));

    /// <summary>Whether one of some parties is another, or is worked out from it, or a condition of the template relates that to others.</summary>
    private static bool MayCover(IEnumerable<ISymbol> parties, ISymbol party)
    {
        var template = party.ContainingType;
        var reached = Closure.Of(
            parties.Where(member => !IsStored(member)).Concat(template.Marked("Ensure")),
            member => NamesIn(member).SelectMany(name => template.GetMembers(name.Identifier.ValueText)).Where(other => !IsStored(other)),
            member => member.ToDisplayString());
        return parties.Any(party.SameAs) || (party is not IParameterSymbol && reached.SelectMany(NamesIn).Any(name => name.Identifier.ValueText == party.Name));
    }

    /// <summary>A choice may check for itself that an argument is a party whose authority it has.</summary>
    private static bool IsCompared(ISymbol party, IMethodSymbol choice) => NamesIn(choice).Any(name => name.Identifier.ValueText == party.Name
        && name.Parent is BinaryExpressionSyntax { OperatorToken.Text: "==" } or ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Contains" } } });

    private static IEnumerable<IdentifierNameSyntax> NamesIn(ISymbol member) => member.DeclaringSyntaxReferences.SelectMany(declaration => declaration.GetSyntax().DescendantNodes().OfType<IdentifierNameSyntax>());
}
