using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The codec of a value that is no struct's field, such as a choice's argument.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ValueCodec
{
    private protected ValueCodec()
    {
    }

    /// <summary>Describes the value.</summary>
    public abstract FieldShape Shape { get; }

    /// <summary>Makes the one for a type.</summary>
    public static ValueCodec Of<T, TCodec>()
        where TCodec : IValueCodec<T> => new Typed<T, TCodec>();

    /// <summary>Writes a value as <see cref="JsonCodec"/> would.</summary>
    public abstract byte[] ToJson(object? value);

    /// <summary>Reads a value as <see cref="JsonCodec"/> would.</summary>
    /// <exception cref="WireFormatException">The JSON is wrong. Its path starts with the name.</exception>
    public abstract object? FromJson(ReadOnlySpan<byte> json, string name);

    /// <summary>Copies a value and all that it holds.</summary>
    public abstract object? DeepCopy(object? value);

    private sealed class Typed<T, TCodec> : ValueCodec
        where TCodec : IValueCodec<T>
    {
        public override FieldShape Shape { get; } = TCodec.Describe();

        public override byte[] ToJson(object? value) => value is null && Shape.Kind is FieldKind.Nullable or FieldKind.Untyped ? [.. "null"u8] : NamedCodec.ToArray<T, TCodec>((T)value!, options: null, json: true);

        public override object? FromJson(ReadOnlySpan<byte> json, string name)
        {
            var reader = new NamedReader(json, options: null, json: true);
            T value = default!;
            return TCodec.TryReadNamed(ref reader, ref value) && reader.TryEnd() ? value : throw WireFault.ToException(name);
        }

        public override object? DeepCopy(object? value) => value is null ? null : TCodec.DeepCopy((T)value);
    }
}
