using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Daml's types for plain values. Every type that it lacks travels as text.</summary>
internal enum ScalarKind
{
    Text,
    Boolean,
    Integer,
    Decimal,
    Date,
    Timestamp,
    Enum,
}

/// <summary>Turns plain values between Daml's JSON and the text that Tickwire's JSON has.</summary>
internal static partial class DamlScalars
{
    public static ScalarKind KindOf(FieldShape shape) => shape.Kind == FieldKind.Enum ? ScalarKind.Enum : shape.Type.Name switch
    {
        nameof(Boolean) => ScalarKind.Boolean,
        nameof(Decimal) or nameof(Double) or nameof(Single) or nameof(Half) => ScalarKind.Decimal,
        nameof(DateOnly) => ScalarKind.Date,
        nameof(DateTime) or nameof(DateTimeOffset) or nameof(FixTimestamp) => ScalarKind.Timestamp,
        nameof(Int128) or nameof(UInt128) => ScalarKind.Integer,
        _ => shape.Type.IsPrimitive && shape.Type != typeof(char) ? ScalarKind.Integer : ScalarKind.Text,
    };

    /// <summary>Reads a value as Daml does, with its rounding.</summary>
    /// <exception cref="ApiError">It is not of the type.</exception>
    public static string Read(FieldShape shape, JsonElement value, string path)
    {
        var kind = KindOf(shape);
        string? text = value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        var number = kind is ScalarKind.Integer or ScalarKind.Decimal ? DamlNumber.Parse(text ?? value.GetRawText()) : null;
        return kind switch
        {
            ScalarKind.Boolean => value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetRawText() : throw Wrong("true or false"),
            ScalarKind.Integer => number is { IsWhole: true } whole && text?.AsSpan().ContainsAny(".eE") != true ? whole.ToString() : throw Wrong("a whole number"),
            ScalarKind.Decimal => number?.Round(DamlNumber.DecimalPlaces) is { IsInRange: true } rounded ? rounded.ToString() : throw Wrong("a number with at most 28 digits before its point"),
            ScalarKind.Date => DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out _) ? text! : throw Wrong("a date such as 2019-09-10"),
            ScalarKind.Timestamp => text is not null && Timestamp().IsMatch(text) && DateTime.TryParseExact(text[..19], "s", CultureInfo.InvariantCulture, DateTimeStyles.None, out _)
                ? WriteTimestamp(text, isExact: false) : throw Wrong("a time such as 2019-09-10T08:00:00.123Z"),
            ScalarKind.Enum => Enum.GetNames(shape.Type) is var names && text is not null && (shape.Type.IsDefined(typeof(FlagsAttribute), inherit: false) ? text.Split(", ") : [text]).All(names.Contains)
                ? text : throw Wrong($"one of {string.Join(", ", names)}"),
            _ => text ?? throw Wrong("a string"),
        };

        ApiError Wrong(string expected) => ApiError.BadValue(path, $"expected {expected}");
    }

    /// <param name="shape">The type.</param>
    /// <param name="text">The value in Tickwire's JSON.</param>
    /// <param name="isExact">Whether to keep the digits that Daml has no room for.</param>
    public static string Write(FieldShape shape, string text, bool isExact = false) => KindOf(shape) switch
    {
        ScalarKind.Decimal when DamlNumber.Parse(text) is { } number => (isExact ? number : number.Round(DamlNumber.DecimalPlaces)).ToString() is var plain && plain.Contains('.') ? plain : plain + ".0",
        ScalarKind.Timestamp => WriteTimestamp(text, isExact),
        _ => text,
    };

    /// <summary>Orders two values as they are written.</summary>
    /// <returns>Null if either is no number, as NaN is not.</returns>
    public static int? Compare(ScalarKind kind, string left, string right) => kind switch
    {
        ScalarKind.Integer or ScalarKind.Decimal => DamlNumber.Parse(left) is { } first && DamlNumber.Parse(right) is { } second
            ? first.Round(DamlNumber.DecimalPlaces).Digits.CompareTo(second.Round(DamlNumber.DecimalPlaces).Digits) : null,
        ScalarKind.Timestamp => string.CompareOrdinal(left.TrimEnd('Z'), right.TrimEnd('Z')),
        _ => string.CompareOrdinal(left, right),
    };

    private static string WriteTimestamp(string text, bool isExact)
    {
        var parts = Timestamp().Match(text.EndsWith('Z') ? text : DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).UtcDateTime.ToString("O", CultureInfo.InvariantCulture));
        string fraction = parts.Groups[2].Value[..(isExact ? parts.Groups[2].Length : Math.Min(6, parts.Groups[2].Length))].TrimEnd('0');
        return $"{parts.Groups[1].Value}{(fraction.Length == 0 ? "" : "." + fraction.PadRight((fraction.Length + 2) / 3 * 3, '0'))}Z";
    }

    [GeneratedRegex(@"^([0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2})(?:\.([0-9]+))?Z\z")]
    private static partial Regex Timestamp();
}
