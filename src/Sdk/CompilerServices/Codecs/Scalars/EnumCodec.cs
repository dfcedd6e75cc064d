using System.Buffers;
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Enums: their underlying integer, so that flags and values without a name survive.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EnumCodec<T, TNumber> : IFixedCodec<T, EnumCodec<T, TNumber>>
    where T : struct, Enum
    where TNumber : unmanaged, IBinaryInteger<TNumber>
{
    static int IFixedCodec<T, EnumCodec<T, TNumber>>.Size => typeof(TNumber) == typeof(byte) ? sizeof(short) : Unsafe.SizeOf<TNumber>();

    static bool IValueCodec<T>.IsBigEndianBits => typeof(TNumber) != typeof(byte);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<T, EnumCodec<T, TNumber>>.Store(WriteBlock block, T value) => IntegerCodec<TNumber>.Store(block, Unsafe.BitCast<T, TNumber>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<T, EnumCodec<T, TNumber>>.IsValid(ReadBlock block) => IntegerCodec<TNumber>.IsValid(block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T IFixedCodec<T, EnumCodec<T, TNumber>>.Load(ReadBlock block) => Unsafe.BitCast<TNumber, T>(IntegerCodec<TNumber>.Load(block));

    // A name in JSON, or the number if it has none. MessagePack-CSharp has numbers.
    static void IValueCodec<T>.WriteNamed(ref NamedWriter writer, T value, string field)
    {
        if (writer.IsJson && EnumNames<T>.NameOf(value) is { } name)
        {
            writer.WriteQuoted(name);
        }
        else if (!writer.IsJson || !EnumNames<T>.IsFlags || !TryWriteFlags(ref writer, value, field))
        {
            writer.WriteScalar(Unsafe.BitCast<T, TNumber>(value), field);
        }
    }

    static bool IValueCodec<T>.TryReadNamed(ref NamedReader reader, scoped ref T value)
    {
        if (reader.Peek() != NamedKind.String)
        {
            return reader.TryReadScalar(ref Unsafe.As<T, TNumber>(ref value));
        }

        int start = reader.Position;
        return reader.TryReadText(out var text) && (EnumNames<T>.TryParse(text, out value) || WireFault.Record(start, "{0}", $"'{WireFault.Quote(text)}' is not a name of {typeof(T).Name}"));
    }

    static FieldShape IValueCodec<T>.Describe() => new(FieldKind.Enum, typeof(T), new FieldShape(FieldKind.Plain, typeof(TNumber)));

    private static bool TryWriteFlags(ref NamedWriter writer, T value, string field)
    {
        char[] text = ArrayPool<char>.Shared.Rent(EnumNames<T>.LongestText);
        bool isNamed = Enum.TryFormat(value, text, out int length) && text.AsSpan(0, length).Contains(',');
        if (isNamed)
        {
            writer.WriteEscaped(text.AsSpan(0, length), field);
        }

        ArrayPool<char>.Shared.Return(text);
        return isNamed;
    }
}
