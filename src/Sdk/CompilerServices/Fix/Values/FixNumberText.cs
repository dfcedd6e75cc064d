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
    private const uint SignBit = 0x8000_0000;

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
            // The digits before the point move up over it, and whatever precedes the value becomes zero.
            var lanes = Vector128<sbyte>.Indices;
            int pointAt = 31 - BitOperations.LeadingZeroCount(point), hasPoint = point != 0 ? 1 : 0;
            var source = lanes + Vector128.LessThanOrEqual(lanes, Vector128.Create((sbyte)pointAt));
            digits = Vector128.ShuffleNative(digits, source.AsByte()) & Vector128.GreaterThan(source, Vector128.Create((sbyte)(15 - end + start))).AsByte();

            var pairs = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
            var fours = ((pairs.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
            ulong coefficient = ((ulong)Digits.JoinFours(fours[0]) * Digits.PerWord) + Digits.JoinFours(fours[1]);
            value = Unsafe.BitCast<Bits, decimal>(new Bits((uint)((15 - pointAt) * hasPoint) << ScaleShift, 0, coefficient));
            return true;
        }

        decimal? parsed = ParseLongDecimal(ref input, start, end);
        value = parsed.GetValueOrDefault();
        return parsed.HasValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDecimal(ref byte input, int start, int end) => IsShortDecimal(ref input, start, end, out _, out _) || ParseLongDecimal(ref input, start, end).HasValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Format(long value, ref byte text) => (ulong)value < Digits.PerWord ? FormatShort((uint)value, ref text) : FormatLong(value, ref text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Format(decimal value, ref byte text)
    {
        var bits = Unsafe.BitCast<decimal, Bits>(value);
        if (bits.Low >= Digits.PerWord || bits.High != 0 || bits.Flags >= 8 << ScaleShift)
        {
            return FormatLong(value, ref text);
        }

        // The marked bit keeps the digit before the point, though it may be a zero.
        int scale = (int)(bits.Flags >> ScaleShift);
        ulong word = Digits.Of((uint)bits.Low);
        int skipped = BitOperations.TrailingZeroCount(word | (1UL << (56 - (8 * scale)))) >> 3, point = 8 - skipped - scale;
        word ^= Digits.Zeros;
        Digits.Store(ref text, 0, word >> (8 * skipped));
        Digits.Store(ref text, point, ((word >> (56 - (8 * scale))) & ~0xFFUL) | '.');
        return 8 - skipped + (scale != 0 ? 1 : 0);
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
        var bits = Unsafe.BitCast<decimal, Bits>(value);
        int scale = (int)((bits.Flags & ~SignBit) >> ScaleShift);
        if (bits.High != 0 || bits.Low >= (ulong)Digits.PerWord * Digits.PerWord || scale > 8)
        {
            return DecimalText.Format(value, MemoryMarshal.CreateSpan(ref text, Room));
        }

        text = (byte)'-';
        int length = (bits.Flags & SignBit) != 0 ? 1 : 0;
        var (whole, fraction) = Math.DivRem(bits.Low, Digits.PowersOfTen[scale]);
        length += Format((long)whole, ref Unsafe.Add(ref text, length));
        if (scale == 0)
        {
            return length;
        }

        Unsafe.Add(ref text, length) = (byte)'.';
        Digits.Store(ref text, length + 1, (Digits.Of((uint)fraction) ^ Digits.Zeros) >> (-8 * scale));
        return length + 1 + scale;
    }

    // The layout of System.Decimal, which interop with the native DECIMAL fixes.
    private readonly record struct Bits(uint Flags, uint High, ulong Low);
}
