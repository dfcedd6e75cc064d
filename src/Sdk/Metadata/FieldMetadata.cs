using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Describes a field of a struct. It is generated, and uses no reflection.</summary>
public sealed class FieldMetadata
{
    private readonly FieldTraits _traits;
    private readonly Func<object, object?> _get;

    internal FieldMetadata(string name, string? jsonName, int tag, Type type, FieldTraits traits, Attribute[] attributes, Func<object, object?> get) =>
        (Name, JsonName, Tag, Type, _traits, Attributes, _get) = (name, jsonName, tag, type, traits, attributes.AsReadOnly(), get);

    /// <summary>The name in C#.</summary>
    public string Name { get; }

    /// <summary>The name in JSON and MessagePack, or null if those leave the field out.</summary>
    public string? JsonName { get; }

    /// <summary>The number in the tagged format.</summary>
    public int Tag { get; }

    /// <summary>The declared type.</summary>
    public Type Type { get; }

    /// <summary>The attributes on the field.</summary>
    public IReadOnlyList<Attribute> Attributes { get; }

    /// <summary>Whether the field may be null.</summary>
    public bool IsNullable => _traits.HasFlag(FieldTraits.Nullable);

    /// <summary>Whether a reader refuses input that lacks the field.</summary>
    public bool IsRequired => _traits.HasFlag(FieldTraits.Required);

    /// <summary>Whether the field is marked with <see cref="SensitiveAttribute"/>.</summary>
    public bool IsSensitive => _traits.HasFlag(FieldTraits.Sensitive);

    internal RuntimeCodec Codec { get; init; } = null!;

    /// <summary>The default, if it is a constant other than null.</summary>
    internal object? Constant { get; init; }

    /// <summary>Gets the field's value, if it is set.</summary>
    /// <param name="owner">An instance of the struct.</param>
    /// <param name="value">The value, or null if the field is unset.</param>
    /// <returns>Whether the field is set.</returns>
    public bool TryGetValue(IStruct owner, out object? value)
    {
        ArgumentNullException.ThrowIfNull(owner);

        value = _get(owner);
        bool isSet = !ReferenceEquals(value, StructFields.UnsetValue);
        value = isSet ? value : null;
        return isSet;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} (tag {Tag})";
}
