using System.Numerics;

namespace Tickwire.Kafka;

/// <summary>The signed varints of a record. An int has the same bytes as a long of its value.</summary>
internal static class ZigZag
{
    public const int MaxSize = 10;

    public static int SizeOf(long value) => (BitOperations.Log2(Encode(value)) / 7) + 1;

    public static int Write(Span<byte> destination, long value)
    {
        int size = 0;
        ulong bits = Encode(value);
        for (; bits >= 0x80; bits >>= 7)
        {
            destination[size++] = (byte)(bits | 0x80);
        }

        destination[size] = (byte)bits;
        return size + 1;
    }

    /// <summary>Reads a value and moves past it. Returns false if it is cut short or has more than 64 bits.</summary>
    public static bool TryRead(ReadOnlySpan<byte> source, ref int position, out long value)
    {
        ulong bits = 0;
        for (int shift = 0, at = position; shift < 64 && (uint)at < (uint)source.Length; shift += 7)
        {
            byte next = source[at++];
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80 && (shift < 63 || next <= 1))
            {
                position = at;
                value = (long)(bits >> 1) ^ -(long)(bits & 1);
                return true;
            }
        }

        value = 0;
        return false;
    }

    private static ulong Encode(long value) => (ulong)((value << 1) ^ (value >> 63));
}
