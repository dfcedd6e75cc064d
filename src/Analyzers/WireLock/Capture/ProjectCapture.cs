using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers.WireLock;

/// <summary>The present layout of one compilation. Each part is worked out when it is first asked for.</summary>
internal sealed class ProjectCapture(Compilation compilation, AnalyzerOptions options)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, StructCapture?> _structs = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<AdditionalText, List<SchemaLayout>?> _schemas = new();

    public IEnumerable<INamedTypeSymbol> Types => compilation.Assembly.GlobalNamespace.AllTypes();

    public IEnumerable<AdditionalText> Files => options.AdditionalFiles;

    public StructCapture? Struct(INamedTypeSymbol type, CancellationToken cancellation) => _structs.GetOrAdd(type, _ => StructCapture.Of(type, compilation, cancellation));

    /// <returns>Nothing for a file that is not a schema, and null for a schema with errors.</returns>
    public List<SchemaLayout>? Schemas(AdditionalText file, CancellationToken cancellation) =>
        _schemas.GetOrAdd(file, _ => SchemaFile.From(file, options.AnalyzerConfigOptionsProvider, "KafkaSchema") is { } schema ? SchemaCapture.Of(schema, cancellation) : []);

    /// <summary>Gives the classes of the dictionaries that have no errors.</summary>
    public IEnumerable<StructLayout> FixClasses(CancellationToken cancellation) =>
        FixDictionaries.Parse(options, cancellation).Where(parsed => parsed.Problems.Count == 0).SelectMany(DictionaryCapture.Structs);

    /// <returns>Null if any part has errors.</returns>
    public Layout? Whole(CancellationToken cancellation)
    {
        var structs = Types.Where(Symbols.IsStruct).Select(type => Struct(type, cancellation)).ToList();
        var schemas = Files.Select(file => Schemas(file, cancellation)).ToList();
        var dictionaries = FixDictionaries.Parse(options, cancellation);
        if (structs.Contains(null) || schemas.Contains(null) || dictionaries.Exists(parsed => parsed.Problems.Count > 0))
        {
            return null;
        }

        var layout = new Layout();
        foreach (var type in structs.Select(capture => capture!.Layout).Concat(FixClasses(cancellation)))
        {
            layout.Structs[type.Name] = type;
        }

        var enums = structs.SelectMany(capture => capture!.Enums).Concat(dictionaries.SelectMany(parsed => DictionaryCapture.Enums(parsed, compilation)));
        foreach (var type in enums.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default).Select(StructCapture.OfEnum))
        {
            layout.Enums[type.Name] = type;
        }

        foreach (var schema in schemas.SelectMany(found => found!))
        {
            layout.Schemas[schema.Name] = schema;
        }

        return layout;
    }
}
