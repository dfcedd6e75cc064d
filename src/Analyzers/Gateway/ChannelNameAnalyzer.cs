using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Tickwire.Generators;
using Tickwire.Generators.Gateway;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Reports a channel's name in a string that no <c>[Channels]</c> class in sight declares, and that no code of the project adds.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ChannelNameAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor NoSuchChannel = new(
        "TW3009", "No channel has this name", "There is no channel '{0}'{1}", Rules.Gateway, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3009");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [NoSuchChannel];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.GetTypeByMetadataName(ChannelsParser.BaseType)?.ContainingAssembly is { } gateway)
            {
                var known = new Lazy<HashSet<string>>(() => FindNames(start.Compilation, gateway));
                start.RegisterOperationAction(use => Analyze(use, gateway, known), OperationKind.Invocation, OperationKind.SimpleAssignment);
            }
        });
    }

    private static void Analyze(OperationAnalysisContext context, IAssemblySymbol gateway, Lazy<HashSet<string>> known)
    {
        var names = context.Operation switch
        {
            IInvocationOperation { TargetMethod: { Name: "Of" or "Except" or "FindChannel" } method, Arguments: [var only] } when method.ContainingAssembly.SameAs(gateway) => only.Value,
            IAssignmentOperation { Target: IPropertyReferenceOperation { Property: { Name: "Include" or "Exclude" or "Channel" } property } } set when property.ContainingAssembly.SameAs(gateway) => set.Value,
            _ => null,
        };
        foreach (var (name, place) in names is null ? [] : ConstantTexts.In(names))
        {
            if (known.Value.Count > 0 && !known.Value.Contains(name) && !known.Value.Contains(ChannelParser.RouteName(name)))
            {
                context.ReportDiagnostic(Diagnostic.Create(NoSuchChannel, place, name, Spelling.Hint(name, known.Value)));
            }
        }
    }

    /// <returns>None if they cannot be known: the project sees no channels class, or adds a channel whose name is no literal.</returns>
    private static HashSet<string> FindNames(Compilation compilation, IAssemblySymbol gateway)
    {
        var declared = compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => assembly.Modules.Any(module => module.ReferencedAssemblies.Any(used => used.Name == gateway.Name)))
            .Append(compilation.Assembly).SelectMany(assembly => assembly.GlobalNamespace.AllTypes()).SelectMany(ChannelParser.NamesOf).ToList();
        var added = compilation.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>())
            .Where(call => call.Expression is MemberAccessExpressionSyntax { Name: GenericNameSyntax { Identifier.ValueText: "AddChannel" or "AddListChannel" or "AddBasket" } } && call.ArgumentList.Arguments.Count == 1)
            .Select(call => (call.ArgumentList.Arguments[0].Expression as LiteralExpressionSyntax)?.Token.ValueText).ToList();
        return declared.Count == 0 || added.Contains(null) ? [] : [.. declared, .. added.OfType<string>()];
    }
}
