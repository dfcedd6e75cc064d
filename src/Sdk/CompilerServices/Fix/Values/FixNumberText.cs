using System.Buffers;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tickwire.CompilerServices;

/// <summary>
/// FIX's numbers: digits with an optional minus sign, and in a decimal one point. Parsing loads the 16 bytes that end with the
/// value, which every field of a framed message has before it. Formatting stores whole words, and needs <see cref="Room"/>.
/// </summary>
internal static class FixNumberText
{
    public const int Room = ScalarText.MaxLength;

    private const int ScaleShift = 16;

    private static readonly SearchValues<byte> DigitsAndPoint = SearchValues.Create("0123456789."u8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ref byte input, int start, int end, out long value)
    {
        if ((uint)(end - start - 1) < 8 && Digits.Before(ref input, end, end - start) is var word && Digits.AreValid(word))
        {
            value = Digits.ToNumber(word);
            return true;
        }

        long? parsed = ParseLong(ref input, start, end);
        value = parsed.GetValueOrDefault();
        return parsed.HasValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ref byte input, int start, int end, out decimal value)
    {
        if (IsShortDecimal(ref input, start, end, out var digits, out uint point))
        {
            value = ToDecimal(digits, point, first: 16 - end + start, stop: 16);
            return true;
        }

        decimal? parsed = ParseLongDecimal(ref input, start, end);
        value = parsed.GetValueOrDefault();
        return parsed.HasValue;
    }

    /// <summary>Converts a decimal that has been checked, if it is short and not negative. Sixteen bytes must be readable at its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryConvertShort(ref byte start, out decimal value)
    {
        var text = Vector128.LoadUnsafe(ref start);
        uint ends = Vector128.Equals(text, Vector128.Create(FixScan.Soh)).ExtractMostSignificantBits();
        uint point = Vector128.Equals(text, Vector128.Create((byte)'.')).ExtractMostSignificantBits() & (ends ^ (ends - 1));
        value = ToDecimal(text - Vector128.Create((byte)'0'), point, first: 0, stop: BitOperations.TrailingZeroCount(ends));
        return ends != 0 && start != '-';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDecimal(ref byte input, int start, int end) => IsShortDecimal(ref input, start, end, out _, out _) || ParseLongDecimal(ref input, start, end).HasValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Format(long value, ref byte text) => (ulong)value < Digits.PerWord ? FormatShort((uint)value, ref text) : FormatLong(value, ref text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Format(decimal value, ref byte text) => FormatShort(in value, ref text) is > 0 and var length ? length : FormatLong(value, ref text);

    /// <summary>Formats a decimal that is not negative, and has up to 16 digits with up to 8 after the point.</summary>
    /// <returns>Its length, or 0 for any other.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FormatShort(ref readonly decimal value, ref byte text)
    {
        // The flags and the high bits are one word, which rotates to the scale alone unless there is a sign or a large number.
        ref ulong words = ref Unsafe.As<decimal, ulong>(ref Unsafe.AsRef(in value));
        ulong coefficient = Unsafe.Add(ref words, 1), scale = BitOperations.RotateRight(words, ScaleShift);
        if (coefficient >= (ulong)Digits.PerWord * Digits.PerWord || scale > 8)
        {
            return 0;
        }

        // The digits come as one or two words. The marked bit keeps the digit before the point, though it may be a zero.
        int fractionBits = 8 * (int)scale, length;
        ulong high = coefficient / Digits.PerWord, low = Digits.Of((uint)(coefficient - (high * Digits.PerWord)));
        if (high == 0 && scale < 8)
        {
            int skipped = BitOperations.TrailingZeroCount(low | ((1UL << 56) >> fractionBits)) & 56;
            Digits.Store(ref text, 0, (low ^ Digits.Zeros) >> skipped);
            length = 8 - (skipped >> 3);
        }
        else
        {
            length = FormatShort((uint)high, ref text) + 8;
            Digits.Store(ref text, length - 8, low ^ Digits.Zeros);
        }

        if (scale == 0)
        {
            return length;
        }

        Unsafe.Add(ref text, length - (int)scale) = (byte)'.';
        Digits.Store(ref text, length - (int)scale + 1, (low ^ Digits.Zeros) >> -fractionBits);
        return length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FormatShort(uint value, ref byte text)
    {
        ulong word = Digits.Of(value);
        int skipped = BitOperations.TrailingZeroCount(word | (1UL << 56)) >> 3;
        Digits.Store(ref text, 0, (word ^ Digits.Zeros) >> (8 * skipped));
        return 8 - skipped;
    }

    /// <summary>Tells whether a value is up to 16 characters, which are digits and at most one point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShortDecimal(ref byte input, int start, int end, out Vector128<byte> digits, out uint point)
    {
        var text = Vector128.LoadUnsafe(ref input, (uint)(end - 16));
        uint inValue = (0xFFFF0000 >> (end - start)) & 0xFFFF;
        digits = text - Vector128.Create((byte)'0');
        point = Vector128.Equals(text, Vector128.Create((byte)'.')).ExtractMostSignificantBits() & inValue;
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits() & inValue;
        return end - start <= 16 && ((others ^ point) | (point & (point - 1))) == 0 && others != inValue;
    }

    /// <summary>Converts the lanes from <paramref name="first"/> up to <paramref name="stop"/>, which are digits but for the one that <paramref name="point"/> may mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal ToDecimal(Vector128<byte> digits, uint point, int first, int stop)
    {
        // The last digit moves to the last lane, those before the point move up over it, and whatever precedes them becomes zero.
        int pointAt = 31 - BitOperations.LeadingZeroCount(point);
        var source = Vector128<sbyte>.Indices + Vector128.Create((sbyte)(stop - 16));
        source += Vector128.LessThanOrEqual(source, Vector128.Create((sbyte)pointAt));
        digits = Vector128.ShuffleNative(digits, source.AsByte()) & Vector128.GreaterThan(source, Vector128.Create((sbyte)(first - 1))).AsByte();

        var pairs = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
        var fours = ((pairs.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
        ulong coefficient = ((ulong)Digits.JoinFours(fours[0]) * Digits.PerWord) + Digits.JoinFours(fours[1]);
        return Unsafe.BitCast<Bits, decimal>(new Bits((uint)((stop - 1 - pointAt) & ~(pointAt >> 31)) << ScaleShift, 0, coefficient));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long? ParseLong(ref byte input, int start, int end)
    {
        var text = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref input, start), end - start);
        return text is not [(byte)'+', ..] && Utf8Parser.TryParse(text, out long value, out int length) && length == text.Length ? value : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static decimal? ParseLongDecimal(ref byte input, int start, int end)
    {
        var text = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref input, start), end - start);
        var unsigned = text is [(byte)'-', ..] ? text[1..] : text;
        return !unsigned.ContainsAnyExcept(DigitsAndPoint) && DecimalText.TryParse(text, out decimal value) ? value : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FormatLong(long value, ref byte text) => ScalarText.Format(value, MemoryMarshal.CreateSpan(ref text, Room), default);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FormatLong(decimal value, ref byte text)
    {
        text = (byte)'-';
        decimal magnitude = Math.Abs(value);
        return decimal.IsNegative(value) && FormatShort(in magnitude, ref Unsafe.Add(ref text, 1)) is > 0 and var length ? length + 1 : DecimalText.Format(value, MemoryMarshal.CreateSpan(ref text, Room));
    }

    // The layout of System.Decimal, which interop with the native DECIMAL fixes.
    private readonly record struct Bits(uint Flags, uint High, ulong Low);
}
