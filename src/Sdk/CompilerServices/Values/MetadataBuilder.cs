using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>What generated code says about a field, besides its type.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FieldTraits
{
    /// <summary>None of the others.</summary>
    None = 0,

    /// <summary>It may be null.</summary>
    Nullable = 1,

    /// <summary>It is <c>required</c>.</summary>
    Required = 2,

    /// <summary>It is <c>[Sensitive]</c>.</summary>
    Sensitive = 4,
}

/// <summary>Collects a struct's metadata for generated code.</summary>
/// <typeparam name="TStruct">The struct.</typeparam>
/// <param name="name">Its name.</param>
/// <param name="inherited">Its base type's metadata, or null.</param>
/// <param name="get">Gives the field of an index, or <see cref="StructFields.UnsetValue"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MetadataBuilder<TStruct>(string name, StructMetadata? inherited, Func<TStruct, int, object?> get)
    where TStruct : IStruct<TStruct>
{
    private readonly List<FieldMetadata> _fields = [.. inherited?.Fields ?? []];
    private readonly List<Func<StructMetadata>> _subtypes = [];
    private int _declared;

    /// <summary>Adds the next field. The codec is that of its value when it is not null.</summary>
    public void Add<T, TCodec>(string field, string? jsonName, int tag, Type type, FieldTraits traits, object? constant = null, Attribute[]? attributes = null)
        where TCodec : IValueCodec<T>
    {
        int index = _declared++;
        _fields.Add(new FieldMetadata(field, jsonName, tag, type, traits, attributes ?? [], owner => get((TStruct)owner, index)) { Codec = new RuntimeCodec<T, TCodec>(), Constant = constant });
    }

    /// <summary>Adds a declared subtype.</summary>
    public void AddSubtype<TDerived>()
        where TDerived : IStruct<TDerived> => _subtypes.Add(() => TDerived.Metadata);

    /// <summary>Makes the metadata.</summary>
    /// <param name="subtypeName">The name under which a base type declares the struct, or null.</param>
    public StructMetadata Build(string? subtypeName) => new(name, typeof(TStruct), _fields.AsReadOnly())
    {
        Codec = new RuntimeCodec<TStruct, StructCodec<TStruct>>(),
        DeepCopy = value => TStruct.DeepCopy((TStruct)value),
        SubtypeName = subtypeName,
        Subtypes = _subtypes,
    };
}
