using System.Text.RegularExpressions;

namespace Tickwire.Streaming;

internal static partial class TopicNames
{
    public static bool IsLegal(string? name) => Legal().IsMatch(name ?? "");

    public static string Check(string name) =>
        IsLegal(name) ? name : throw new ArgumentException($"'{name}' cannot name a topic, which takes up to 249 letters, digits, '.', '-' and '_'.");

    [GeneratedRegex(@"^(?!\.\.?\z)[A-Za-z0-9._-]{1,249}\z")]
    private static partial Regex Legal();
}
