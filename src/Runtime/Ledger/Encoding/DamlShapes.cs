using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>How a struct's shape looks to Daml.</summary>
internal static class DamlShapes
{
    public const string SubtypeMember = "$type";

    /// <summary>A struct with subtypes is a variant. Its cases are those, and itself unless it is abstract.</summary>
    /// <returns>None for a struct that is only a record.</returns>
    public static List<(string Name, StructMetadata Type)> CasesOf(StructMetadata type) =>
        FieldShape.SubtypesOf(type).ToList() is [_, ..] subtypes ? [.. subtypes.Append((type.Name, type)).Where(option => !option.Item2.Type.IsAbstract)] : [];

    public static IEnumerable<FieldMetadata> FieldsOf(StructMetadata type) => type.Fields.Where(field => field.JsonName is not null);

    /// <summary>Whether the order of a collection's items means nothing.</summary>
    public static bool IsSet(FieldShape collection) => collection.Type.Name.EndsWith("Set`1", StringComparison.Ordinal);

    /// <summary>Gives the key and the value of a dictionary, or null for a list.</summary>
    public static (FieldShape Key, FieldShape Value)? EntryOf(FieldShape collection) => collection.Parts[0] is { Kind: FieldKind.Entry, Parts: [var key, var value] } ? (key, value) : null;
}
