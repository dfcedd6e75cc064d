using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Analyzers;

namespace Tickwire.CodeFixes;

/// <summary>Makes an auto-property partial, so that it knows whether it is set.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class TrackUnsetFix : StructFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => [TrackUnsetAnalyzer.Id];

    private protected override string Title => "Track unset";

    private protected override IEnumerable<(SyntaxTree Tree, TextChange Change)> Plan(FixTarget target, CancellationToken cancellation) =>
        target.Nodes.OfType<PropertyDeclarationSyntax>().Select(property => (property.SyntaxTree, new TextChange(new TextSpan(property.Type.SpanStart, 0), "partial ")));
}
