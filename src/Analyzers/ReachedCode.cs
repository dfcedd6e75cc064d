using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators;

namespace Tickwire.Analyzers;

/// <summary>Follows some members of a class through the others of that class which they call.</summary>
internal static class ReachedCode
{
    /// <param name="context">The class.</param>
    /// <param name="roots">The members to start from.</param>
    /// <param name="within">Gives an operation, and those in it that count.</param>
    /// <param name="check">Takes every operation that is reached, once the class has been analyzed.</param>
    public static void Visit(SymbolStartAnalysisContext context, IEnumerable<ISymbol> roots, Func<IOperation, IEnumerable<IOperation>> within, Action<IEnumerable<IOperation>, Action<Diagnostic>> check)
    {
        var bodies = new ConcurrentDictionary<ISymbol, ImmutableArray<IOperation>>(SymbolEqualityComparer.Default);
        context.RegisterOperationBlockAction(block => bodies[(block.OwningSymbol as IMethodSymbol)?.PartialDefinitionPart ?? block.OwningSymbol] = block.OperationBlocks);
        context.RegisterSymbolEndAction(end =>
        {
            var reached = Closure.Of(
                roots.Select(root => (root as IPropertySymbol)?.GetMethod ?? root),
                member => OperationsOf(member).Select(Callee).OfType<ISymbol>().Where(callee => bodies.ContainsKey(callee) && callee is not IMethodSymbol { IsAsync: true }),
                member => member.ToDisplayString());
            check(reached.SelectMany(OperationsOf), end.ReportDiagnostic);
        });

        IEnumerable<IOperation> OperationsOf(ISymbol member) => bodies.TryGetValue(member, out var blocks) ? blocks.SelectMany(within) : [];
    }

    private static ISymbol? Callee(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod.OriginalDefinition,
        IMethodReferenceOperation group => group.Method.OriginalDefinition,
        IPropertyReferenceOperation read => read.Property.GetMethod?.OriginalDefinition,
        _ => null,
    };
}
