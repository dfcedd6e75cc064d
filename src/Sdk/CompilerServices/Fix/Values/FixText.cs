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

    /// <summary>Copies text of 1 to 16 characters, if they are ASCII and none is a control character. It may store 16 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryEncodeShort(string text, ref byte destination)
    {
        if ((uint)(text.Length - 1) >= 16)
        {
            return false;
        }

        // Two overlapping loads cover each range of lengths.
        ref byte chars = ref Unsafe.As<char, byte>(ref MemoryMarshal.GetReference(text.AsSpan()));
        int length = text.Length;
        Vector128<ushort> head, tail;
        if (length >= 8)
        {
            (head, tail) = (Vector128.LoadUnsafe(ref chars).AsUInt16(), Vector128.LoadUnsafe(ref chars, (uint)(2 * (length - 8))).AsUInt16());
            var bytes = Vector128.Narrow(head, tail).AsUInt64();
            Digits.Store(ref destination, 0, bytes[0]);
            Digits.Store(ref destination, length - 8, bytes[1]);
        }
        else if (length >= 4)
        {
            head = tail = Vector128.Create(Digits.Load(ref chars, 0), Digits.Load(ref chars, 2 * (length - 4))).AsUInt16();
            var bytes = Vector128.Narrow(head, head).AsUInt32();
            Unsafe.WriteUnaligned(ref destination, bytes[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, length - 4), bytes[1]);
        }
        else
        {
            uint first = text[0], middle = text[length / 2], last = text[length - 1];
            Unsafe.WriteUnaligned(ref destination, first | (middle << 8) | (last << 16));
            return first - ' ' < 0x60 && middle - ' ' < 0x60 && last - ' ' < 0x60;
        }

        var space = Vector128.Create((ushort)' ');
        return Vector128.LessThanAll(Vector128.Max(head - space, tail - space), Vector128.Create((ushort)0x60));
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
