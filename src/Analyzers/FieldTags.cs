using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Analyzers.WireLock;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>A field's declaration, the tag that it counts to, its <c>[Tag]</c> if it has one, and whether that or a FIX attribute states the tag.</summary>
internal sealed record FieldTag(SyntaxNode Declaration, long Tag, AttributeSyntax? Attribute, bool IsStated);

/// <summary>The tags of a struct as they are written. The generator's model will not do for the fixes, since it renumbers duplicates.</summary>
internal static class FieldTags
{
    public static List<FieldTag> Of(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var fields = new List<FieldTag>();
        long next = FirstTag(type);
        foreach (var member in Member.FindAll(type, cancellation))
        {
            var attribute = member.Attribute(Symbols.TagAttribute);
            long tag = member.TagSource?.Argument(0) as int? ?? next;
            fields.Add(new FieldTag(member.Syntax, tag, attribute?.ApplicationSyntaxReference?.GetSyntax(cancellation) as AttributeSyntax, IsStated: member.TagSource is not null));
            next = tag is >= 0 and <= TagParser.MaxTag ? tag + 1 : next;
        }

        return fields;
    }

    /// <summary>Gives, in turn, the tags above all that the type has, inherits, or has in the wire lock. A gap may be a removed field's, so gaps come last.</summary>
    public static IEnumerable<long> Free(INamedTypeSymbol type, SemanticModel semantics, AnalyzerOptions options, CancellationToken cancellation)
    {
        var taken = new HashSet<long>(Of(type, cancellation).Select(field => field.Tag));
        taken.UnionWith(StructParser.Parse(type, semantics, cancellation).Model?.InheritedFields.Select(field => (long)field.Tag) ?? []);
        if (LockFile.Find(options, cancellation)?.Layout is { } layout && layout.Structs.TryGetValue(StructCapture.NameOf(type), out var shipped))
        {
            taken.UnionWith(shipped.Fields.Concat(shipped.Retired).Select(field => (long)field.Tag));
        }

        long first = FirstTag(type);
        for (long tag = taken.Append(first - 1).Max() + 1; ; tag++)
        {
            tag = tag > TagParser.MaxTag ? first : tag;
            if (taken.Add(tag))
            {
                yield return tag;
            }
        }
    }

    private static long FirstTag(INamedTypeSymbol type) => TagParser.TagsPerLevel * type.Ancestors().Count(Symbols.IsStruct);
}
