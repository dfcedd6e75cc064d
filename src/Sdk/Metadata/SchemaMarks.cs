using System.Globalization;

namespace Tickwire;

/// <summary>What exported schemas say for the proxy, which protects fields by them.</summary>
internal static class SchemaMarks
{
    /// <summary>The keyword of a JSON Schema that is true for a <see cref="SensitiveAttribute"/> field.</summary>
    public const string JsonSensitive = "x-sensitive";

    private const string Sensitive = "Sensitive.";
    private const string FixTag = "FIX tag ";

    /// <summary>Gives a field's <c>about</c>, which is the one place for a remark that Apache's generator accepts.</summary>
    public static string? About(FieldMetadata field)
    {
        int fixTag = field.Attributes.OfType<FixFieldAttribute>().FirstOrDefault()?.Tag ?? field.Tag;
        string about = $"{(field.IsSensitive ? Sensitive : "")} {(fixTag == field.Tag ? "" : $"{FixTag}{fixTag}.")}".Trim();
        return about == "" ? null : about;
    }

    /// <summary>Finds the mark in any sentence and any case, since people add remarks of their own to an <c>about</c>.</summary>
    public static bool IsSensitive(string about) => about.Split('.', StringSplitOptions.TrimEntries).Contains(Sensitive.TrimEnd('.'), StringComparer.OrdinalIgnoreCase);

    public static int? FixTagIn(string about) =>
        about.Split(FixTag) is [_, var rest] && int.TryParse(rest.Split('.')[0].Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int tag) ? tag : null;
}
