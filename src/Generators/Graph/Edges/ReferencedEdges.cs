using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>Gives members on edges to the structs of other assemblies, which need not know of graphs, and to those of their FIX classes that are in use.</summary>
internal static class ReferencedEdges
{
    // The compiler keeps an assembly's symbols from one edit to the next.
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<Candidate>> Candidates = new();

    public static EquatableArray<EdgesModel> Find(Compilation compilation, IReadOnlyList<ParsedDictionary> dictionaries, CancellationToken cancellation)
    {
        var candidates = compilation.References
            .Where(reference => reference.Properties.Aliases is [] || reference.Properties.Aliases.Contains("global"))
            .Select(compilation.GetAssemblyOrModuleSymbol).OfType<IAssemblySymbol>().Distinct<IAssemblySymbol>(SymbolEqualityComparer.Default)
            .Where(assembly => assembly.Modules.Any(module => module.ReferencedAssemblies.Any(used => used.Name == "Tickwire")))
            .SelectMany(assembly => Candidates.GetValue(assembly, _ => [.. assembly.GlobalNamespace.AllTypes().Where(IsCandidate).Select(type => new Candidate(type))]))
            .ToLookup(candidate => candidate.FullName);
        if (candidates.Count == 0 || compilation.SyntaxTrees.FirstOrDefault() is not { } anyFile)
        {
            return default;
        }

        // Generated code could not tell apart two types of one name.
        var ours = new HashSet<string>(DictionaryEdges.ClassesOf(dictionaries).Select(model => model.FullName));
        var unique = candidates.Where(same => same.Count() == 1 && !ours.Contains(same.Key) && compilation.Assembly.GetTypeByMetadataName(same.First().TopName) is null)
            .ToDictionary(same => same.Key, same => same.First());
        var isNamed = DictionaryEdges.NamesIn(compilation, cancellation);
        var wanted = Closure.Of(
            unique.Values.Where(candidate => candidate.IsStruct || isNamed(candidate.Type.Name)),
            candidate => candidate.FieldTypes.Where(unique.ContainsKey).Select(name => unique[name]),
            candidate => candidate.FullName);
        var semantics = compilation.GetSemanticModel(anyFile);
        return wanted.Select(candidate => candidate.Describe(new StructContext(semantics, SchemaTypes.None, cancellation))).OfType<EdgesModel>().ToEquatableArray();
    }

    private static bool IsCandidate(INamedTypeSymbol type) =>
        type.AndContainers().All(level => level.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal)
        && (type.IsStruct() || SchemaType.Of(type) is { Kind: SchemaKind.FixClass or SchemaKind.FixEntry });

    private sealed class Candidate(INamedTypeSymbol type)
    {
        private (string? Project, EdgesModel? Model)? _described;

        public INamedTypeSymbol Type => type;

        public string FullName { get; } = type.FullName();

        public string TopName { get; } = type.AndContainers().Last().MetadataPath();

        public bool IsStruct { get; } = type.IsStruct();

        public string[] FieldTypes => field ??= [.. type.GetMembers().Where(member => member is IPropertySymbol or IFieldSymbol).SelectMany(member => Member.TypeOf(member).Parts()).Select(Symbols.FullName).Distinct()];

        public EdgesModel? Describe(StructContext context)
        {
            // Which internals can be seen depends on the project that asks.
            if (_described is not { } known || known.Project != context.Compilation.AssemblyName)
            {
                _described = known = (context.Compilation.AssemblyName, IsStruct ? StructEdgesParser.Parse(context, type) : DescribeFixClass());
            }

            return known.Model;
        }

        /// <summary>In a dictionary's class, each field is followed by the property that tells whether it is set.</summary>
        private EdgesModel DescribeFixClass()
        {
            var properties = type.GetMembers().OfType<IPropertySymbol>().Where(property => property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false }).ToList();
            return new EdgesModel(FullName, properties.Zip(properties.Skip(1), (field, has) => (Field: field, Has: has))
                .Where(pair => pair.Field.SetMethod is { IsInitOnly: false, DeclaredAccessibility: Accessibility.Public } && pair.Has is { SetMethod: null, Type.SpecialType: SpecialType.System_Boolean } && pair.Has.Name.StartsWith("Has", StringComparison.Ordinal))
                .Select(pair => new EdgeField(pair.Field.Name, pair.Field.Type.FullName().TrimEnd('?'), pair.Has.Name))
                .ToEquatableArray());
        }
    }
}
