using Microsoft.CodeAnalysis;
using Tickwire.CompilerServices;
using Tickwire.Generators.Fix;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Gives the present layout of the classes of a FIX dictionary, with the place of each field in its file.</summary>
internal static class DictionaryCapture
{
    public static IEnumerable<StructLayout> Structs(ParsedDictionary parsed) => parsed.Classes.SelectMany(model => model.AndNested).Select(model =>
        new StructLayout(StructCapture.Plain(model.FullName), parsed.PlaceOf(model.FullName).ToLocation())
        {
            Fields = [.. model.Properties.Select(property =>
                new FieldLayout(property.Tag, property.Name, WireType(property), property.JsonName, IsRequired: false, parsed.PlaceOf($"{model.FullName}.{property.Name}").ToLocation()))],
        });

    public static IEnumerable<INamedTypeSymbol> Enums(ParsedDictionary parsed, Compilation compilation) =>
        parsed.Enums.Where(model => model.Kind != FixKind.Text).Select(model => compilation.Assembly.GetTypeByMetadataName(StructCapture.Plain(model.FullName))).OfType<INamedTypeSymbol>();

    // No field is ever written as null, so one may become required or optional freely.
    private static string WireType(FixPropertyModel property) =>
        StructCapture.Plain(property.Kind switch { FixKind.Data => "bytes", FixKind.Group => $"list<{property.Generated}>", _ => property.Type });
}
