using System.Text.RegularExpressions;

namespace Tickwire.Tests;

internal static class Manual
{
    /// <summary>Gives a page's blocks of code in one language.</summary>
    public static List<string> Blocks(string page, string language) =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", page)), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline).Select(match => match.Groups[1].Value)];
}
