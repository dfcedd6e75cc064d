using System.Globalization;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Kafka's <c>ssl.principal.mapping.rules</c>: <c>RULE:pattern/replacement/[L|U]</c> or <c>DEFAULT</c>, with commas between.</summary>
internal sealed partial class PrincipalRules(IReadOnlyList<Func<string, string?>> rules)
{
    public static PrincipalRules Default { get; } = Parse("DEFAULT");

    /// <exception cref="ProxyConfigurationException">A rule is malformed.</exception>
    public static PrincipalRules Parse(string text)
    {
        var matches = Rule().Matches(text);
        int end = matches.Sum(match => match.Length);
        return end == text.Length
            ? new PrincipalRules([.. matches.Select(RuleOf)])
            : throw new ProxyConfigurationException($"At character {end + 1}, there must be DEFAULT or RULE:pattern/replacement/, with an optional L or U.");
    }

    /// <returns>What the first matching rule gives, or null if none matches.</returns>
    public string? Map(string subject) => rules.Select(rule => rule(subject)).FirstOrDefault(name => name is not null);

    [GeneratedRegex(@"\G\s*(?:DEFAULT|RULE:(?<pattern>(?:\\.|[^\\/])*)/(?<replacement>(?:\\.|[^\\/])*)/(?<case>[LU]?))\s*(?:,\s*|\z)")]
    private static partial Regex Rule();

    [GeneratedRegex(@"\\(?<letter>.)|\$(?<digits>[0-9]+)|\$\{(?<name>\w+)\}|\$")]
    private static partial Regex Special();

    /// <summary>Spells a part of Java's replacement for .NET. That would take a reference to no group as text, and give every client the same name.</summary>
    private static string Translated(Match special, Regex pattern)
    {
        if (special.Groups["letter"] is { Success: true, Value: var letter })
        {
            return letter == "$" ? "$$" : letter;
        }

        string[] groups = pattern.GetGroupNames();
        string digits = special.Groups["digits"].Value;
        if (digits != "" && groups[1..].DistinctBy(group => char.IsAsciiDigit(group[0])).Count() > 1)
        {
            // Java counts all groups from the left, and .NET the named ones last.
            throw new ProxyConfigurationException($"Beside {special.Value}, a pattern's groups must all have names, or none.");
        }

        // Java takes as many digits as make a group's number.
        int length = Enumerable.Range(1, Math.Min(digits.Length, 3)).LastOrDefault(count => int.Parse(digits[..count], CultureInfo.InvariantCulture) < groups.Length);
        return length > 0 ? $"${{{digits[..length]}}}{digits[length..]}"
            : groups.Contains(special.Groups["name"].Value) ? special.Value
            : throw new ProxyConfigurationException($"{special.Value} names no group of '{ConfigReader.SourceOf(pattern)}'.");
    }

    private static Func<string, string?> RuleOf(Match rule)
    {
        if (!rule.Groups["pattern"].Success)
        {
            return subject => subject;
        }

        Regex pattern;
        try
        {
            pattern = ConfigReader.Anchored(rule.Groups["pattern"].Value);
        }
        catch (RegexParseException error)
        {
            throw new ProxyConfigurationException($"'{rule.Groups["pattern"].Value}' is not a regular expression ({error.Error}).", error);
        }

        string replacement = Special().Replace(rule.Groups["replacement"].Value, special => Translated(special, pattern));
        Func<char, char> recase = rule.Groups["case"].Value switch { "L" => char.ToLowerInvariant, "U" => char.ToUpperInvariant, _ => letter => letter };
        return subject => pattern.Match(subject) is { Success: true } match ? string.Concat(match.Result(replacement).Select(recase)) : null;
    }
}
