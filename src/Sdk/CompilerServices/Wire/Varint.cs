using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Kafka's unsigned varint: seven bits a byte, lowest first, with the top bit set on all but the last.</summary>
internal static class Varint
{
    public const int MaxSize = 5;
    public const byte MaxSingleByte = 0x7F;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SizeOf(uint value) => (BitOperations.Log2(value) / 7) + 1;

    public static int Write(Span<byte> destination, uint value)
    {
        int size = 0;
        for (; value > MaxSingleByte; value >>= 7)
        {
            destination[size++] = (byte)(value | 0x80);
        }

        destination[size++] = (byte)value;
        return size;
    }

    /// <summary>Reads a varint of up to 31 bits.</summary>
    /// <returns>The value and its size. The size is 0 if the input ends first, and -1 if the value is too large.</returns>
    public static (int Value, int Size) Read(ReadOnlySpan<byte> source)
    {
        int value = 0;
        for (int index = 0; index < source.Length; index++)
        {
            byte next = source[index];
            if (index == MaxSize - 1 && next > 0x07)
            {
                return (0, -1);
            }

            value |= (next & MaxSingleByte) << (7 * index);
            if (next <= MaxSingleByte)
            {
                return (value, index + 1);
            }
        }

        return (0, 0);
    }
}
