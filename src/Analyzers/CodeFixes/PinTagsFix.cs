using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Analyzers;

namespace Tickwire.CodeFixes;

/// <summary>Writes each field's present tag, so that the fields can be reordered.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class PinTagsFix : StructFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => [PinTagsAnalyzer.Id, "TW2005"];

    private protected override string Title => "Pin tags";

    private protected override IEnumerable<(SyntaxTree Tree, TextChange Change)> Plan(FixTarget target, CancellationToken cancellation)
    {
        var fields = FieldTags.Of(target.Type, cancellation);
        return TagEdits.Write(target.Semantics.Compilation, fields, fields.Where(field => !field.IsStated).ToDictionary(field => field, field => field.Tag));
    }
}
