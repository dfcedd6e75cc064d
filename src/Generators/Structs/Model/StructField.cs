using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>How generated code reaches a field's value.</summary>
internal enum Storage
{
    /// <summary>A private field that the generator declares, behind a partial property.</summary>
    Generated,

    /// <summary>A settable auto-property or field, by its name.</summary>
    Member,

    /// <summary>A field that C# does not let us name or assign, through an <c>UnsafeAccessor</c>.</summary>
    Hidden,

    /// <summary>A property whose accessors the user wrote, and which may throw.</summary>
    Custom,

    /// <summary>As <see cref="Custom"/>, with an <c>init</c> accessor, which is called through an <c>UnsafeAccessor</c>.</summary>
    CustomInit,
}

/// <summary>What a field becomes when the input does not have it.</summary>
internal enum Fallback
{
    /// <summary>Unset, or for an ordinary property its type's default.</summary>
    None,
    Constant,
    EmptyCollection,

    /// <summary>What a new instance has. This is for ordinary properties, which cannot be unset.</summary>
    Constructed,
}

/// <summary>A field of a struct.</summary>
internal sealed record StructField
{
    /// <summary>The member's name, without any <c>@</c>.</summary>
    public required string Name { get; init; }

    public required TypeShape Type { get; init; }

    public required int Tag { get; init; }

    /// <summary>The name in JSON and MessagePack, or null if those leave the field out.</summary>
    public string? JsonName { get; init; }

    /// <summary>How FIX carries it, or null if FIX leaves it out.</summary>
    public RecordField? Fix { get; init; }

    public bool OmitsJsonNull { get; init; }

    public bool IsSensitive { get; init; }

    /// <summary>The expressions that make its attributes.</summary>
    public EquatableArray<string> Attributes { get; init; }

    /// <summary>Whether its type is private, so that no member of the view can have it.</summary>
    public bool HasPrivateType { get; init; }

    public required string Accessibility { get; init; }

    /// <summary>How the partial property is declared, or null for an ordinary member.</summary>
    public PartialProperty? Partial { get; init; }

    public Storage Storage { get; init; }

    /// <summary>The metadata name of a hidden field.</summary>
    public string HiddenName { get; init; } = "";

    public Fallback Fallback { get; init; }

    /// <summary>The constant default, as C#.</summary>
    public string Constant { get; init; } = "";

    public bool HasInitializer { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether it can be assigned after construction.</summary>
    public bool IsSettable { get; init; }

    /// <summary>Its position among the fields that its type declares, which is also its bit in the masks.</summary>
    public int Index { get; init; }

    public string HasName { get; init; } = "";

    public string ClearName { get; init; } = "";

    public string Identifier => CSharp.Identifier(Name);

    public bool IsTracked => Partial is not null;

    public bool IsNullable => Type.Kind == ShapeKind.Nullable;

    public bool IsSupported => Type.Value.Kind != ShapeKind.Unsupported;

    public bool HasDefault => Fallback is Fallback.Constant or Fallback.EmptyCollection;

    /// <summary>Whether it is an ordinary reference that stays null until it is assigned, whatever its annotation says.</summary>
    public bool MayBeUnassigned => this is { IsTracked: false, IsRequired: false, Fallback: Fallback.None, Type.IsValueType: false };

    public bool RunsUserCode => Storage is Storage.Custom or Storage.CustomInit;
}

/// <summary>What the implementing half of a partial property must repeat.</summary>
/// <param name="Modifiers">The property's modifiers.</param>
/// <param name="Getter">The get accessor with its modifiers.</param>
/// <param name="Setter">The set or init accessor with its modifiers, or null.</param>
internal sealed record PartialProperty(string Modifiers, string? Getter, string? Setter);
