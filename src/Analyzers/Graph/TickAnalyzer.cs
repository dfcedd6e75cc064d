using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators;
using Tickwire.Generators.Graph;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Reports waiting and the wall clock in a tick: in a node's <c>OnTick</c> and the members of its class that it reaches, and in operators' lambdas.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TickAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Waits = new(
        "TW3006", "A tick blocks, or starts asynchronous work", "{0}, so it has no place in a tick; do that work in an ISource, or behind ToChannel", Rules.Graph, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3006");

    private static readonly DiagnosticDescriptor ReadsClock = new(
        "TW3007", "A tick reads the clock", "'{0}' is not the graph's time in a simulation or a replay; use a node's Now, or an edge's Times()", Rules.Graph, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3007");

    private static readonly string[] LambdaOperators = ["Select", "Where", "Scan", "Combine", "ForEach", "GroupBy"];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Waits, ReadsClock];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.GetTypeByMetadataName("Tickwire.Graph.Edge") is { } edge)
            {
                start.RegisterSymbolStartAction(AnalyzeNode, SymbolKind.NamedType);
                start.RegisterOperationAction(call => AnalyzeOperator(call, edge.ContainingAssembly), OperationKind.Invocation);
            }
        });
    }

    private static void AnalyzeNode(SymbolStartAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol node || !node.IsNode())
        {
            return;
        }

        ReachedCode.Visit(context, node.GetMembers(NodeParser.Tick).Where(tick => tick is IMethodSymbol { Parameters.IsEmpty: true }), RunAtOnce, Report);
    }

    private static void AnalyzeOperator(OperationAnalysisContext context, IAssemblySymbol graph)
    {
        if (context.Operation is IInvocationOperation { TargetMethod: var method } call && method.ContainingAssembly.SameAs(graph) && LambdaOperators.Contains(method.Name))
        {
            var lambdas = call.Arguments.Select(argument => (argument.Value as IDelegateCreationOperation)?.Target).OfType<IAnonymousFunctionOperation>();
            Report(lambdas.SelectMany(RunAtOnce), context.ReportDiagnostic);
        }
    }

    /// <summary>Gives an operation and those in it, but not the code that it hands to another thread, or that follows an await.</summary>
    private static IEnumerable<IOperation> RunAtOnce(IOperation operation) =>
        operation is ILocalFunctionOperation { Symbol.IsAsync: true } or IAnonymousFunctionOperation { Symbol.IsAsync: true } || IsHandedOver(operation)
            ? [operation]
            : operation.ChildOperations.SelectMany(RunAtOnce).Prepend(operation);

    private static bool IsHandedOver(IOperation operation) => operation is IDelegateCreationOperation { Parent: IArgumentOperation { Parameter: { } parameter } }
        && parameter.ContainingType.ContainingNamespace.MetadataPath().StartsWith("System.Threading", StringComparison.Ordinal);

    private static void Report(IEnumerable<IOperation> operations, Action<Diagnostic> report)
    {
        foreach (var operation in operations)
        {
            if (TickHazards.WhyItWaits(operation) is { } cause)
            {
                report(Diagnostic.Create(Waits, operation.Syntax.GetLocation(), cause));
            }
            else if (TickHazards.ClockOf(operation) is { } clock)
            {
                report(Diagnostic.Create(ReadsClock, operation.Syntax.GetLocation(), clock));
            }
        }
    }
}
