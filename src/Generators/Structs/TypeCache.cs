using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>What parsing one type gave.</summary>
internal interface IParsedType
{
    EquatableArray<Problem> Problems { get; }
}

/// <summary>
/// Parses only the marked types that an edit can have changed. Roslyn's own attribute provider binds every one after
/// every keystroke, which takes too long with a thousand of them. Here a type is parsed again only if a declaration has
/// changed that it mentions by name, directly or through other declarations.
/// </summary>
/// <param name="parse">Parses a type that has attributes, or gives null if it is of no interest.</param>
internal sealed class TypeCache<T>(Func<INamedTypeSymbol, StructContext, T?> parse)
    where T : class, IParsedType
{
    // Never changed once it is made, so that runs on several threads can each start from the last one to finish.
    private Snapshot _last = new([], [], []);

    public EquatableArray<T> Parse(Compilation compilation, SchemaTypes schemaTypes, CancellationToken cancellation)
    {
        var files = compilation.SyntaxTrees.Select(tree => DeclarationIndex.Of(tree, cancellation)).ToList();
        var declarations = files.SelectMany(file => file.Declarations).ToList();
        var fingerprints = new Dictionary<string, ulong>(declarations.Count);
        foreach (var declaration in declarations)
        {
            fingerprints.TryGetValue(declaration.Name, out ulong earlier);
            fingerprints[declaration.Name] = (earlier * 31) + declaration.Fingerprint;
        }

        var last = _last;
        object?[] environment =
            [schemaTypes, compilation.Options, compilation.AssemblyName, compilation.SyntaxTrees.FirstOrDefault()?.Options, files.Aggregate(0UL, (sum, file) => sum + file.GlobalFingerprint), .. compilation.ExternalReferences];
        var changed = Spread(last.Fingerprints.Keys.Concat(fingerprints.Keys).Where(name => !(last.Fingerprints.TryGetValue(name, out ulong old) && fingerprints.TryGetValue(name, out ulong now) && old == now)), declarations);
        bool isSameWorld = environment.SequenceEqual(last.Environment) && !files.Any(file => file.GlobalMentions.Overlaps(changed));

        var results = new Dictionary<string, T?>(last.Results.Count);
        SemanticModel? model = null;
        foreach (var declaration in declarations.Where(candidate => candidate.Syntax is TypeDeclarationSyntax { AttributeLists.Count: > 0 }))
        {
            // A problem has a position, which any edit can move.
            if (results.ContainsKey(declaration.Key) || (isSameWorld && !changed.Contains(declaration.Name) && last.Results.TryGetValue(declaration.Key, out var cached) && (results[declaration.Key] = cached) is not { Problems.Count: > 0 }))
            {
                continue;
            }

            model = model?.SyntaxTree == declaration.Syntax.SyntaxTree ? model : compilation.GetSemanticModel(declaration.Syntax.SyntaxTree);
            results[declaration.Key] = model.GetDeclaredSymbol(declaration.Syntax, cancellation) is INamedTypeSymbol type ? parse(type, new StructContext(model, schemaTypes, cancellation)) : null;
        }

        _last = new Snapshot(environment, fingerprints, results);
        return results.Values.OfType<T>().ToEquatableArray();
    }

    /// <summary>Adds the name of every declaration that mentions a changed one, until no more do.</summary>
    private static HashSet<string> Spread(IEnumerable<string> edited, List<Declaration> declarations)
    {
        var changed = new HashSet<string>(edited);
        for (List<string> newest = [.. changed]; newest.Count > 0;)
        {
            var wave = newest;
            newest = [.. declarations
                .Where(declaration => !changed.Contains(declaration.Name) && (wave.Count < declaration.Mentions.Count ? wave.Exists(declaration.Mentions.Contains) : changed.Overlaps(declaration.Mentions)))
                .Select(declaration => declaration.Name)];
            changed.UnionWith(newest);
        }

        return changed;
    }

    private sealed record Snapshot(object?[] Environment, Dictionary<string, ulong> Fingerprints, Dictionary<string, T?> Results);
}
