using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Moves numbers of 1, 2, 4, 8 or 16 bytes to and from network order. Callers check the bounds.</summary>
internal static class BigEndian
{
    // Below this many items, a call to the vectorized routine costs more than it saves.
    private const int VectorThreshold = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Load<T>(ref byte source) => Swap(Unsafe.ReadUnaligned<T>(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(ref byte destination, T value) => Unsafe.WriteUnaligned(ref destination, Swap(value));

    /// <summary>Copies numbers, reversing the bytes of each. Reading and writing are the same operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(ref byte source, ref byte destination, int count)
    {
        if (count >= VectorThreshold)
        {
            CopyMany<T>(ref source, ref destination, count);
            return;
        }

        nuint length = (uint)(count * Unsafe.SizeOf<T>());
        for (nuint offset = 0; offset < length; offset += (uint)Unsafe.SizeOf<T>())
        {
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, offset), Load<T>(ref Unsafe.Add(ref source, offset)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Swap<T>(T value)
    {
        if (!BitConverter.IsLittleEndian || Unsafe.SizeOf<T>() == 1)
        {
            return value;
        }

        if (Unsafe.SizeOf<T>() == 2)
        {
            return Unsafe.BitCast<ushort, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, ushort>(value)));
        }

        if (Unsafe.SizeOf<T>() == 4)
        {
            return Unsafe.BitCast<uint, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, uint>(value)));
        }

        return Unsafe.SizeOf<T>() == 8
            ? Unsafe.BitCast<ulong, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, ulong>(value)))
            : Unsafe.BitCast<UInt128, T>(BinaryPrimitives.ReverseEndianness(Unsafe.BitCast<T, UInt128>(value)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CopyMany<T>(ref byte source, ref byte destination, int count)
    {
        switch (BitConverter.IsLittleEndian ? Unsafe.SizeOf<T>() : 1)
        {
            case 2:
                BinaryPrimitives.ReverseEndianness(Items<ushort>(ref source, count), Items<ushort>(ref destination, count));
                break;
            case 4:
                BinaryPrimitives.ReverseEndianness(Items<uint>(ref source, count), Items<uint>(ref destination, count));
                break;
            case 8:
                BinaryPrimitives.ReverseEndianness(Items<ulong>(ref source, count), Items<ulong>(ref destination, count));
                break;
            case 16:
                BinaryPrimitives.ReverseEndianness(Items<UInt128>(ref source, count), Items<UInt128>(ref destination, count));
                break;
            default:
                Items<T>(ref source, count).CopyTo(Items<T>(ref destination, count));
                break;
        }
    }

    private static Span<T> Items<T>(ref byte start, int count) => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref start), count);
}
