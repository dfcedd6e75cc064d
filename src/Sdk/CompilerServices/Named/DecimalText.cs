using System.Globalization;

namespace Tickwire.CompilerServices;

/// <summary>Decimals as text, exactly: the scale is kept, and a number that would need rounding is refused.</summary>
internal static class DecimalText
{
    private const int MostQuickDigits = 19;

    public static int Format(decimal value, Span<byte> text)
    {
        Span<int> bits = stackalloc int[4];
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
        int digits = scale + 1;
        for (ulong rest = coefficient / 10, seen = 1; rest > 0; rest /= 10)
        {
            digits = Math.Max(digits, (int)++seen);
        }

        int length = (isNegative ? 1 : 0) + digits + (scale > 0 ? 1 : 0), position = length;
        text[0] = (byte)'-';
        for (int written = 0; written < digits; written++)
        {
            if (written == scale && scale > 0)
            {
                text[--position] = (byte)'.';
            }

            (coefficient, ulong digit) = Math.DivRem(coefficient, 10);
            text[--position] = (byte)('0' + digit);
        }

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
