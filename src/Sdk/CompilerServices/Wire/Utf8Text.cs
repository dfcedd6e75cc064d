using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;

namespace Tickwire.CompilerServices;

/// <summary>
/// Strict conversion between strings and UTF-8. Most text in messages is a few ASCII characters, where the framework's
/// routines spend longer choosing a path than converting, so up to 16 characters take two overlapping vector steps here.
/// </summary>
internal static class Utf8Text
{
    /// <summary>Tells whether text is all ASCII.</summary>
    /// <param name="text">Its first byte.</param>
    /// <param name="length">Its length.</param>
    /// <param name="readable">How many bytes may be read there. With 16, short text takes no branch on its length, which would often be mispredicted.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAscii(ref byte text, int length, int readable) => readable >= 16 && length <= 16
        ? (Vector128.LoadUnsafe(ref text).ExtractMostSignificantBits() & ((1u << length) - 1)) == 0
        : IsAscii(ref text, length);

    /// <summary>Decodes ASCII, unless <paramref name="value"/> is that text already.</summary>
    public static void DecodeAscii(ReadOnlySpan<byte> text, [NotNull] ref string? value)
    {
        if (value is null || value.Length != text.Length || !AsciiEquals(text, value))
        {
            value = Widen(text);
        }
    }

    /// <summary>Decodes UTF-8, unless <paramref name="value"/> is that text already.</summary>
    /// <returns>False if the bytes are not UTF-8.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryDecode(ReadOnlySpan<byte> text, int readable, ref string? value)
    {
        if (IsAscii(ref MemoryMarshal.GetReference(text), text.Length, readable))
        {
            DecodeAscii(text, ref value);
        }
        else if (!Utf8.IsValid(text))
        {
            return false;
        }
        else if (value is null || !Utf8Equals(text, value))
        {
            value = Encoding.UTF8.GetString(text);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool IsValid(ReadOnlySpan<byte> text, int readable) => IsAscii(ref MemoryMarshal.GetReference(text), text.Length, readable) || Utf8.IsValid(text);

    /// <summary>Copies text to a destination of its own length, if it is all ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryNarrow(string text, ref byte destination)
    {
        ref ushort source = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text.AsSpan()));
        nuint length = (uint)text.Length;
        if (length > 16)
        {
            return TryNarrowLong(text, ref destination);
        }

        if (length >= 8)
        {
            var head = Vector128.LoadUnsafe(ref source);
            var tail = Vector128.LoadUnsafe(ref source, length - 8);
            var bytes = Vector128.Narrow(head, tail).AsUInt64();
            Unsafe.WriteUnaligned(ref destination, bytes[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, length - 8), bytes[1]);
            return IsAscii(head | tail);
        }

        if (length >= 4)
        {
            var chars = LoadEnds(ref source, length);
            var bytes = Vector128.Narrow(chars, chars).AsUInt32();
            Unsafe.WriteUnaligned(ref destination, bytes[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref destination, length - 4), bytes[1]);
            return IsAscii(chars);
        }

        if (length == 0)
        {
            return true;
        }

        uint first = source, middle = Unsafe.Add(ref source, length / 2), last = Unsafe.Add(ref source, length - 1);
        destination = (byte)first;
        Unsafe.Add(ref destination, length / 2) = (byte)middle;
        Unsafe.Add(ref destination, length - 1) = (byte)last;
        return (first | middle | last) <= 0x7F;
    }

    /// <summary>Counts the UTF-8 bytes of text.</summary>
    /// <returns>-1 if the text holds half of a surrogate pair, which UTF-8 cannot carry.</returns>
    public static long CountBytes(ReadOnlySpan<char> text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        // IndexOfAnyInRange would be quicker, but it boxes its arguments until the JIT has optimized it.
        for (int index = 0; index < text.Length; index++)
        {
            if (char.IsSurrogate(text[index]) && !(++index < text.Length && char.IsSurrogatePair(text[index - 1], text[index])))
            {
                return -1;
            }
        }

        return Encoding.UTF8.GetByteCount(text);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryNarrowLong(string text, ref byte destination) =>
        Ascii.FromUtf16(text, MemoryMarshal.CreateSpan(ref destination, text.Length), out _) == OperationStatus.Done;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsAscii(ref byte text, int length) => Ascii.IsValid(MemoryMarshal.CreateReadOnlySpan(ref text, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AsciiEquals(ReadOnlySpan<byte> text, string held)
    {
        ref byte bytes = ref MemoryMarshal.GetReference(text);
        ref ushort chars = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(held.AsSpan()));
        nuint length = (uint)text.Length;
        return length switch
        {
            > 16 => Ascii.Equals(text, held),
            >= 8 => ((WidenEight(ref bytes, 0) ^ Vector128.LoadUnsafe(ref chars))
                | (WidenEight(ref bytes, length - 8) ^ Vector128.LoadUnsafe(ref chars, length - 8))) == Vector128<ushort>.Zero,
            >= 4 => WidenEnds(ref bytes, length) == LoadEnds(ref chars, length),
            > 0 => bytes == chars
                && Unsafe.Add(ref bytes, length / 2) == Unsafe.Add(ref chars, length / 2)
                && Unsafe.Add(ref bytes, length - 1) == Unsafe.Add(ref chars, length - 1),
            _ => true,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string Widen(ReadOnlySpan<byte> ascii) => string.Create(ascii.Length, ascii, static (destination, text) =>
    {
        ref byte bytes = ref MemoryMarshal.GetReference(text);
        ref ushort chars = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(destination));
        nuint length = (uint)text.Length;
        if (length > 16)
        {
            Ascii.ToUtf16(text, destination, out _);
        }
        else if (length >= 8)
        {
            WidenEight(ref bytes, 0).StoreUnsafe(ref chars);
            WidenEight(ref bytes, length - 8).StoreUnsafe(ref chars, length - 8);
        }
        else if (length >= 4)
        {
            var ends = WidenEnds(ref bytes, length).AsUInt64();
            Unsafe.WriteUnaligned(ref Unsafe.As<ushort, byte>(ref chars), ends[0]);
            Unsafe.WriteUnaligned(ref Unsafe.As<ushort, byte>(ref Unsafe.Add(ref chars, length - 4)), ends[1]);
        }
        else
        {
            for (nuint index = 0; index < length; index++)
            {
                Unsafe.Add(ref chars, index) = Unsafe.Add(ref bytes, index);
            }
        }
    });

    private static bool Utf8Equals(ReadOnlySpan<byte> text, ReadOnlySpan<char> held)
    {
        Span<char> chunk = stackalloc char[128];
        while (!text.IsEmpty)
        {
            Utf8.ToUtf16(text, chunk, out int read, out int written);
            if (!held.StartsWith(chunk[..written]))
            {
                return false;
            }

            text = text[read..];
            held = held[written..];
        }

        return held.IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAscii(Vector128<ushort> chars) => (chars & Vector128.Create((ushort)0xFF80)) == Vector128<ushort>.Zero;

    /// <summary>The first four and the last four characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> LoadEnds(ref ushort chars, nuint length) => Vector128.Create(
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<ushort, byte>(ref chars)),
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<ushort, byte>(ref Unsafe.Add(ref chars, length - 4)))).AsUInt16();

    /// <summary>The first four and the last four bytes, as characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> WidenEnds(ref byte bytes, nuint length) => Vector128.WidenLower(
        Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<uint>(ref bytes))
            .WithElement(1, Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref bytes, length - 4))).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> WidenEight(ref byte bytes, nuint offset) =>
        Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, offset))).AsByte());
}
