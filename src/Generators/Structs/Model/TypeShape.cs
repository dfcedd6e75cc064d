namespace Tickwire.Generators.Structs;

internal enum ShapeKind
{
    /// <summary>A value of a fixed size: a number, an enum, a date, a time or a GUID.</summary>
    Scalar,
    Text,
    Bytes,
    Struct,
    Collection,

    /// <summary>A key and a value, as the item of a dictionary.</summary>
    Entry,
    Nullable,

    /// <summary>A foreign type, carried as its one part.</summary>
    Converted,

    /// <summary>A message generated from a Kafka schema, carried as its one part.</summary>
    KafkaMessage,

    /// <summary><see cref="object"/>.</summary>
    Untyped,
    TypeParameter,

    /// <summary>A type that no codec carries. It has been reported.</summary>
    Unsupported,
}

/// <summary>The type of a field, or of a part of one, as far as the codecs care.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Name">The C# type.</param>
/// <param name="Codec">The codec type that carries it.</param>
/// <param name="IsValueType">Whether it is a value type.</param>
internal sealed record TypeShape(ShapeKind Kind, string Name, string Codec, bool IsValueType)
{
    /// <summary>The item of a collection, the key and value of an entry, or what a nullable holds.</summary>
    public EquatableArray<TypeShape> Parts { get; init; }

    /// <summary>The type of a struct's view, or nothing if it has none.</summary>
    public string StructView { get; init; } = "";

    /// <summary>The type that the codec is built on: a collection's shape, a converter, or an enum's number.</summary>
    public string Helper { get; init; } = "";

    /// <summary>For the enum of a FIX field, whether FIX has its values as characters.</summary>
    public bool IsCharEnum { get; init; }

    /// <summary>For a struct that can be an entry of a FIX group, the type of its <c>FixView</c>, or nothing if it has none.</summary>
    public string? FixView { get; init; }

    public bool IsEnum => Kind == ShapeKind.Scalar && Helper.Length > 0;

    /// <summary>The shape without a <c>?</c>.</summary>
    public TypeShape Value => Kind == ShapeKind.Nullable ? Parts[0] : this;

    /// <summary>Whether a read may overwrite such a value in place, which matters if two instances share it.</summary>
    public bool IsOverwritable => !Value.IsValueType && Value.Kind is ShapeKind.Bytes or ShapeKind.Struct or ShapeKind.Collection;

    /// <summary>Whether Kafka has a null for it that changes nothing about its other values.</summary>
    public bool HasKafkaNull => Value.Kind is ShapeKind.Text or ShapeKind.Bytes or ShapeKind.Collection || (Value.Kind is ShapeKind.Converted or ShapeKind.KafkaMessage && Value.Parts[0].HasKafkaNull);

    /// <summary>The type and the codec, as type arguments.</summary>
    public string Arguments => $"<{Name}, {Codec}>";

    public TypeShape AsNullable() => Kind == ShapeKind.Nullable
        ? this
        : new(ShapeKind.Nullable, Name + "?", $"Wire::{(IsValueType ? "NullableCodec" : "NullableClassCodec")}{Arguments}", IsValueType) { Parts = new([this]) };
}
