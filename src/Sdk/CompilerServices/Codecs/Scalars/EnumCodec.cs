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
}
