using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>The compilation that a type is parsed in, and the problems found in it so far.</summary>
internal sealed class StructContext(SemanticModel model, SchemaTypes schemaTypes, CancellationToken cancellation)
{
    public Compilation Compilation => model.Compilation;

    public SchemaTypes SchemaTypes => schemaTypes;

    public CancellationToken Cancellation => cancellation;

    public List<Problem> Problems { get; } = [];

    public SortedSet<string> DisabledWarnings { get; } = new(StringComparer.Ordinal);

    /// <summary>Makes a context for a base type, whose problems are reported when it is parsed for itself.</summary>
    public StructContext Quiet() => new(model, schemaTypes, cancellation);

    public SemanticModel ModelFor(SyntaxNode node) => node.SyntaxTree == model.SyntaxTree ? model : Compilation.GetSemanticModel(node.SyntaxTree);

    public void Report(DiagnosticDescriptor rule, Location location, params string[] arguments) => Problems.Add(new Problem(rule, Place.Of(location), arguments));

    /// <summary>Notes the warning that generated code would get for naming an obsolete or experimental symbol.</summary>
    public void WillName(ISymbol symbol)
    {
        if (symbol.Attribute("System.ObsoleteAttribute") is { } obsolete)
        {
            Disable(obsolete.Argument("DiagnosticId") as string ?? "CS0612, CS0618");
        }

        if (symbol.Attribute("System.Diagnostics.CodeAnalysis.ExperimentalAttribute")?.Argument(0) is string id)
        {
            Disable(id);
        }
    }

    private void Disable(string ids)
    {
        if (ids.Length > 0 && ids.All(next => char.IsLetterOrDigit(next) || next is '_' or ',' or ' '))
        {
            DisabledWarnings.Add(ids);
        }
    }
}
