using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Tickwire.CodeFixes;

/// <summary>A type, and the places in it that are to be fixed.</summary>
internal sealed class FixTarget(INamedTypeSymbol type, SemanticModel semantics, AnalyzerOptions options)
{
    public INamedTypeSymbol Type => type;

    public SemanticModel Semantics => semantics;

    public AnalyzerOptions Options => options;

    /// <summary>The node of each diagnostic.</summary>
    public List<SyntaxNode> Nodes { get; } = [];
}
