namespace Tickwire.Tests;

/// <summary>No wait for the cluster is endless, and a stop ends each of them.</summary>
public class StopTests
{
    [Fact]
    public async Task AStopDoesNotWaitOutTheSessionOfAGroupThatCannotBeTold()
    {
        using var cluster = new Cluster();
        using var ticked = new SemaphoreSlim(0);
        var (input, options) = (cluster.Topic("in"), Cluster.Member(cluster.Servers, cluster.Group, sessionMs: 250_000));
        (options.CommitInterval, options.ConnectTimeout) = (TimeSpan.FromHours(1), TimeSpan.FromSeconds(3));
        cluster.Put(input, 0, "x");
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(input, Deserializers.Utf8).ForEach(_ => ticked.Release()));
        await cluster.UntilAsync(() => ticked.CurrentCount == 1, "it has ticked", run.Task);

        cluster.Embedded.StopBroker(1);
        await cluster.LogsAsync("does not answer, and will be waited for", run.Task);
        await run.StopAsync();
        Assert.Equal(1, cluster.CountLines("Offsets could not be committed"));

        // The client that was left behind goes on by itself.
        cluster.Embedded.StartBroker(1);
        await cluster.UntilAsync(() => cluster.Committed(input) == 1, "its commit has arrived");
    }

    [Fact]
    public async Task AStopDoesNotWaitForATransactionWhoseGroupHasNoCoordinator()
    {
        // The transactions of this partition are coordinated by the broker that stays up.
        const int Partition = 4;
        using var cluster = new Cluster(brokers: 2);
        using var ticked = new SemaphoreSlim(0);
        var (input, options) = (cluster.Topic("in", Partition + 1), cluster.Member());
        (options.ExactlyOnce, options.CommitInterval, options.ConnectTimeout) = (true, TimeSpan.FromMinutes(10), TimeSpan.FromSeconds(3));
        cluster.Put(input, Partition, "x");
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(input, Deserializers.Utf8).ForEach(_ => ticked.Release()));
        await cluster.UntilAsync(() => ticked.CurrentCount == 1, "it has ticked", run.Task);

        cluster.Embedded.StopBroker(Cluster.Coordinator);
        Assert.Contains("has not answered for 3 s, which is ConnectTimeout", (await Assert.ThrowsAsync<GraphException>(run.StopAsync)).Message);
        cluster.Embedded.StartBroker(Cluster.Coordinator);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ARestoreThatGetsNowhereIsEndedByAStopOrByItsLimit(bool stops)
    {
        using var cluster = new Cluster(brokers: 2);
        var (sales, totals, state, options) = (cluster.Topic("sales"), cluster.Topic("totals"), cluster.Topic("summers-state"), cluster.Member());
        (options.ExactlyOnce, options.ConnectTimeout) = (true, TimeSpan.FromSeconds(3));
        options.OutageTimeout = stops ? TimeSpan.FromHours(1) : TimeSpan.FromSeconds(3);
        cluster.Embedded.SetLeader(sales, 0, Cluster.Coordinator);
        cluster.Embedded.SetLeader(state, 0, Cluster.Other);
        cluster.Embedded.StopBroker(Cluster.Other);
        await using var run = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals));
        if (stops)
        {
            // Wherever this lands, the stop must be clean.
            await Task.Delay(1000);
            await run.StopAsync();
            Assert.Equal(0, cluster.CountLines("has given this run"));
        }
        else
        {
            Assert.StartsWith("Nothing has come from summers-state[0] for 6 s", (await run.FailureAsync()).Message);
        }
    }

    [Fact]
    public async Task AStopDuringTheStartIsClean()
    {
        using var cluster = new Cluster();
        using var stop = new CancellationTokenSource();
        var graph = new TickGraph();
        var ticks = graph.Topics(cluster.Solo(), cluster).Read(cluster.Topic("in"), Deserializers.Utf8, TopicStart.Beginning).Record();
        cluster.Put("in", 0, "x");
        cluster.Flush();
        await stop.CancelAsync();
        await graph.RunAsync(cancellationToken: stop.Token).WaitAsync(Cluster.Patience);

        Assert.Empty(ticks);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AReplayWhosePartitionLosesItsLeaderIsEndedByAStopOrByItsLimit(bool stops)
    {
        using var cluster = new Cluster(brokers: 2);
        using var gate = new ManualResetEventSlim();
        using var reached = new ManualResetEventSlim();
        var (input, options) = (cluster.Topic("in"), cluster.Solo());
        (options.ConnectTimeout, options.OutageTimeout) = (TimeSpan.FromSeconds(3), stops ? TimeSpan.FromHours(1) : TimeSpan.FromSeconds(3));

        // The client fetches little ahead, so most of the topic is still with its leader when that stops.
        (options.Client["queued.min.messages"], options.Client["max.partition.fetch.bytes"]) = ("1", "1000");
        cluster.Embedded.SetLeader(input, 0, Cluster.Other);
        for (int batch = 0; batch < 30; batch++)
        {
            cluster.PutSales(input, 1, from: 0, count: 1000);
        }

        Action<Sale> holdUp = _ =>
        {
            reached.Set();
            gate.Wait(Cluster.Patience);
        };
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(input, Serde.Tagged<Sale>(), TopicStart.Beginning).ForEach(holdUp));
        await cluster.UntilAsync(() => reached.IsSet, "it has ticked", run.Task);
        cluster.Embedded.StopBroker(Cluster.Other);
        gate.Set();
        if (stops)
        {
            await run.StopAsync();
            Assert.True(run.Task.IsCompletedSuccessfully);
        }
        else
        {
            Assert.StartsWith("Nothing has come from in[0] for 6 s", (await run.FailureAsync()).Message);
        }
    }
}
