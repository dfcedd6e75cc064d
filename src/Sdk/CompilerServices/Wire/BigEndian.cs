using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tickwire.CompilerServices;

/// <summary>Moves numbers of 1, 2, 4, 8 or 16 bytes to and from network order. Callers check the bounds.</summary>
internal static class BigEndian
{
    /// <summary>Whether <see cref="CopyFew"/> takes this many numbers: the size of a partition's list of replicas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreFew<T>(int count) => (uint)count <= (Unsafe.SizeOf<T>() == sizeof(int) ? 4u : 1u);

    /// <summary>Does what <see cref="Copy"/> does, with no loop and no call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyFew<T>(ref byte source, ref byte destination, int count)
    {
        if (Unsafe.SizeOf<T>() == sizeof(int) && count >= 2)
        {
            // The first two and the last two, which may overlap, make one vector.
            nuint last = (uint)(count - 2) * sizeof(int);
            var ends = Vector128.Create(Unsafe.ReadUnaligned<ulong>(ref source), Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref source, last)));
            ends = Vector128.Shuffle(ends.AsByte(), Vector128.Create((byte)3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12)).AsUInt64();
            Unsafe.WriteUnaligned(ref destination, ends.ToScalar());
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, last), ends.GetElement(1));
        }
        else if (count == 1)
        {
            Unsafe.WriteUnaligned(ref destination, Swap(Unsafe.ReadUnaligned<T>(ref source)));
        }
    }

    /// <summary>Converts between a UUID and a <see cref="Guid"/>, whose first three parts are little-endian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> SwapUuid(Vector128<byte> bytes) => Vector128.Shuffle(bytes, Vector128.Create((byte)3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Swap<T>(T value)
    {
        if (Unsafe.SizeOf<T>() == 1)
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

    /// <summary>Copies numbers with vector instructions, reversing the bytes of each. Reading and writing are the same operation.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Copy<T>(ref byte source, ref byte destination, int count)
    {
        switch (Unsafe.SizeOf<T>())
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
