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
    static void IFixedCodec<T, FloatCodec<T>>.Store(WriteBlock block, T value) => block.Number(0, double.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool IFixedCodec<T, FloatCodec<T>>.TryLoad(ReadBlock block, out T value)
    {
        double wide = block.Number<double>(0);
        value = T.CreateTruncating(wide);
        return typeof(T) == typeof(double) || double.CreateTruncating(value).Equals(wide);
    }
}
