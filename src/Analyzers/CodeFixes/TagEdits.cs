using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Analyzers;

namespace Tickwire.CodeFixes;

/// <summary>Adds or changes the <c>[Tag]</c> of fields.</summary>
internal static class TagEdits
{
    public static IEnumerable<(SyntaxTree Tree, TextChange Change)> Write(Compilation compilation, List<FieldTag> fields, Dictionary<FieldTag, long> tags)
    {
        foreach (var declared in fields.GroupBy(field => field.Declaration is VariableDeclaratorSyntax ? field.Declaration.Parent!.Parent! : field.Declaration).Where(group => group.Any(tags.ContainsKey)))
        {
            var declaration = declared.Key;
            string name = NameAt(compilation, declaration);
            var first = declared.First();
            if (tags.ContainsKey(first) || !first.IsStated)
            {
                yield return (declaration.SyntaxTree, first.Attribute is { } attribute
                    ? Renumber(attribute, Number(first))
                    : new TextChange(new TextSpan(AfterAttributes(declaration), 0), $"[{name}({Number(first)})] "));
            }

            // An attribute on "int a, b;" would give both one tag, so each later variable gets a declaration of its own.
            foreach (var field in declared.Skip(1))
            {
                var shared = (FieldDeclarationSyntax)declaration;
                var others = shared.AttributeLists.SelectMany(list => list.Attributes).Where(other => other != field.Attribute).Select(other => $"[{other}] ");
                var comma = field.Declaration.GetFirstToken().GetPreviousToken();
                string head = $"{string.Concat(others)}[{name}({Number(field)})] {string.Concat(shared.Modifiers.Select(modifier => modifier.Text + " "))}{shared.Declaration.Type} ";
                yield return (declaration.SyntaxTree, new TextChange(comma.Span, ";"));
                yield return (declaration.SyntaxTree, new TextChange(new TextSpan(field.Declaration.SpanStart, 0), head));
            }
        }

        string Number(FieldTag field) => (tags.TryGetValue(field, out long tag) ? tag : field.Tag).ToString(CultureInfo.InvariantCulture);
    }

    private static TextChange Renumber(AttributeSyntax attribute, string number) => attribute.ArgumentList?.Arguments.FirstOrDefault() is { } argument
        ? new TextChange(argument.Expression.Span, number)
        : new TextChange(TextSpan.FromBounds(attribute.Name.Span.End, attribute.Span.End), $"({number})");

    private static int AfterAttributes(SyntaxNode declaration) => declaration.ChildNodesAndTokens().First(child => child.AsNode() is not AttributeListSyntax).SpanStart;

    private static string NameAt(Compilation compilation, SyntaxNode declaration)
    {
        var semantics = compilation.GetSemanticModel(declaration.SyntaxTree);
        string? name = compilation.GetTypeByMetadataName("Tickwire.TagAttribute")?.ToMinimalDisplayString(semantics, declaration.SpanStart);
        return name is not null && name.EndsWith("TagAttribute", StringComparison.Ordinal) ? name.Substring(0, name.Length - "Attribute".Length) : "global::Tickwire.Tag";
    }
}
