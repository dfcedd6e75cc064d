using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>The formats that an item asks for.</summary>
[Flags]
internal enum Formats
{
    None = 0,
    Fix = 1,
    Tagged = 2,
    Json = 4,
    MessagePack = 8,
    All = Fix | Tagged | Json | MessagePack,
}

/// <summary>The class of a message, a component or an entry. It holds no position, so an edit elsewhere in the dictionary changes nothing.</summary>
/// <param name="Namespace">Its namespace.</param>
/// <param name="Name">Its name.</param>
/// <param name="FullName">Its name as generated code gives it.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Formats">The formats to generate for.</param>
internal sealed record FixClassModel(string Namespace, string Name, string FullName, PartKind Kind, Formats Formats)
{
    /// <summary>Its name in the dictionary.</summary>
    public required string DictionaryName { get; init; }

    public required string BeginString { get; init; }

    public required string MsgType { get; init; }

    public required EquatableArray<FixPropertyModel> Properties { get; init; }

    /// <summary>The classes of the groups that are written out in it.</summary>
    public required EquatableArray<FixClassModel> Nested { get; init; }

    public IEnumerable<FixClassModel> AndNested => Nested.SelectMany(inner => inner.AndNested).Prepend(this);

    public bool Has(Formats format) => (Formats & format) != 0;
}

/// <summary>A field, a group or a component of a class.</summary>
/// <param name="Name">The property's name.</param>
/// <param name="Tag">Its FIX tag. A component has its lowest, for the tagged format.</param>
/// <param name="Kind">What it is.</param>
/// <param name="IsRequired">Whether the dictionary requires it.</param>
internal sealed record FixPropertyModel(string Name, int Tag, FixKind Kind, bool IsRequired)
{
    public required string Summary { get; init; }

    public required string JsonName { get; init; }

    public required string Backing { get; init; }

    public required string HasName { get; init; }

    public required string ClearName { get; init; }

    public required int LengthTag { get; init; }

    /// <summary>The generated type that it has or lists: an enum, a component or an entry. It is null for the others.</summary>
    public required string? Generated { get; init; }

    /// <summary>How many cells it takes in a <c>FixView</c>.</summary>
    public required int Cells { get; init; }

    public bool IsValueType => Kind is not (FixKind.Text or FixKind.Data or FixKind.Group or FixKind.Component);

    public bool IsNullable => !IsRequired && Kind != FixKind.Component;

    /// <summary>Its type, without a <c>?</c>.</summary>
    public string Type => Kind == FixKind.Group ? $"global::System.Collections.Generic.List<{Generated}>" : Generated ?? FixTypes.Of(Kind);
}

/// <summary>The values that a dictionary lists for a field: an enum for characters and numbers, and constants for text.</summary>
internal sealed record FixEnumModel(string Name, string FullName, int Tag, FixKind Kind, EquatableArray<(string Name, string Code, string Description)> Values);

/// <summary>All that is generated once for a dictionary.</summary>
internal sealed record FixCatalogModel(string Namespace, string BeginString, EquatableArray<(string MsgType, string FullName)> Messages, EquatableArray<string> SchemaLines);

internal static class FixTypes
{
    /// <summary>Gives the C# type of a kind of field that is not a group or a component.</summary>
    public static string Of(FixKind kind) => kind switch
    {
        FixKind.Text => "string",
        FixKind.Char => "char",
        FixKind.Boolean => "bool",
        FixKind.Integer => "long",
        FixKind.Decimal => "decimal",
        FixKind.Date => "global::System.DateOnly",
        FixKind.Time => "global::Tickwire.FixTime",
        FixKind.Timestamp => "global::Tickwire.FixTimestamp",
        _ => "byte[]",
    };

    /// <summary>Gives the underlying type of a generated enum, which has the tagged bytes of the field without its values.</summary>
    public static string Underlying(FixKind kind) => kind == FixKind.Char ? "ushort" : "long";

    public static int CellsOf(FixKind kind) => kind is FixKind.Data or FixKind.Group ? 2 : 1;
}
