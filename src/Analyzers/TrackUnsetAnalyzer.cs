using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Points out the auto-properties of a struct that could tell unset from zero if they were partial.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TrackUnsetAnalyzer : DiagnosticAnalyzer
{
    internal const string Id = "TW3002";

    private static readonly DiagnosticDescriptor Rule = new(
        Id, "A property cannot be unset", "'{0}' cannot tell an absent value from its type's default; make it partial to track that", Rules.Structs, DiagnosticSeverity.Info, true, null, Rules.HelpPage + "tw3002");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.Property);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        // A constructor can assign a property without a setter only while it is an auto-property.
        if (context.Symbol is IPropertySymbol { SetMethod: not null, DeclaringSyntaxReferences: [var reference] } property
            && property.ContainingType.IsStruct()
            && reference.GetSyntax(context.CancellationToken) is PropertyDeclarationSyntax { AccessorList: { } list } syntax
            && !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)
            && list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null })
            && !syntax.AttributeLists.Any(attributes => attributes.Target?.Identifier.ValueText == "field")
            && Member.IsField(property))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, property.Locations[0], property.Name));
        }
    }
}
