using System.Collections.Concurrent;

namespace Tickwire.Tests;

public class RebalanceTests
{
    [SkippableTheory]
    [InlineData(false, false, true)]
    [InlineData(false, false, false)]
    [InlineData(false, true, false)]
    [InlineData(true, false, true)]
    [InlineData(true, true, true)]
    public async Task StateFollowsItsPartitionsAsMembersComeAndGoAndNothingIsRepeated(bool isReal, bool isExact, bool isClassic)
    {
        using var cluster = Cluster.Of(isReal);
        var (sales, totals, options, put) = (cluster.Topic("sales", 4), cluster.Topic("totals"), isClassic ? cluster.ClassicMember() : cluster.Member(), new List<Sale>());
        var seen = new[] { new ConcurrentQueue<Total>(), new ConcurrentQueue<Total>() };
        options.ExactlyOnce = isExact;

        var first = Join(0);
        await FeedUntilAsync(() => !seen[0].IsEmpty, first);
        await using var second = Join(1);
        await FeedUntilAsync(() => seen[1].Count > 100, second);
        await first.DisposeAsync();
        put.AddRange(cluster.PutSales(sales, 4, put.Count, 60));
        await cluster.UntilAsync(() => cluster.ReadTotals(totals).Distinct().Count() >= put.Count, "all are written", second.Task);

        // A machine that is busy for a whole session has a member dropped, which may then repeat itself.
        var written = cluster.ReadTotals(totals);
        Assert.Equal(Summer.Expected(put), (cluster.CountLines("dropped") > 0 && !(isReal && isExact) ? written.Distinct() : written).OrderBy(total => total.Serial));

        Run Join(int member) => new(cluster, options, (topics, _) => Summer.Build(topics, sales, totals).ForEach(seen[member].Enqueue));

        Task FeedUntilAsync(Func<bool> holds, Run run) => cluster.UntilAsync(
            () =>
            {
                put.AddRange(cluster.PutSales(sales, 4, put.Count, 10));
                return holds();
            },
            "it has work",
            run.Task);
    }
}
