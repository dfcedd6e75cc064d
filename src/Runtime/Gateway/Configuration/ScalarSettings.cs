using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Tickwire.Gateway;

/// <summary>Reads the settings that are one piece of text, the same in every culture.</summary>
internal static partial class ScalarSettings
{
    private const DateTimeStyles AsUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;

    public static bool IsScalar(Type type) => type == typeof(NanoSpan) || TypeDescriptor.GetConverter(type) is not ReferenceConverter and var converter && converter.CanConvertFrom(typeof(string));

    public static string Describe(Type type) => type switch
    {
        { IsEnum: true } => $"one of: {string.Join(", ", Enum.GetNames(type))}",
        _ when type == typeof(TimeSpan) || type == typeof(NanoSpan) => "a duration with its unit, such as 250ms, 30s, 5m, 2h or 1d, or such as 00:00:30",
        _ when type == typeof(DateTimeOffset) || type == typeof(DateTime) => "a time such as 2026-03-02T08:00:00Z",
        _ => Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => "true or false",
            TypeCode.String => "one piece of text",
            >= TypeCode.SByte and <= TypeCode.UInt64 => $"a whole number in the range of {type.Name}",
            >= TypeCode.Single and <= TypeCode.Decimal => "a number",
            _ => $"a {type.Name}",
        },
    };

    public static bool TryParse(Type type, string text, out object? value)
    {
        try
        {
            value = Parse(type, text);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException or NotSupportedException)
        {
            value = null;
        }

        return value is not null;
    }

    private static object? Parse(Type type, string text) => type switch
    {
        _ when type == typeof(string) => text,
        _ when string.IsNullOrWhiteSpace(text) => null,
        _ when type == typeof(TimeSpan) => ParseDuration(text),
        _ when type == typeof(NanoSpan) => (NanoSpan)ParseDuration(text),
        _ when type == typeof(DateTimeOffset) => ParseTime(text),
        _ when type == typeof(DateTime) => ParseTime(text).UtcDateTime,
        { IsEnum: true } => Enum.Parse(type, text, ignoreCase: true) is var member && (type.IsDefined(typeof(FlagsAttribute), inherit: false) || (Enum.IsDefined(type, member) && !text.Contains(','))) ? member : null,
        _ => TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text),
    };

    /// <summary>The framework would also take a bare time of day, or a day and a month in either order.</summary>
    private static DateTimeOffset ParseTime(string text) => IsoDate().IsMatch(text) ? DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, AsUtc) : throw new FormatException();

    /// <summary>The framework would take a bare number for days, which nobody means.</summary>
    private static TimeSpan ParseDuration(string text)
    {
        if (WithUnit().Match(text) is not { Success: true } match)
        {
            return text.Count(':') == 2 ? TimeSpan.ParseExact(text, "c", CultureInfo.InvariantCulture) : throw new FormatException();
        }

        long unit = match.Groups[2].Value switch
        {
            "us" => TimeSpan.TicksPerMicrosecond,
            "ms" => TimeSpan.TicksPerMillisecond,
            "s" => TimeSpan.TicksPerSecond,
            "m" => TimeSpan.TicksPerMinute,
            "h" => TimeSpan.TicksPerHour,
            _ => TimeSpan.TicksPerDay,
        };
        return TimeSpan.FromTicks((long)(decimal.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * unit));
    }

    [GeneratedRegex(@"^\s*(-?[0-9]+(?:\.[0-9]+)?) ?(us|ms|s|m|h|d)\s*$")]
    private static partial Regex WithUnit();

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();
}
