namespace Tickwire.Benchmarks;

/// <summary>Measures several cases in turn, again and again, so that they meet the same machine.</summary>
internal static class Rounds
{
    private const int WarmUps = 4;

    /// <returns>Each round's figure for each case.</returns>
    public static List<double[]> Alternate(int count, params Func<double>[] cases) =>
        [.. Enumerable.Range(0, WarmUps + count).Select(_ => cases.Select(measure => measure()).ToArray()).ToList().Skip(WarmUps)];

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    public static double Median(this List<double[]> rounds, Func<double[], double> figure) => Median(rounds.Select(figure));
}
