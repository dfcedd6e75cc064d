using System.Globalization;
using System.Numerics;

namespace Tickwire.CompilerServices;

/// <summary>
/// Floats as text. An integer below 2^53 and a small power of ten are both exact as doubles, so their quotient is correctly
/// rounded. That gives prices and rates a short cut past the general algorithms, in both directions.
/// </summary>
internal static class FloatText
{
    private const int QuickScale = 6;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    public static int Format(double value, Span<byte> text)
    {
        // With at most 15 digits, no other text of that length reads as the same double.
        double size = Math.Abs(value), scaled = Math.Round(size * PowersOfTen[QuickScale]);
        if (size is not (>= 1e-4 and < 1e9) || scaled / PowersOfTen[QuickScale] != size)
        {
            return ScalarText.Format(value, text, default);
        }

        var (coefficient, scale) = ((ulong)scaled, QuickScale);
        for (; scale > 0 && coefficient % 10 == 0; scale--)
        {
            coefficient /= 10;
        }

        return DecimalText.Format(coefficient, scale, value < 0, text);
    }

    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        if (DecimalText.TryParsePlain(text, out ulong coefficient, out int scale) && coefficient < 1UL << 53)
        {
            value = (long)coefficient / PowersOfTen[scale] * (text[0] == '-' ? -1 : 1);
            return true;
        }

        return TryParseAny(text, out value);
    }

    /// <summary>Reads a number, <c>NaN</c> or an infinity. A number too large for the type is refused.</summary>
    public static bool TryParseAny<T>(ReadOnlySpan<byte> text, out T value)
        where T : struct, IFloatingPointIeee754<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && (!T.IsInfinity(value) || text.EndsWith("Infinity"u8));
}
