namespace Tickwire.Generators;

/// <summary>Finds what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;

    /// <summary>Gives advice that suggests the nearest word, or lists the words if none is near.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known)
    {
        string typed = word.Substring(0, Math.Min(word.Length, LongestWord)).ToLowerInvariant();
        var (nearest, distance) = known.Select(candidate => (candidate, distance: Distance(typed, candidate.ToLowerInvariant()))).OrderBy(pair => pair.distance).First();
        return distance <= Math.Max(2, nearest.Length / 2) ? $"did you mean '{nearest}'?" : $"use one of {string.Join(", ", known)}";
    }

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
