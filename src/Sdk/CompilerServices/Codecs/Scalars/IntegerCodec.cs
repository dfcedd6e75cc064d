using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Integers: Kafka's type of the same size, or the next larger one that holds all their values.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct IntegerCodec<T> : IFixedCodec<T, IntegerCodec<T>>
    where T : unmanaged, IBinaryInteger<T>
{
    static int IFixedCodec<T, IntegerCodec<T>>.Size => IsByte ? sizeof(short) : IsNative ? sizeof(long) : Unsafe.SizeOf<T>();

    static bool IValueCodec<T>.IsBigEndianBits => !IsByte && !IsNative;

    // Kafka's int8 is signed, and it has no uint8.
    private static bool IsByte => typeof(T) == typeof(byte);

    private static bool IsNative => typeof(T) == typeof(nint) || typeof(T) == typeof(nuint);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(WriteBlock block, T value)
    {
        if (IsByte)
        {
            block.Number(0, short.CreateTruncating(value));
        }
        else if (IsNative)
        {
            block.Number(0, long.CreateTruncating(value));
        }
        else
        {
            block.Number(0, value);
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryLoad(ReadBlock block, out T value)
    {
        if (IsByte || IsNative)
        {
            long wide = IsByte ? block.Number<short>(0) : block.Number<long>(0);
            value = T.CreateTruncating(wide);
            return long.CreateTruncating(value) == wide;
        }

        value = block.Number<T>(0);
        return true;
    }
}
