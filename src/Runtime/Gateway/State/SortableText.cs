using System.Globalization;
using System.Text;

namespace Tickwire.Gateway;

/// <summary>
/// Turns a value into text that sorts as the value does. SQL has no one type that holds every decimal, double and 128-bit integer, or
/// every time to the nanosecond, and in this form they all compare exactly, also with each other. The first letter tells the kind.
/// </summary>
internal static class SortableText
{
    /// <summary>Ends each part of a key. It sorts before anything that a part holds.</summary>
    public const char Separator = '\u0001';

    private const char Escape = '\u0002';
    private const int ExponentBias = 500;

    /// <param name="kind">The field's kind.</param>
    /// <param name="text">The value, as JSON has it.</param>
    /// <param name="isString">Whether JSON has it in quotes.</param>
    /// <returns>Null if it is no value of that kind, or NaN.</returns>
    public static string? Of(ValueKind kind, ReadOnlySpan<char> text, bool isString) => kind switch
    {
        ValueKind.Text => OfText(text),
        ValueKind.Untyped when isString => OfText(text),
        ValueKind.Instant => isString ? OfInstant(text) : null,
        ValueKind.Duration when text.Contains(':') => OfDuration(text),
        _ => OfNumber(text.Equals("true", StringComparison.OrdinalIgnoreCase) ? "1" : text.Equals("false", StringComparison.OrdinalIgnoreCase) ? "0" : text),
    };

    private static string OfText(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyInRange('\0', Escape))
        {
            return string.Concat("s", text);
        }

        var escaped = new StringBuilder("s");
        foreach (char next in text)
        {
            _ = next <= Escape ? escaped.Append(Escape).Append((char)(next + Escape)) : escaped.Append(next);
        }

        return escaped.ToString();
    }

    /// <summary>Gives the sign, the exponent and the digits. In a negative number the last two are turned over, and a high letter ends them.</summary>
    private static string? OfNumber(ReadOnlySpan<char> text)
    {
        bool isNegative = text is ['-', ..];
        text = text[(isNegative ? 1 : 0)..];
        if (text is "Infinity")
        {
            return isNegative ? "n0" : "n3";
        }

        int exponent = 0, mark = text.IndexOfAny('e', 'E');
        var number = mark < 0 ? text : text[..mark];
        int point = number.IndexOf('.');
        var digits = point < 0 ? number : string.Concat(number[..point], number[(point + 1)..]);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9') || (mark >= 0 && !int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)))
        {
            return null;
        }

        long magnitude = (long)exponent + (point < 0 ? number.Length : point) - (digits.Length - digits.TrimStart('0').Length);
        int biased = (int)Math.Clamp(magnitude + ExponentBias, 0, 999);
        digits = digits.Trim('0');
        return digits.IsEmpty ? "n1" : isNegative ? $"n0{999 - biased:D3}{TurnOver(digits)}~" : $"n2{biased:D3}{digits}";
    }

    private static string TurnOver(ReadOnlySpan<char> digits) => string.Create(digits.Length, digits, static (turned, digits) =>
    {
        for (int index = 0; index < turned.Length; index++)
        {
            turned[index] = (char)('9' + '0' - digits[index]);
        }
    });

    /// <summary>A time without a zone is UTC. A leap second sorts after every fraction of the second before it.</summary>
    private static string? OfInstant(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, '-', ..] && DateTimeOffset.TryParse(WithoutLeap(WithoutFraction(text, out var fraction), out bool isLeap), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? $"t{time.UtcTicks / TimeSpan.TicksPerSecond:D12}{(isLeap ? "~" : "")}{fraction}"
            : null;

    /// <summary>A duration or a time of day is its number of seconds.</summary>
    private static string? OfDuration(ReadOnlySpan<char> text) => TimeSpan.TryParseExact(WithoutLeap(WithoutFraction(text, out var fraction), out bool isLeap), "c", CultureInfo.InvariantCulture, out var span)
        ? OfNumber($"{(text is ['-', ..] ? "-" : "")}{Math.Abs(span.Ticks / TimeSpan.TicksPerSecond) + (isLeap ? 1 : 0)}.{fraction}")
        : null;

    private static ReadOnlySpan<char> WithoutLeap(ReadOnlySpan<char> text, out bool isLeap) =>
        (isLeap = text.Contains(":59:60", StringComparison.Ordinal)) ? text.ToString().Replace(":59:60", ":59:59", StringComparison.Ordinal) : text;

    /// <summary>Takes out the fraction of a second, since the framework would round it to seven digits.</summary>
    private static ReadOnlySpan<char> WithoutFraction(ReadOnlySpan<char> text, out ReadOnlySpan<char> fraction)
    {
        int point = text.LastIndexOf('.');
        if (point < 0 || point < text.IndexOf(':'))
        {
            fraction = [];
            return text;
        }

        var rest = text[(point + 1)..].TrimStart("0123456789");
        fraction = text[(point + 1)..^rest.Length].TrimEnd('0');
        return string.Concat(text[..point], rest);
    }
}
