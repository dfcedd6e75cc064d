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

        // Java escapes any letter of a replacement with a backslash.
        string replacement = Regex.Replace(rule.Groups["replacement"].Value, @"\\(.)", escape => escape.Groups[1].Value.Replace("$", "$$", StringComparison.Ordinal));
        Func<char, char> recase = rule.Groups["case"].Value switch { "L" => char.ToLowerInvariant, "U" => char.ToUpperInvariant, _ => letter => letter };
        return subject => pattern.Match(subject) is { Success: true } match ? string.Concat(match.Result(replacement).Select(recase)) : null;
    }
}
