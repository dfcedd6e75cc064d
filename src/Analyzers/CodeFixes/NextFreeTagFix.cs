using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Analyzers;

namespace Tickwire.CodeFixes;

/// <summary>Gives a field whose tag is taken one that is not, and keeps the fields after it where they are.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class NextFreeTagFix : StructFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["TW2003"];

    private protected override string Title => "Take the next free tag";

    private protected override IEnumerable<(SyntaxTree Tree, TextChange Change)> Plan(FixTarget target, CancellationToken cancellation)
    {
        var fields = FieldTags.Of(target.Type, cancellation);
        var tags = new Dictionary<FieldTag, long>();
        using var free = FieldTags.Free(target.Type, target.Semantics, target.Options, cancellation).GetEnumerator();

        // Variables that are declared together share their attribute, and each diagnostic on it stands for one of the last of them.
        var duplicates = target.Nodes.GroupBy(node => node)
            .SelectMany(nodes => fields.Where(field => field.Declaration == nodes.Key || field.Attribute == nodes.Key).Reverse().Take(nodes.Count()))
            .ToList();
        bool followsChange = false;
        foreach (var field in fields)
        {
            bool moves = duplicates.Contains(field) && free.MoveNext();
            if (moves || (followsChange && !field.IsStated))
            {
                tags[field] = moves ? free.Current : field.Tag;
            }

            followsChange = moves;
        }

        return TagEdits.Write(target.Semantics.Compilation, fields, tags);
    }
}
