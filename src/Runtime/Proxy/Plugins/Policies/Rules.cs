using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary><c>{min, max, action, overrideValue}</c>.</summary>
internal sealed record RangeRule(string Name, long? Min, long? Max, Penalty Penalty, long Override)
{
    public string Bounds => Min == Max ? $"{Min}" : Max is null ? $"at least {Min}" : Min is null ? $"at most {Max}" : $"from {Min} to {Max}";

    /// <param name="config">The plugin's settings.</param>
    /// <param name="name">The rule's name there.</param>
    /// <param name="largest">The largest value that the field can be overridden with, or null if it cannot be.</param>
    public static RangeRule? Read(ConfigReader config, string name, long? largest = int.MaxValue)
    {
        if (config.Section(name) is not { } rule)
        {
            return null;
        }

        var (min, penalty) = (rule.Number("min"), Penalty.Read(rule, canOverride: largest is not null));
        long? max = rule.Number("max", min ?? long.MinValue);
        long? replacement = largest is { } most ? rule.Number("overrideValue", -1, most) : null;
        return min is null && max is null ? throw rule.Fault("min", "A range needs min or max")
            : penalty.Action == PolicyAction.Override && replacement is null ? throw rule.Missing("overrideValue")
            : new RangeRule(name, min, max, penalty, replacement.GetValueOrDefault());
    }

    /// <returns>The value to go on with.</returns>
    public long Apply(long value, Verdict verdict) => (value < Min || value > Max) && verdict.Breaks(Penalty, $"{Name} is {value}, and must be {Bounds}") ? Override : value;
}

/// <summary><c>{value or values, action, overrideValue}</c>.</summary>
internal sealed record ValueRule(string Name, IReadOnlyList<string> Allowed, Penalty Penalty, string Override)
{
    /// <param name="config">The plugin's settings.</param>
    /// <param name="name">The rule's name there.</param>
    /// <param name="possible">Every value that there is, in its usual spelling.</param>
    /// <param name="canOverride">Whether the field can be changed.</param>
    public static ValueRule? Read(ConfigReader config, string name, string[] possible, bool canOverride = true)
    {
        if (config.Section(name) is not { } rule)
        {
            return null;
        }

        string[] allowed = [.. (rule.Texts("value") ?? rule.Texts("values") ?? []).Select(value => Spell("value", value))];
        var penalty = Penalty.Read(rule, canOverride);
        string? replacement = canOverride && rule.Text("overrideValue") is { } text ? Spell("overrideValue", text) : allowed is [var only] ? only : null;
        return allowed.Length == 0 ? throw rule.Missing("value")
            : penalty.Action == PolicyAction.Override && replacement is null ? throw rule.Missing("overrideValue")
            : new ValueRule(name, allowed, penalty, replacement ?? "");

        string Spell(string field, string value) =>
            Array.Find(possible, known => known.Equals(value, StringComparison.OrdinalIgnoreCase)) ?? throw rule.Fault(field, $"It must be one of {string.Join(" | ", possible)}");
    }

    /// <returns>The value to go on with.</returns>
    public string Apply(string value, Verdict verdict) =>
        !Allowed.Contains(value, StringComparer.OrdinalIgnoreCase) && verdict.Breaks(Penalty, $"{Name} is '{value}', and must be {string.Join(" or ", Allowed)}") ? Override : value;
}

/// <summary><c>{value: true, action}</c>.</summary>
internal sealed record Requirement(Penalty Penalty)
{
    public static Requirement? Read(ConfigReader config, string name) =>
        config.Section(name) is { } rule && Penalty.Read(rule) is var penalty && (rule.Flag("value") ?? throw rule.Missing("value")) ? new Requirement(penalty) : null;

    public void Apply(bool isMet, string otherwise, Verdict verdict)
    {
        if (!isMet)
        {
            verdict.Breaks(Penalty, otherwise);
        }
    }
}

/// <summary><c>{value: pattern, action}</c>.</summary>
internal sealed record PatternRule(Regex Pattern, Penalty Penalty)
{
    public static PatternRule? Read(ConfigReader config, string name) =>
        config.Section(name) is { } rule ? new PatternRule(rule.Pattern("value") ?? throw rule.Missing("value"), Penalty.Read(rule)) : null;

    /// <returns>Whether the value is to be overridden.</returns>
    public bool Apply(string what, string? value, Verdict verdict) =>
        !Pattern.IsMatch(value ?? "") && verdict.Breaks(Penalty, $"{what} '{value}' does not match {ConfigReader.SourceOf(Pattern)}");
}
