using System.Globalization;

namespace Tickwire.Generators.Kafka;

/// <summary>A range of versions, with both ends included.</summary>
internal readonly record struct VersionRange(int Lowest, int Highest)
{
    public const int Open = short.MaxValue;

    public static VersionRange None => new(0, -1);

    public bool IsEmpty => Highest < Lowest;

    public bool IsOpenEnded => Highest == Open;

    /// <summary>Reads <c>3</c>, <c>0-3</c>, <c>3+</c> or <c>none</c>.</summary>
    public static VersionRange? Parse(string text)
    {
        text = text.Trim();
        if (text == "none")
        {
            return None;
        }

        string[] ends = text.EndsWith("+", StringComparison.Ordinal) ? [text.Substring(0, text.Length - 1), CSharp.Number(Open)] : text.Split('-');
        return ends.Length <= 2 && TryParseVersion(ends[0], out short lowest) && TryParseVersion(ends[^1], out short highest) && lowest <= highest
            ? new VersionRange(lowest, highest)
            : null;
    }

    public bool Contains(int version) => version >= Lowest && version <= Highest;

    public bool Contains(VersionRange other) => other.IsEmpty || (other.Lowest >= Lowest && other.Highest <= Highest);

    public VersionRange Intersect(VersionRange other) =>
        new VersionRange(Math.Max(Lowest, other.Lowest), Math.Min(Highest, other.Highest)) is { IsEmpty: false } common ? common : None;

    /// <summary>The C# condition that <c>version</c>, which is known to lie in <paramref name="known"/>, is in this range.</summary>
    public string Includes(VersionRange known) => Intersect(known) switch
    {
        { IsEmpty: true } => Condition.False,
        var common when common == known => Condition.True,
        var common when common.Highest == known.Highest => $"version >= {common.Lowest}",
        var common when common.Lowest == known.Lowest => $"version <= {common.Highest}",
        var common => $"version is >= {common.Lowest} and <= {common.Highest}",
    };

    /// <summary>The opposite of <see cref="Includes"/>.</summary>
    public string Excludes(VersionRange known) => Intersect(known) switch
    {
        { IsEmpty: true } => Condition.True,
        var common when common == known => Condition.False,
        var common when common.Highest == known.Highest => $"version < {common.Lowest}",
        var common when common.Lowest == known.Lowest => $"version > {common.Highest}",
        var common => $"version is < {common.Lowest} or > {common.Highest}",
    };

    public override string ToString() => IsEmpty ? "none" : Lowest == Highest ? $"{Lowest}" : IsOpenEnded ? $"{Lowest}+" : $"{Lowest}-{Highest}";

    private static bool TryParseVersion(string text, out short version) => short.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out version);
}
