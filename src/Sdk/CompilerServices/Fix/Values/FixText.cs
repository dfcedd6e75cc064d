using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>FIX's text, in Latin-1 or UTF-8. As in <see cref="FixNumberText"/>, 16 bytes must be readable before a value's end.</summary>
internal static class FixText
{
    /// <summary>Decodes text, unless <paramref name="value"/> is that text already.</summary>
    /// <returns>False if UTF-8 is asked for, and the bytes are not that.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDecode(ref byte input, int start, int end, bool isUtf8, [NotNullWhen(true)] ref string? value)
    {
        var text = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref input, start), end - start);
        if (!IsShortAscii(ref input, start, end))
        {
            return TryDecodeAny(text, isUtf8, ref value);
        }

        Utf8Text.DecodeAscii(text, ref value);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUtf8(ref byte input, int start, int end) =>
        IsShortAscii(ref input, start, end) || Utf8Text.IsValid(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref input, start), end - start), readable: 0);

    /// <summary>Tells whether a character may be the value of a char field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsChar(char value, bool isUtf8) => (uint)(value - ' ') <= 0x7F - ' ' || (value is > '\x7F' and <= '\xFF' && !isUtf8);

    /// <summary>Copies text of 1 to 16 characters, if all are printable ASCII.</summary>
    /// <returns>Its length, or else 0.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EncodeShort(string text, ref byte destination)
    {
        // Two overlapping loads cover each range of lengths.
        ref byte chars = ref Unsafe.As<char, byte>(ref Unsafe.AsRef(in text.GetPinnableReference()));
        nuint length = (uint)text.Length;
        Vector128<sbyte> bytes;
        if (length - 4 < 4)
        {
            var ends = Vector128.Create(Digits.Load(ref chars, 0), Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref chars, (2 * length) - 8))).AsInt16();
            bytes = Vector128.NarrowWithSaturation(ends, ends);
            Unsafe.WriteUnaligned(ref destination, bytes.AsUInt32()[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, length - 4), bytes.AsUInt32()[1]);
        }
        else if (length - 8 <= 8)
        {
            bytes = Vector128.NarrowWithSaturation(Vector128.LoadUnsafe(ref chars).AsInt16(), Vector128.LoadUnsafe(ref chars, (2 * length) - 16).AsInt16());
            Unsafe.WriteUnaligned(ref destination, bytes.AsUInt64()[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, length - 8), bytes.AsUInt64()[1]);
        }
        else if (length - 1 < 3)
        {
            uint first = Unsafe.As<byte, char>(ref chars), middle = Unsafe.As<byte, char>(ref Unsafe.Add(ref chars, length & 2)), last = Unsafe.As<byte, char>(ref Unsafe.Add(ref chars, (2 * length) - 2));
            Unsafe.WriteUnaligned(ref destination, first | (middle << 8) | (last << 16));
            return first - ' ' < 0x60 && middle - ' ' < 0x60 && last - ' ' < 0x60 ? (int)length : 0;
        }
        else
        {
            return 0;
        }

        // What did not fit in a signed byte is now 127 or negative, and so is not above 0 after the addition.
        return Vector128.LessThanAny(bytes + Vector128<sbyte>.One, Vector128.Create((sbyte)(' ' + 1))) ? 0 : (int)length;
    }

    /// <summary>Counts the bytes that text takes.</summary>
    /// <exception cref="InvalidOperationException">The encoding cannot carry it.</exception>
    public static int CountBytes(string text, bool isUtf8, string field)
    {
        if (isUtf8)
        {
            return Utf8Text.CountBytes(text) is >= 0 and var count ? WriteErrors.CheckSize(count) : throw WriteErrors.BrokenText(field);
        }

        foreach (char next in Ascii.IsValid(text) ? "" : text)
        {
            if (next > '\xFF')
            {
                throw WriteErrors.Cannot(field, $"Latin-1 has no U+{(int)next:X4}; if the peer takes UTF-8, set CodecOptions.FixTextIsUtf8");
            }
        }

        return text.Length;
    }

    public static Encoding EncodingOf(bool isUtf8) => isUtf8 ? Encoding.UTF8 : Encoding.Latin1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShortAscii(ref byte input, int start, int end) =>
        end - start <= 16 && Vector128.LoadUnsafe(ref input, (uint)(end - 16)).ExtractMostSignificantBits() >> (16 - end + start) == 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryDecodeAny(ReadOnlySpan<byte> text, bool isUtf8, [NotNullWhen(true)] ref string? value)
    {
        if (isUtf8 || Ascii.IsValid(text))
        {
            return Utf8Text.TryDecode(text, text.Length, ref value) && value is not null;
        }

        bool isHeld = value?.Length == text.Length;
        for (int index = 0; isHeld && index < text.Length; index++)
        {
            isHeld = value![index] == text[index];
        }

        value = isHeld ? value! : Encoding.Latin1.GetString(text);
        return true;
    }
}
