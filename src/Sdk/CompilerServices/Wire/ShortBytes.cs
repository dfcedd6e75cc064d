using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Copies and compares names and numbers, which are too short to repay a call: up to 16 bytes take two overlapping steps.</summary>
internal static class ShortBytes
{
    /// <summary>Copies bytes to a destination that has room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<byte> source, ref byte destination)
    {
        ref byte start = ref MemoryMarshal.GetReference(source);
        if ((uint)(source.Length - 8) <= 8)
        {
            CopyEnds<ulong>(ref start, ref destination, source.Length - 8);
        }
        else if ((uint)(source.Length - 4) < 4)
        {
            CopyEnds<uint>(ref start, ref destination, source.Length - 4);
        }
        else
        {
            source.CopyTo(MemoryMarshal.CreateSpan(ref destination, source.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsWith(ReadOnlySpan<byte> input, ReadOnlySpan<byte> prefix)
    {
        ref byte left = ref MemoryMarshal.GetReference(input);
        ref byte right = ref MemoryMarshal.GetReference(prefix);
        return input.Length >= prefix.Length && prefix.Length switch
        {
            >= 8 and <= 16 => At<ulong>(ref left, 0) == At<ulong>(ref right, 0) && At<ulong>(ref left, prefix.Length - 8) == At<ulong>(ref right, prefix.Length - 8),
            >= 4 and < 8 => At<uint>(ref left, 0) == At<uint>(ref right, 0) && At<uint>(ref left, prefix.Length - 4) == At<uint>(ref right, prefix.Length - 4),
            _ => input.StartsWith(prefix),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyEnds<T>(ref byte source, ref byte destination, int last)
    {
        Unsafe.WriteUnaligned(ref destination, At<T>(ref source, 0));
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, (uint)last), At<T>(ref source, last));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(ref byte start, int offset) => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref start, (uint)offset));
}
