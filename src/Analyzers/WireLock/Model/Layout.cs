using Microsoft.CodeAnalysis;

namespace Tickwire.Analyzers.WireLock;

/// <summary>What a project puts on the wire, as its lock records it or as its code has it now.</summary>
internal sealed class Layout
{
    public SortedDictionary<string, StructLayout> Structs { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, EnumLayout> Enums { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, SchemaLayout> Schemas { get; } = new(StringComparer.Ordinal);
}

/// <summary>A struct with all its fields, inherited ones too. Here and below, <c>Where</c> is a line of the lock or a declaration.</summary>
internal sealed record StructLayout(string Name, Location Where)
{
    public List<FieldLayout> Fields { get; init; } = [];

    /// <summary>The fields that were removed, whose tags stay reserved.</summary>
    public List<FieldLayout> Retired { get; init; } = [];

    public List<SubtypeLayout> Subtypes { get; init; } = [];
}

internal sealed record FieldLayout(int Tag, string Name, string Type, string? JsonName, bool IsRequired, Location Where)
{
    /// <summary>Whether it reads every value that the other field was written with.</summary>
    public bool Reads(FieldLayout shipped) => Type == shipped.Type || Type == shipped.Type + "?";
}

internal sealed record SubtypeLayout(string Name, string Type, Location Where);

internal sealed record EnumLayout(string Name, string Type, Location Where)
{
    public List<EnumValue> Values { get; init; } = [];
}

internal sealed record EnumValue(string Name, decimal Number, Location Where);
