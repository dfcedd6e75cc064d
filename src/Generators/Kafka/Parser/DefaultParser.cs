using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Tickwire.Generators.Kafka;

/// <summary>Turns a field's <c>default</c> into C#. JSON's <c>null</c> means that there is none, and the text <c>"null"</c> means null.</summary>
internal static class DefaultParser
{
    private static readonly Regex HexFloat = new("^([+-]?)0[xX]([0-9a-fA-F]{0,16})(?:[.]([0-9a-fA-F]{0,16}))?[pP]([+-]?[0-9]{1,4})$");

    public static string Parse(SchemaObject json, KafkaField field, VersionRange valid)
    {
        string text = json.Text("default") ?? "";
        var (value, expected) = Read(text, field, valid);
        if (value is null)
        {
            json.Report(Rules.BadDefault, "default", field.Name, $"'{text}' is not {expected}");
        }

        return value ?? "default";
    }

    private static (string? Value, string Expected) Read(string text, KafkaField field, VersionRange valid)
    {
        // Apache's generator gives all records the default null, even where null cannot be written.
        if (field.Type.Kind == KafkaKind.Records && text is "" or "null")
        {
            return (field.IsNullable ? "null" : "default", "");
        }

        if (text == "null" && !field.IsFixed)
        {
            bool allowed = field.IsNullable && field.NullableVersions.Contains(field.Versions.Intersect(valid));
            return (allowed ? "null" : null, "allowed, because the field is not nullable in all its versions");
        }

        return (field.IsArray ? KafkaKind.Struct : field.Type.Kind) switch
        {
            KafkaKind.Boolean => (text.Length == 0 ? "false" : text.ToLowerInvariant() is "true" or "false" ? text.ToLowerInvariant() : null, "true or false"),
            KafkaKind.Integer => ReadInteger(text, field.Type),
            KafkaKind.Float => (ReadFloat(text.Trim()) is { } number ? CSharp.Literal(number) : null, "a number"),
            KafkaKind.Uuid => (ReadUuid(text), "a UUID as 22 characters of URL-safe base64"),
            KafkaKind.String => (CSharp.Literal(text), ""),
            _ => (text.Length == 0 ? "default" : null, "allowed: bytes, records, arrays and structs default to empty or to \"null\""),
        };
    }

    private static (string? Value, string Expected) ReadInteger(string text, KafkaType type)
    {
        bool unsigned = type.Name[0] == 'u';
        var limit = BigInteger.One << ((type.Size * 8) - (unsigned ? 0 : 1));
        var lowest = unsigned ? BigInteger.Zero : -limit;

        // Apache's generator pastes the text into Java, where a leading zero makes it octal.
        string digits = text.TrimStart('+', '-');
        BigInteger value = 0;
        bool parsed = text.Length == 0 || (text.Length <= 32 && (text.StartsWith("0x", StringComparison.Ordinal)
            ? BigInteger.TryParse("0" + text.Substring(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value)
            : BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value)));
        if (parsed && digits.Length > 1 && digits[0] == '0' && digits[1] != 'x')
        {
            parsed = digits.All(digit => digit < '8');
            value = value.Sign * digits.Aggregate(BigInteger.Zero, (sum, digit) => (sum * 8) + (digit - '0'));
        }

        return (parsed && value >= lowest && value < limit ? CSharp.Number((long)value) : null,
            $"an integer from {CSharp.Number((long)lowest)} to {CSharp.Number((long)(limit - 1))}");
    }

    /// <summary>Reads what Java's <c>Double.parseDouble</c> does.</summary>
    private static double? ReadFloat(string text)
    {
        switch (text)
        {
            case "":
                return 0;
            case "NaN" or "+NaN" or "-NaN":
                return double.NaN;
            case "Infinity" or "+Infinity":
                return double.PositiveInfinity;
            case "-Infinity":
                return double.NegativeInfinity;
        }

        text = text[^1] is 'd' or 'D' or 'f' or 'F' ? text.Substring(0, text.Length - 1) : text;
        if (HexFloat.Match(text) is { Success: true, Groups: var parts })
        {
            double digits = (double)BigInteger.Parse("0" + parts[2].Value + parts[3].Value, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
            return (parts[1].Value == "-" ? -digits : digits) * Math.Pow(2, int.Parse(parts[4].Value, CultureInfo.InvariantCulture) - (4 * parts[3].Length));
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsInfinity(value) && !double.IsNaN(value)
            ? (value == 0 && text[0] == '-' ? -0D : value)
            : null;
    }

    private static string? ReadUuid(string text)
    {
        if (text.Length == 0)
        {
            return "global::System.Guid.Empty";
        }

        string digits = text.EndsWith("==", StringComparison.Ordinal) ? text.Substring(0, text.Length - 2) : text;
        if (digits.Length != 22 || !digits.All(next => next < 0x80 && (char.IsLetterOrDigit(next) || next is '-' or '_')))
        {
            return null;
        }

        string[] bytes = [.. Convert.FromBase64String(digits.Replace('-', '+').Replace('_', '/') + "==").Select(value => value.ToString("x2", CultureInfo.InvariantCulture))];
        string[] parts = [string.Concat(bytes.Take(4)) + "U", bytes[4] + bytes[5], bytes[6] + bytes[7], .. bytes.Skip(8)];
        return $"new global::System.Guid({string.Join(", ", parts.Select(part => "0x" + part))})";
    }
}
