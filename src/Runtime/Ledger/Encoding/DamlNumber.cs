using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Tickwire.Ledger;

/// <summary>A decimal number of any size.</summary>
/// <param name="Digits">Its digits, as a whole number.</param>
/// <param name="Places">How many of them are behind the point.</param>
internal readonly partial record struct DamlNumber(BigInteger Digits, int Places)
{
    public const int DecimalPlaces = 10;

    private const int LongestText = 1000;

    public bool IsWhole => Places == 0 || (Digits % BigInteger.Pow(10, Places)).IsZero;

    /// <summary>Whether it has at most Daml's 28 digits before the point.</summary>
    public bool IsInRange => BigInteger.Abs(Digits) < BigInteger.Pow(10, Places + 28);

    public static DamlNumber? Parse(string text)
    {
        if (text.Length > LongestText || Grammar().Match(text) is not { Success: true } match)
        {
            return null;
        }

        // Beyond these exponents, a number is as much out of range or as near to zero as at them.
        int exponent = match.Groups[3].Success ? (int)BigInteger.Clamp(BigInteger.Parse(match.Groups[3].Value, CultureInfo.InvariantCulture), -2 * LongestText, 2 * LongestText) : 0;
        var (digits, places) = (BigInteger.Parse(match.Groups[1].Value + match.Groups[2].Value, CultureInfo.InvariantCulture), match.Groups[2].Length - exponent);
        return places >= 0 ? new(digits, places) : new(digits * BigInteger.Pow(10, -places), 0);
    }

    /// <summary>Rounds half to even.</summary>
    public DamlNumber Round(int places)
    {
        if (places >= Places)
        {
            return new(Digits * BigInteger.Pow(10, places - Places), places);
        }

        var unit = BigInteger.Pow(10, Places - places);
        var (whole, rest) = BigInteger.DivRem(BigInteger.Abs(Digits), unit);
        return new(Digits.Sign * (whole + (2 * rest > unit || (2 * rest == unit && !whole.IsEven) ? 1 : 0)), places);
    }

    /// <summary>Gives it without an exponent and without zeros at its end, and with a point only if it has a fraction.</summary>
    public override string ToString()
    {
        string digits = BigInteger.Abs(Digits).ToString(CultureInfo.InvariantCulture).PadLeft(Places + 1, '0');
        return $"{(Digits.Sign < 0 ? "-" : "")}{digits[..^Places]}.{digits[^Places..].TrimEnd('0')}".TrimEnd('.');
    }

    [GeneratedRegex(@"^([+-]?[0-9]+)(?:\.([0-9]+))?(?:[eE]([+-]?[0-9]+))?\z")]
    private static partial Regex Grammar();
}
