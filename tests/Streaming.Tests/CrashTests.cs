namespace Tickwire.Tests;

public class CrashTests
{
    private const int Partitions = 6;

    [SkippableTheory]
    [InlineData(false, false, "KILL")]
    [InlineData(true, false, "KILL")]
    [InlineData(true, true, "KILL")]
    [InlineData(true, false, "STOP")]
    [InlineData(true, true, "STOP")]
    public async Task ThreeProcessesShareATopicAndOneIsLostMidway(bool isReal, bool isExact, string signal)
    {
        using var cluster = Cluster.Of(isReal);
        var (sales, totals, put) = (cluster.Topic("sales", Partitions), cluster.Topic("totals"), new List<Sale>());
        cluster.Embedded?.CreateTopic($"{cluster.Group}-state", Partitions);
        using Summer first = new(cluster, sales, totals, isExact), second = new(cluster, sales, totals, isExact), lost = new(cluster, sales, totals, isExact);

        // It is lost with state of its own committed, and more that is not.
        await FeedUntilAsync(() => first.Count > 0 && second.Count > 0 && lost.Count > 600, "all three work");
        lost.Signal(signal);
        int lostAt = put.Count;
        await FeedUntilAsync(() => put.Count > lostAt + 600, "more has come");
        await cluster.UntilAsync(() => cluster.Committed(sales, Partitions) == put.Count, "the others have done it all");
        if (signal == "STOP")
        {
            // It wakes as a zombie, and whoever restores its partitions next must not be misled by what it writes.
            int done = lost.Count;
            lost.Signal("CONT");
            await FeedUntilAsync(() => lost.Count > done + 600, "it works again");
            await lost.StopAsync();
        }

        await first.StopAsync();
        put.AddRange(cluster.PutSales(sales, Partitions, put.Count, 300));
        await cluster.UntilAsync(() => cluster.Committed(sales, Partitions) == put.Count, "the last has done the rest");
        await second.StopAsync();

        var written = cluster.ReadTotals(totals);
        Assert.Equal(Summer.Expected(put), (isExact ? written : written.Distinct()).OrderBy(total => total.Serial));

        async Task FeedUntilAsync(Func<bool> holds, string what) => await cluster.UntilAsync(
            () =>
            {
                put.AddRange(cluster.PutSales(sales, Partitions, put.Count, 12));
                return holds();
            },
            what);
    }
}
