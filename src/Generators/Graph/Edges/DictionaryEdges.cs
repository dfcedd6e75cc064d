using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Graph;

/// <summary>
/// Chooses the classes of this project's FIX dictionaries that get members on edges: those that its code names, and the components
/// and entries in them. All of a large dictionary's would take longer to compile than the dictionary itself.
/// </summary>
internal static class DictionaryEdges
{
    private static readonly ConditionalWeakTable<SyntaxTree, HashSet<string>> Identifiers = new();

    /// <summary>Makes a test of whether a name stands anywhere in the project's code.</summary>
    public static Func<string, bool> NamesIn(Compilation compilation, CancellationToken cancellation)
    {
        var files = compilation.SyntaxTrees.Select(tree => Identifiers.GetValue(tree, _ =>
            [.. tree.GetRoot(cancellation).DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText)])).ToList();
        return name => files.Exists(file => file.Contains(name));
    }

    public static IEnumerable<FixClassModel> ClassesOf(IEnumerable<ParsedDictionary> dictionaries) => dictionaries.SelectMany(parsed => parsed.Classes).SelectMany(model => model.AndNested);

    public static EquatableArray<string> FindNamed(Compilation compilation, IReadOnlyList<ParsedDictionary> dictionaries, CancellationToken cancellation) =>
        dictionaries.Count > 0 && NamesIn(compilation, cancellation) is var isNamed
            ? ClassesOf(dictionaries).Where(model => isNamed(model.Name.TrimStart('@'))).Select(model => model.FullName).ToEquatableArray()
            : default;

    public static IEnumerable<EdgesModel> Describe(EquatableArray<string> named, IEnumerable<ParsedDictionary> dictionaries)
    {
        var classes = ClassesOf(named.Count == 0 ? [] : dictionaries).ToLookup(model => model.FullName);
        return Closure.Of(named.SelectMany(name => classes[name].Take(1)), model => model.Properties.SelectMany(property => classes[property.Generated ?? ""].Take(1)), model => model.FullName)
            .Select(model => new EdgesModel(model.FullName, model.Properties.Select(property => new EdgeField(property.Name.TrimStart('@'), property.Type, property.HasName)).ToEquatableArray()));
    }
}
