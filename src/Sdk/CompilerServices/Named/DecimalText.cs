using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Decimals as text, exactly: the scale is kept, and a number that would need rounding is refused.</summary>
internal static class DecimalText
{
    private const int MostQuickDigits = 19;

    private static readonly ulong[] PowersOfTen = [.. Enumerable.Range(0, 20).Select(power => (ulong)BigInteger.Pow(10, power))];

    public static int Format(decimal value, Span<byte> text)
    {
        var bits = default(InlineArray4<int>);
        decimal.GetBits(value, bits);
        if (bits[2] != 0)
        {
            return ScalarText.Format(value, text, default);
        }

        // The framework would drop the sign of a negative zero.
        return Format(((ulong)(uint)bits[1] << 32) | (uint)bits[0], value.Scale, decimal.IsNegative(value), text);
    }

    /// <summary>Writes <paramref name="coefficient"/> with a point before its last <paramref name="scale"/> digits.</summary>
    public static int Format(ulong coefficient, int scale, bool isNegative, Span<byte> text)
    {
        // The digits are counted from the highest bit: 1233 / 4096 is just above log10(2).
        int estimate = ((BitOperations.Log2(coefficient) + 1) * 1233) >> 12;
        int digits = Math.Max(estimate + (coefficient >= PowersOfTen[estimate] ? 1 : 0), scale + 1);
        int start = isNegative ? 1 : 0, point = start + digits - scale, length = scale > 0 ? start + digits + 1 : point;
        text[0] = (byte)'-';
        if (scale > 0)
        {
            coefficient = WriteLastDigits(coefficient, text[(point + 1)..length]);
            text[point] = (byte)'.';
        }

        WriteLastDigits(coefficient, text[start..point]);
        return length;
    }

    public static bool TryParse(ReadOnlySpan<byte> text, out decimal value)
    {
        if (TryParsePlain(text, out ulong coefficient, out int scale))
        {
            value = new decimal((int)coefficient, (int)(coefficient >> 32), 0, text[0] == '-', (byte)scale);
            return true;
        }

        const NumberStyles Styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        Span<byte> again = stackalloc byte[ScalarText.MaxLength];
        return decimal.TryParse(text, Styles, CultureInfo.InvariantCulture, out value) && !text.Contains((byte)0) && HaveSameDigits(text, again[..Format(value, again)]);
    }

    /// <summary>Reads up to 19 digits with an optional sign and point.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out ulong coefficient, out int scale)
    {
        (coefficient, scale) = (0, 0);
        text = text is [(byte)'-', ..] ? text[1..] : text;
        if (text.Length is 0 or > MostQuickDigits)
        {
            return false;
        }

        for (int index = 0; index < text.Length; index++)
        {
            uint digit = (uint)(text[index] - '0');
            if (digit <= 9)
            {
                coefficient = (coefficient * 10) + digit;
            }
            else if (text[index] == '.' && scale == 0 && index + 1 < text.Length)
            {
                scale = text.Length - index - 1;
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>The digits that are left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteLastDigits(ulong number, Span<byte> text)
    {
        for (int index = text.Length - 1; index >= 0; index--)
        {
            ulong rest = number / 10;
            text[index] = (byte)('0' + number - (rest * 10));
            number = rest;
        }

        return number;
    }

    /// <summary>Compares the significant digits of two numbers, which differ only if one was rounded.</summary>
    private static bool HaveSameDigits(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        left = left[..(left.IndexOfAny("eE"u8) is >= 0 and var exponent ? exponent : left.Length)].Trim("+-0."u8);
        right = right.Trim("-0."u8);
        while (!left.IsEmpty && !right.IsEmpty && left[0] == right[0])
        {
            left = left[1..].TrimStart((byte)'.');
            right = right[1..].TrimStart((byte)'.');
        }

        return left.IsEmpty && right.IsEmpty;
    }
}
