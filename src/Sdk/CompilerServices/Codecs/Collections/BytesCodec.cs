using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>An array or memory of bytes: Kafka's compact bytes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct BytesCodec<TBytes, TShape> : IValueCodec<TBytes>
    where TShape : ICollectionShape<TBytes, byte>
{
    static void IValueCodec<TBytes>.Write(ref WireWriter writer, TBytes value, string field) =>
        writer.WriteBytes(StructFields.IsNull(value) ? throw WriteErrors.Null(field) : Span(value), compact: true);

    static bool IValueCodec<TBytes>.TryRead(ref WireReader reader, scoped ref TBytes value) =>
        reader.TryTakeCompactBytes(out var bytes) && TShape.TryFill(ref value, bytes);

    static bool IValueCodec<TBytes>.TrySkip(ref WireReader reader) => reader.TryTakeCompactBytes(out _);

    static bool IValueCodec<TBytes>.AreEqual(TBytes left, TBytes right) => StructFields.IsNull(left) == StructFields.IsNull(right) && Span(left).SequenceEqual(Span(right));

    static int IValueCodec<TBytes>.Hash(TBytes value) => Bytes.Hash(Span(value));

    static TBytes IValueCodec<TBytes>.DeepCopy(TBytes value)
    {
        TBytes copy = default!;
        return !StructFields.IsNull(value) && TShape.TryFill(ref copy, Span(value)) ? copy : value;
    }

    static void IValueCodec<TBytes>.WriteNamed(ref NamedWriter writer, TBytes value, string field) => writer.WriteBytes(StructFields.IsNull(value) ? throw WriteErrors.Null(field) : Span(value));

    static bool IValueCodec<TBytes>.TryReadNamed(ref NamedReader reader, scoped ref TBytes value) => reader.TryReadBytes(out var bytes) && TShape.TryFill(ref value, bytes);

    static FieldShape IValueCodec<TBytes>.Describe() => new(FieldKind.Plain, typeof(byte[]));

    static bool IValueCodec<TBytes>.TryConvert(object? source, out TBytes value)
    {
        value = source is TBytes same ? same : default!;
        return source is TBytes || (source is byte[] bytes && TShape.TryFill(ref value, bytes));
    }

    private static ReadOnlySpan<byte> Span(TBytes value)
    {
        var unused = default(ItemBuffer<byte>);
        return TShape.Items(value, ref unused);
    }
}
