using System.Collections.Concurrent;
using Confluent.Kafka.Admin;

namespace Tickwire.Tests;

/// <summary>What the embedded cluster cannot show.</summary>
public class RealBrokerTests
{
    [SkippableFact]
    public async Task ANodesFailureAbortsItsTransactionSoThatTheNextRunRepeatsNothing()
    {
        using var cluster = Cluster.Real();
        var (sales, totals, options) = (cluster.Topic("sales", 2), cluster.Topic("totals"), cluster.Member());
        var put = cluster.PutSales(sales, 2, from: 0, count: 20_000);
        options.ExactlyOnce = true;
        await using (var failing = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals).ForEach(total => Assert.NotEqual(15_000, total.Serial))))
        {
            await Assert.ThrowsAsync<GraphException>(() => failing.Task);
        }

        await using var run = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals));
        await cluster.UntilAsync(() => cluster.Committed(sales, 2) == put.Count, "all are done", run.Task);
        Assert.Equal(Summer.Expected(put), cluster.ReadTotals(totals).OrderBy(total => total.Serial));
    }

    [SkippableFact]
    public async Task AMemberThatIsFencedStartsAgainFromItsLastCommit()
    {
        using var cluster = Cluster.Real();
        var (sales, totals, options) = (cluster.Topic("sales"), cluster.Topic("totals"), cluster.Member());
        var put = cluster.PutSales(sales, 1, from: 0, count: 100);
        options.ExactlyOnce = true;
        await using var run = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals));
        await cluster.UntilAsync(() => cluster.Committed(sales) == 100, "the first are done", run.Task);

        using var rival = new ProducerBuilder<Null, Null>(new ProducerConfig { BootstrapServers = cluster.Servers, TransactionalId = $"{cluster.Group}-0" }).Build();
        rival.InitTransactions(Cluster.Patience);
        put.AddRange(cluster.PutSales(sales, 1, from: 100, count: 100));
        await cluster.UntilAsync(() => cluster.Committed(sales) == 200, "the rest are done", run.Task);
        await cluster.LogsAsync("Partition 0 cannot be committed");
        Assert.Equal(Summer.Expected(put), cluster.ReadTotals(totals));
    }

    [SkippableFact]
    public async Task AbortedStateStaysHiddenFromARunThatReadsUncommittedInputs()
    {
        using var cluster = Cluster.Real();
        var (sales, totals, options) = (cluster.Topic("sales"), cluster.Topic("totals"), cluster.Member());
        (options.ExactlyOnce, options.Client["isolation.level"]) = (true, "read_uncommitted");
        var put = cluster.PutSales(sales, 1, from: 0, count: 30);
        await using (var first = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals)))
        {
            await cluster.UntilAsync(() => cluster.Committed(sales) == 30, "the first are done", first.Task);
        }

        using var crashed = new ProducerBuilder<string, byte[]>(new ProducerConfig { BootstrapServers = cluster.Servers, TransactionalId = $"{cluster.Group}-0" }).Build();
        crashed.InitTransactions(Cluster.Patience);
        crashed.BeginTransaction();
        await crashed.ProduceAsync($"{cluster.Group}-state", new() { Key = StateKeys.Checkpoint, Value = TaggedCodec.ToArray(new Checkpoint(new() { [sales] = 40 }, 30)), Headers = StateHeader.Of(0) });

        put.AddRange(cluster.PutSales(sales, 1, from: 30, count: 30));
        await using var second = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, totals));
        await cluster.UntilAsync(() => cluster.Committed(sales) == 60, "the rest are done", second.Task);
        Assert.Equal(Summer.Expected(put), cluster.ReadTotals(totals));
    }

    [SkippableFact]
    public async Task ARefusalOfTransactionsIsATopicException()
    {
        using var cluster = Cluster.Real();
        var (sales, options) = (cluster.Topic("sales"), cluster.Member());

        // A transaction would have to last longer than the broker allows.
        (options.ExactlyOnce, options.CommitInterval) = (true, TimeSpan.FromHours(1));
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(sales, Deserializers.Utf8));
        Assert.Contains("Transaction timeout is larger", (await run.FailureAsync()).Message);
    }

    [SkippableFact]
    public async Task TheStateTopicIsMadeCompactedAndAnyOtherIsRefused()
    {
        using var cluster = Cluster.Real();
        using var admin = cluster.Admin();
        var (sales, options) = (cluster.Topic("sales", 3), cluster.Member());
        await using (var run = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, "unused")))
        {
            await cluster.LogsAsync("has given this run", run.Task);
        }

        Assert.Equal("compact", (await admin.DescribeConfigsAsync([new() { Type = ResourceType.Topic, Name = $"{cluster.Group}-state" }]))[0].Entries["cleanup.policy"].Value);
        options.StateTopic = cluster.Topic("plain", 3);
        await using var refused = new Run(cluster, options, (topics, _) => Summer.Build(topics, sales, "unused"));
        Assert.Contains("has cleanup.policy=delete", (await refused.FailureAsync()).Message);
    }

    [SkippableFact]
    public async Task AMissingTopicOrOffsetIsAnErrorAndANewPartitionIsRead()
    {
        using var cluster = Cluster.Real();
        using var admin = cluster.Admin();
        var (topic, seen) = (cluster.Topic("t"), new ConcurrentQueue<string>());
        await using var missing = new Run(cluster, cluster.Solo(), (topics, _) => topics.Read(topic + "-typo", Deserializers.Utf8));
        Assert.StartsWith($"There is no topic {topic}-typo", (await missing.FailureAsync()).Message);

        cluster.Put(topic, 0, "old");
        await using (var member = new Run(cluster, cluster.Member(), (topics, _) => topics.Read(topic, Deserializers.Utf8)))
        {
            await cluster.UntilAsync(() => cluster.Committed(topic) == 1, "it is committed", member.Task);
        }

        Array.ForEach(["deleted", "kept"], value => cluster.Put(topic, 0, value));
        cluster.Flush();
        await admin.DeleteRecordsAsync([new TopicPartitionOffset(topic, 0, 2)]);
        await using var overtaken = new Run(cluster, cluster.Member(), (topics, _) => topics.Read(topic, Deserializers.Utf8));
        Assert.Contains("records would be missed", (await overtaken.FailureAsync()).Message);

        await using var solo = new Run(cluster, cluster.Solo(), (topics, _) => topics.Read(topic, Deserializers.Utf8, TopicStart.Beginning).ForEach(seen.Enqueue));
        await cluster.UntilAsync(() => !seen.IsEmpty, "it runs", solo.Task);
        await admin.CreatePartitionsAsync([new PartitionsSpecification { Topic = topic, IncreaseTo = 2 }]);
        using var producer = new ProducerBuilder<Null, string>(new ProducerConfig { BootstrapServers = cluster.Servers }).Build();
        await cluster.UntilAsync(() => admin.GetMetadata(topic, Cluster.Patience).Topics[0].Partitions.Count == 2, "it has grown");
        await producer.ProduceAsync(new TopicPartition(topic, 1), new() { Value = "new" });
        await cluster.UntilAsync(() => seen.Count == 2, "the new partition is read", solo.Task);
        Assert.Equal(["kept", "new"], seen);
    }
}
