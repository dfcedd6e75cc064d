using System.Collections.Concurrent;

namespace Tickwire.Tests;

public class OutageTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AClusterThatCannotBeReachedFailsTheStartWithTheCause(bool inGroup)
    {
        using var cluster = new Cluster();
        var options = inGroup ? cluster.Member() : cluster.Solo();
        options.ConnectTimeout = TimeSpan.FromSeconds(1);
        cluster.Embedded.StopBroker(1);
        await using var run = new Run(cluster, options, (topics, _) => DeliveryTests.Copy(topics, "in", "out"));

        Assert.Matches($"^Kafka at {cluster.Servers} has not answered for 1 s, which is ConnectTimeout. .*{cluster.Servers}", (await run.FailureAsync()).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ABrokersRestartIsSurvived(bool inGroup)
    {
        using var cluster = new Cluster();
        var (input, output, seen) = (cluster.Topic("in"), cluster.Topic("out"), new ConcurrentQueue<string>());
        await using var run = new Run(cluster, inGroup ? cluster.Member() : cluster.Solo(), (topics, _) => DeliveryTests.Copy(topics, input, output).ForEach(seen.Enqueue));
        cluster.Put(input, 0, "before");
        await cluster.UntilAsync(() => inGroup ? cluster.Committed(input) == 1 : cluster.ReadTexts(output).Count == 1, "the first is done", run.Task);

        cluster.Embedded.StopBroker(1);
        await cluster.LogsAsync("does not answer, and will be waited for", run.Task);
        cluster.Embedded.StartBroker(1);
        cluster.Put(input, 0, "after");
        await cluster.UntilAsync(() => cluster.ReadTexts(output).Count == 2, "the second is done", run.Task);
        Assert.Equal(["before", "after"], cluster.ReadTexts(output));
    }

    [Fact]
    public async Task AnOutageThatLastsFailsAReader()
    {
        using var cluster = new Cluster();
        var (input, options, seen) = (cluster.Topic("in"), cluster.Solo(), new ConcurrentQueue<string>());
        options.OutageTimeout = TimeSpan.FromSeconds(1);
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(input, Deserializers.Utf8, TopicStart.Beginning).ForEach(seen.Enqueue));
        cluster.Put(input, 0, "x");
        await cluster.UntilAsync(() => !seen.IsEmpty, "it runs", run.Task);

        cluster.Embedded.StopBroker(1);
        Assert.Contains("has not answered for 1 s, which is OutageTimeout", (await run.FailureAsync()).Message);
    }

    [Fact]
    public async Task AnOutageThatLastsFailsAWriter()
    {
        using var cluster = new Cluster(brokers: 2);
        var (output, options) = (cluster.Topic("out"), cluster.Solo());
        options.OutageTimeout = TimeSpan.FromSeconds(1);
        cluster.Embedded.SetLeader(output, 0, 1);
        cluster.Embedded.StopBroker(1);
        await using var run = new Run(cluster, options, (topics, graph) => topics.Write(graph.Timer(TimeSpan.FromMilliseconds(50), "tick"), output, Serializers.Utf8));

        Assert.StartsWith("A record cannot be written to out: Local: Message timed out.", (await run.FailureAsync()).Message);
    }

    [Fact]
    public async Task ARunThatCannotJoinItsGroupSaysSoAndKeepsTrying()
    {
        using var cluster = new Cluster(brokers: 2);
        var (input, options) = (cluster.Topic("in"), cluster.Member());
        options.ConnectTimeout = TimeSpan.FromSeconds(3);
        cluster.Embedded.StopBroker(Cluster.Coordinator);
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(input, Deserializers.Utf8));
        await cluster.LogsAsync("has not let this run in", run.Task);
        Assert.Equal(0, cluster.CountLines("has given this run"));

        cluster.Embedded.StartBroker(Cluster.Coordinator);
        await cluster.LogsAsync("has given this run", run.Task);
    }

    [Fact]
    public async Task TransactionsGoOnAfterABrokersRestart()
    {
        using var cluster = new Cluster();
        var (sales, totals, options) = (cluster.Topic("sales"), cluster.Topic("totals"), cluster.Member());
        options.ExactlyOnce = true;
        await using var run = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals));
        var put = cluster.PutSales(sales, 1, from: 0, count: 10);
        await cluster.UntilAsync(() => cluster.ReadAll(totals).Count == 10 && cluster.ReadAll("summers-state").Count > 10, "the first are done", run.Task);

        cluster.Embedded.StopBroker(1);
        await cluster.LogsAsync("does not answer, and will be waited for", run.Task);
        cluster.Embedded.StartBroker(1);

        // The second round ticks only once the first's transaction has ended.
        for (int round = 0; round < 2; round++)
        {
            put.AddRange(cluster.PutSales(sales, 1, put.Count, count: 10));
            await cluster.UntilAsync(() => CheckpointOffset() == put.Count, "the next are done", run.Task);
        }

        Assert.Equal(Summer.Expected(put), cluster.ReadTotals(totals));
        Assert.Equal(0, cluster.CountLines("cannot be committed"));

        long CheckpointOffset() => TaggedCodec.Read<Checkpoint>(cluster.ReadAll("summers-state").FindLast(read => read.Message.Key == StateKeys.Checkpoint).Message.Value).Offsets[sales];
    }
}
