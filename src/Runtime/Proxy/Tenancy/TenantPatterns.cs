using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Confines a regular expression, which a broker matches against whole names, to those with a prefix.</summary>
internal static partial class TenantPatterns
{
    // An anchor for the start would now stand after the prefix, where it cannot match.
    private const string Nothing = "(?:)";

    /// <summary>Gives a pattern of a request that might close the group which is put round it.</summary>
    public static string? FirstUnsafe(KafkaCall call) => call.Request is ConsumerGroupHeartbeatRequest or StreamsGroupHeartbeatRequest or ListTransactionsRequest
        ? Names.In(call).Find(found => found.Entity is KafkaEntity.TopicPattern or KafkaEntity.TransactionalIdPattern && !IsSelfContained(found.Name)).Name
        : null;

    /// <summary>An empty pattern means that there is none.</summary>
    public static string Confine(string pattern, string prefix) =>
        pattern == "" || prefix == "" ? pattern : $"{Opening(prefix)}{Token().Replace(pattern, token => token.Value is "^" or @"\A" ? Nothing : token.Value)})";

    /// <returns>Null if it is not one that was confined to the prefix.</returns>
    public static string? Release(string pattern, string prefix) =>
        pattern == "" || prefix == "" ? pattern
        : pattern.StartsWith(Opening(prefix), StringComparison.Ordinal) && pattern.EndsWith(')') ? pattern[Opening(prefix).Length..^1].Replace(Nothing, "^", StringComparison.Ordinal)
        : null;

    private static string Opening(string prefix) => $@"{prefix[..^1]}\.(?:";

    private static bool IsSelfContained(string pattern)
    {
        var (depth, length) = (0, 0);
        foreach (var token in Token().EnumerateMatches(pattern))
        {
            (depth, length) = (depth + pattern[token.Index] switch { '(' => 1, ')' => -1, _ => 0 }, length + token.Length);
            if (depth < 0)
            {
                return false;
            }
        }

        return depth == 0 && length == pattern.Length;
    }

    /// <summary>An escape, a class or a letter, in only the forms on which all dialects agree. Some have comments, which could hide a bracket.</summary>
    [GeneratedRegex(@"\G(?!\(\?[A-Za-z-]*[x#])(?:\\[^Qc]|\[(?>\^?)(?:\\[^Qc]|[^\\\[\]()])+\]|[^\\\[])")]
    private static partial Regex Token();
}
