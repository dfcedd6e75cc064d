using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tickwire.CompilerServices;

/// <summary>
/// Finds tags and delimiters in a framed message. A field of the body has the seven bytes of the CheckSum after it, so a word can
/// be loaded at any of its bytes. A key is such a word, cut after the equals sign.
/// </summary>
internal static class FixScan
{
    public const byte Soh = 1;

    /// <summary>The highest tag that fits in a key.</summary>
    public const int HighestKeyedTag = 9_999_999;

    /// <summary>Two equals signs, which no key has.</summary>
    public const ulong NoKey = 0x3D3D;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyAt(ref byte input, int position)
    {
        // Adding 0x46 sets the top bit of the first byte that is above '9'.
        ulong word = Digits.Load(ref input, position), stops = (word + 0x4646464646464646) & 0x8080808080808080;
        return word & (stops ^ (stops - 1));
    }

    public static ulong KeyOf(int tag)
    {
        ulong digits = Digits.Of((uint)tag);
        int skipped = BitOperations.TrailingZeroCount(digits) & ~7;
        return ((digits ^ Digits.Zeros) >> skipped) | ((ulong)'=' << (64 - skipped));
    }

    public static int LengthOfKey(ulong key) => 8 - (BitOperations.LeadingZeroCount(key) >> 3);

    /// <summary>Finds the next SOH.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOf(ref byte input, int position, int length)
    {
        int last = length - 32;
        uint found = position <= last ? SohsAt(ref input, position) : last >= 0 ? SohsAt(ref input, last) >> (position - last) : 0;
        return found != 0 ? position + BitOperations.TrailingZeroCount(found) : EndOfLong(ref input, position, length);
    }

    /// <summary>Gives a bit for each SOH in the next 64 bytes. It gives none in a message that is shorter than that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EndsFrom(ref byte input, int position, int length)
    {
        int origin = Math.Min(position, length - 64);
        return origin >= 0 ? (SohsAt(ref input, origin) | ((ulong)SohsAt(ref input, origin + 32) << 32)) >> (position - origin) : 0;
    }

    /// <summary>Reads the tag of a field, which must be a number without leading zeros, and then an equals sign.</summary>
    /// <returns>0 if it is not.</returns>
    public static int TagAt(ReadOnlySpan<byte> input, int position, out int valueStart)
    {
        long tag = 0;
        for (valueStart = position; valueStart < input.Length && tag <= int.MaxValue && char.IsAsciiDigit((char)input[valueStart]); valueStart++)
        {
            tag = (tag * 10) + input[valueStart] - '0';
        }

        return valueStart < input.Length && input[valueStart++] == '=' && input[position] != '0' && tag <= int.MaxValue ? (int)tag : 0;
    }

    /// <summary>Finds the start of the last field in some whole fields.</summary>
    public static int StartOfLast(ReadOnlySpan<byte> fields) => fields.IsEmpty ? 0 : fields[..^1].LastIndexOf(Soh) + 1;

    /// <summary>Gives the length that the last of some fields states, if it has the tag of a length.</summary>
    /// <returns>-1 if it has another tag, or is not a number.</returns>
    public static int StatedLength(ReadOnlySpan<byte> fields, int lengthTag) =>
        lengthTag != 0 && TagAt(fields, StartOfLast(fields), out int start) == lengthTag ? ParseCount(fields[start..^1]) : -1;

    /// <returns>-1 unless the text is all digits.</returns>
    public static int ParseCount(ReadOnlySpan<byte> text) =>
        text is [>= (byte)'0', ..] && Utf8Parser.TryParse(text, out int count, out int length) && length == text.Length ? count : -1;

    /// <summary>Adds up bytes, modulo 256.</summary>
    public static byte Sum(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < Vector<byte>.Count)
        {
            byte sum = 0;
            foreach (byte next in bytes)
            {
                sum += next;
            }

            return sum;
        }

        // The last step overlaps the one before it, and leaves out the bytes that were added already.
        ref byte start = ref MemoryMarshal.GetReference(bytes);
        nuint last = (uint)(bytes.Length - Vector<byte>.Count), position = 0;
        var sums = Vector<byte>.Zero;
        for (; position < last; position += (uint)Vector<byte>.Count)
        {
            sums += Vector.LoadUnsafe(ref start, position);
        }

        var fresh = Vector.GreaterThanOrEqual(Vector<byte>.Indices, new Vector<byte>((byte)(position - last)));
        return Vector.Sum(sums + (Vector.LoadUnsafe(ref start, last) & fresh));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SohsAt(ref byte input, int position) => Vector256.IsHardwareAccelerated
        ? Vector256.Equals(Vector256.LoadUnsafe(ref input, (uint)position), Vector256.Create(Soh)).ExtractMostSignificantBits()
        : Vector128.Equals(Vector128.LoadUnsafe(ref input, (uint)position), Vector128.Create(Soh)).ExtractMostSignificantBits()
            | (Vector128.Equals(Vector128.LoadUnsafe(ref input, (uint)position + 16), Vector128.Create(Soh)).ExtractMostSignificantBits() << 16);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int EndOfLong(ref byte input, int position, int length) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref input, position), length - position).IndexOf(Soh) is >= 0 and var distance ? position + distance : throw ViewBytes.Changed();
}
