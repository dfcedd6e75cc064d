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
            block.Int16(0, short.CreateTruncating(value));
        }
        else if (IsNative)
        {
            block.Int64(0, long.CreateTruncating(value));
        }
        else
        {
            block.Number(value);
        }
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsValid(ReadBlock block) =>
        IsByte ? block.UInt16(0) <= byte.MaxValue : !IsNative || long.CreateTruncating(Load(block)) == block.Int64(0);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Load(ReadBlock block) =>
        IsByte ? T.CreateTruncating(block.Int16(0)) : IsNative ? T.CreateTruncating(block.Int64(0)) : block.Number<T>();
}
