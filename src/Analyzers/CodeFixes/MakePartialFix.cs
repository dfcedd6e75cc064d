using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.CodeFixes;

/// <summary>Makes a struct, and the types around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class MakePartialFix : StructFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["TW2001"];

    private protected override string Title => "Make partial";

    private protected override IEnumerable<(SyntaxTree Tree, TextChange Change)> Plan(FixTarget target, CancellationToken cancellation) =>
        target.Nodes.SelectMany(node => node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>())
            .Where(declaration => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword))
            .Select(declaration => (declaration.SyntaxTree, new TextChange(new TextSpan(declaration.Keyword.SpanStart, 0), "partial ")));
}
