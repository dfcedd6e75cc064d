using System.Buffers;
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
    private const ulong HighBits = 0x8080_8080_8080_8080;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsValid(ReadOnlySpan<byte> text) => IsShortAscii(text) || Utf8.IsValid(text);

    /// <summary>Decodes text, or returns <paramref name="held"/> if that is the same text.</summary>
    /// <returns>Null if the bytes are not UTF-8.</returns>
    public static string? Decode(ReadOnlySpan<byte> text, string? held)
    {
        if (IsShortAscii(text) || Ascii.IsValid(text))
        {
            return held is not null && held.Length == text.Length && AsciiEquals(text, held) ? held : Widen(text);
        }

        if (!Utf8.IsValid(text))
        {
            return null;
        }

        return held is not null && Utf8Equals(text, held) ? held : Encoding.UTF8.GetString(text);
    }

    /// <summary>Copies text to a destination of its own length, if it is all ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryNarrow(string text, ref byte destination)
    {
        ref ushort source = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text.AsSpan()));
        nuint length = (uint)text.Length;
        if (length > 16)
        {
            return Ascii.FromUtf16(text, MemoryMarshal.CreateSpan(ref destination, text.Length), out _) == OperationStatus.Done;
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

        uint seen = 0;
        for (nuint index = 0; index < length; index++)
        {
            uint next = Unsafe.Add(ref source, index);
            Unsafe.Add(ref destination, index) = (byte)next;
            seen |= next;
        }

        return seen <= 0x7F;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShortAscii(ReadOnlySpan<byte> text)
    {
        ref byte source = ref MemoryMarshal.GetReference(text);
        nuint length = (uint)text.Length;
        ulong seen = length switch
        {
            > 16 => HighBits,
            >= 8 => Unsafe.ReadUnaligned<ulong>(ref source) | Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref source, length - 8)),
            >= 4 => Unsafe.ReadUnaligned<uint>(ref source) | Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref source, length - 4)),
            > 0 => (uint)(source | Unsafe.Add(ref source, length / 2) | Unsafe.Add(ref source, length - 1)),
            _ => 0,
        };
        return (seen & HighBits) == 0;
    }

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
