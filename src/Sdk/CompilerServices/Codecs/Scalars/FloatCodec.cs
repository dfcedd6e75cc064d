using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Floating-point numbers: a float64, which holds each of them exactly.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FloatCodec<T> : IFixedCodec<T, FloatCodec<T>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    static int IFixedCodec<T, FloatCodec<T>>.Size => sizeof(double);

    static bool IValueCodec<T>.IsBigEndianBits => typeof(T) == typeof(double);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void IFixedCodec<T, FloatCodec<T>>.Store(WriteBlock block, T value) => block.Double(0, double.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<T, FloatCodec<T>>.IsValid(ReadBlock block) =>
        typeof(T) == typeof(double) || double.CreateTruncating(T.CreateTruncating(block.Double(0))).Equals(block.Double(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static T IFixedCodec<T, FloatCodec<T>>.Load(ReadBlock block) => T.CreateTruncating(block.Double(0));
}
