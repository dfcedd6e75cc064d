using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>The types that schemas in this project will give. Generators cannot see each other's output, so to the compiler these are still errors.</summary>
/// <param name="Messages">The full names of the Kafka messages.</param>
internal sealed record SchemaTypes(EquatableArray<string> Messages)
{
    /// <summary>Finds the message that an unresolved name means, as the compiler will once the message exists.</summary>
    public string? Resolve(ITypeSymbol unresolved, SyntaxNode place, Compilation compilation)
    {
        string typed = unresolved.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString().Replace("@", "");
        var matches = Messages.Where(name => Plain(name) == typed || Plain(name).EndsWith("." + typed, StringComparison.Ordinal)).ToList();
        if (matches.Count <= 1)
        {
            return matches.FirstOrDefault();
        }

        string[] enclosing = [.. place.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse().SelectMany(space => space.Name.ToString().Split('.'))];
        string[] outward = [.. Enumerable.Range(0, enclosing.Length + 1).Reverse().Select(count => string.Concat(enclosing.Take(count).Select(part => part + ".")))];
        var imported = place.Ancestors().SelectMany(node => node.ChildNodes().OfType<UsingDirectiveSyntax>())
            .Concat(compilation.SyntaxTrees.SelectMany(tree => ((CompilationUnitSyntax)tree.GetRoot()).Usings.Where(import => import.GlobalKeyword.RawKind != 0)))
            .Where(import => import.Alias is null)
            .SelectMany(import => outward.Select(prefix => $"{prefix}{import.Name}."));
        return outward.Concat(imported).Select(prefix => matches.Find(name => Plain(name) == Plain(prefix) + typed)).FirstOrDefault(name => name is not null);
    }

    private static string Plain(string name) => name.Replace("global::", "").Replace("@", "");
}
