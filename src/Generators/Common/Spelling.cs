namespace Tickwire.Generators;

/// <summary>Finds what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;

    /// <summary>Gives advice that suggests the nearest word, or lists the words if none is near.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        Nearest(word, known, slack: 2) is { } nearest ? $"did you mean '{nearest}'?" : $"use one of {string.Join(", ", known)}";

    /// <summary>Gives the end of a sentence that suggests the nearest of many words, or nothing if none is near.</summary>
    public static string Hint(string word, IReadOnlyCollection<string> known) => Nearest(word, known, slack: 4) is { } nearest ? $"; did you mean '{nearest}'?" : "";

    /// <param name="word">What was typed.</param>
    /// <param name="known">What may have been meant.</param>
    /// <param name="slack">How many letters of a word allow for one mistake.</param>
    private static string? Nearest(string word, IReadOnlyCollection<string> known, int slack)
    {
        var (nearest, distance) = known.Select(candidate => (candidate, distance: Distance(Fold(word), Fold(candidate)))).OrderBy(pair => pair.distance).FirstOrDefault();
        return nearest is not null && distance <= Math.Max(2, nearest.Length / slack) ? nearest : null;
    }

    private static string Fold(string word) => word.Substring(0, Math.Min(word.Length, LongestWord)).ToLowerInvariant();

    private static int Distance(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        for (int row = 1; row <= from.Length; row++)
        {
            int diagonal = costs[0];
            costs[0] = row;
            for (int column = 1; column <= to.Length; column++)
            {
                int replace = diagonal + (from[row - 1] == to[column - 1] ? 0 : 1);
                diagonal = costs[column];
                costs[column] = Math.Min(replace, Math.Min(costs[column], costs[column - 1]) + 1);
            }
        }

        return costs[to.Length];
    }
}
