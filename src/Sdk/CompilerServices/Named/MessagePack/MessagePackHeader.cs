using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>How one family of MessagePack values states its length.</summary>
/// <param name="Fixed">The code for a length of 0, in the form that has the length in its low bits.</param>
/// <param name="FixedCount">How many lengths have that form.</param>
/// <param name="Code8">The code before a length of one byte, or 0.</param>
/// <param name="Code16">The code before a length of two bytes. The next code is for four.</param>
/// <param name="Description">Its name in errors.</param>
internal readonly record struct MessagePackHeader(byte Fixed, byte FixedCount, byte Code8, byte Code16, string Description)
{
    public static MessagePackHeader Map => new(0x80, 16, 0, 0xDE, "a map");

    public static MessagePackHeader Array => new(0x90, 16, 0, 0xDC, "an array");

    public static MessagePackHeader String => new(0xA0, 32, 0xD9, 0xDA, "a string");

    public static MessagePackHeader Binary => new(0, 0, 0xC4, 0xC5, "bytes");

    /// <summary>Writes a header to room for five bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(Span<byte> destination, int length)
    {
        if (length < FixedCount)
        {
            destination[0] = (byte)(Fixed + length);
            return 1;
        }

        int size = length <= byte.MaxValue && Code8 != 0 ? 1 : length <= ushort.MaxValue ? 2 : 4;
        BinaryPrimitives.WriteInt32BigEndian(destination[1..], length << (32 - (8 * size)));
        destination[0] = size == 1 ? Code8 : (byte)(Code16 + (size / 4));
        return 1 + size;
    }

    /// <returns>The size of the length after a code: 0 if it is in the code, and -1 if the code is not of this family.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthSize(int code) => (uint)(code - Fixed) < FixedCount ? 0 : code == Code8 && Code8 != 0 ? 1 : code == Code16 ? 2 : code == Code16 + 1 ? 4 : -1;
}
