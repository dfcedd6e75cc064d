using System.Collections.Concurrent;
using System.Text;

namespace Tickwire.Tests;

public class DeliveryTests
{
    [Fact]
    public async Task AnOffsetIsNotCommittedUntilItsOutputIsAcknowledged()
    {
        using var cluster = new Cluster(brokers: 2);
        var (input, output, seen) = (cluster.Topic("in"), cluster.Topic("out"), new ConcurrentQueue<string>());
        cluster.Embedded.SetLeader(input, 0, Cluster.Coordinator);
        cluster.Embedded.SetLeader(output, 0, Cluster.Other);
        await using var run = new Run(cluster, cluster.Member(), (topics, _) => Copy(topics, input, output).ForEach(seen.Enqueue));
        cluster.Put(input, 0, "first");
        await cluster.UntilAsync(() => cluster.Committed(input) == 1, "the first is committed", run.Task);

        cluster.Embedded.StopBroker(Cluster.Other);
        cluster.Put(input, 0, "second");
        await cluster.UntilAsync(() => seen.Count == 2, "the second has ticked", run.Task);
        await Task.Delay(500);
        Assert.Equal(1, cluster.Committed(input));

        cluster.Embedded.StartBroker(Cluster.Other);
        await cluster.UntilAsync(() => cluster.Committed(input) == 2, "the second is committed", run.Task);
        Assert.Equal(["first", "second"], cluster.ReadTexts(output));
    }

    [Fact]
    public async Task AnOutputThatIsRefusedFailsTheRunAndLeavesItsInputUncommitted()
    {
        using var cluster = new Cluster();
        var (input, output, options) = (cluster.Topic("in"), cluster.Topic("out"), cluster.Member());
        cluster.Put(input, 0, "x");
        await using var run = new Run(cluster, options, (topics, _) => topics.Write(topics.Read(input, Deserializers.Utf8).Select(_ => new byte[2_000_000]), output, Serializers.ByteArray));

        Assert.Contains("A record cannot be written to out: Broker: Message size too large", (await run.FailureAsync()).Message);
        Assert.Equal(0, cluster.Committed(input));
    }

    [Fact]
    public async Task ARecordThatCannotBeDecodedStopsEachRunAtItsPlaceUntilItMayGoToTheDeadLetters()
    {
        using var cluster = new Cluster();
        var (input, output, dead, options) = (cluster.Topic("in"), cluster.Topic("out"), cluster.Topic("dead"), cluster.Member());
        cluster.Put(input, 0, """{"key":"a","serial":1,"amount":1}""");
        cluster.Put(input, 0, "{\"key\":\n"u8.ToArray(), "k", headers: new() { { "own", "1"u8.ToArray() } });
        cluster.Put(input, 0, """{"key":"b","serial":2,"amount":1}""");
        for (int attempt = 0; attempt < 2; attempt++)
        {
            await using var failing = new Run(cluster, options, Build);
            var failure = await failing.FailureAsync();
            Assert.StartsWith("The record at offset 1 of in[0] cannot be decoded.", failure.Message);
            Assert.Equal(new TopicPartitionOffset("in", 0, 1), failure.Position);
            Assert.IsType<WireFormatException>(failure.InnerException);
        }

        options.DeadLetterTopic = dead;
        await using var run = new Run(cluster, options, Build);
        await cluster.UntilAsync(() => cluster.Committed(input) == 3, "all are committed", run.Task);
        var letter = Assert.Single(cluster.ReadAll(dead)).Message;
        Assert.Equal(["a", "b"], cluster.ReadTexts(output));
        Assert.Equal(("k", "{\"key\":\n"), (letter.Key, Encoding.UTF8.GetString(letter.Value)));
        Assert.Matches(@"^own=1 tickwire.topic=in tickwire.partition=0 tickwire.offset=1 tickwire.error=.*Sale", string.Join(' ', letter.Headers.Select(header => $"{header.Key}={Encoding.UTF8.GetString(header.GetValueBytes())}")));

        void Build(KafkaTopics topics, TickGraph graph) => topics.Write(topics.Read(input, Serde.Json<Sale>()).Select(sale => sale.Key), output, Serializers.Utf8);
    }

    [Fact]
    public async Task AMemberWhoseTransactionsKeepFailingGivesUp()
    {
        using var cluster = new Cluster(brokers: 2);
        var (input, output, options) = (cluster.Topic("in"), cluster.Topic("out"), cluster.Member());
        (options.ExactlyOnce, options.OutageTimeout, options.Client["message.timeout.ms"]) = (true, TimeSpan.FromSeconds(4), "200");

        // The output's leader is down, and the cluster answers.
        cluster.Embedded.SetLeader(input, 0, Cluster.Coordinator);
        cluster.Embedded.SetLeader(output, 0, Cluster.Other);
        cluster.Put(input, 0, "x");
        cluster.Flush();
        cluster.Embedded.StopBroker(Cluster.Other);
        await using var run = new Run(cluster, options, (topics, _) => Copy(topics, input, output));

        Assert.Matches(@"^Partition 0 has failed to commit \d+ times running, for longer than OutageTimeout. A record cannot be written to out", (await run.FailureAsync()).Message);
    }

    [Fact]
    public async Task AGraphThatIsStuckPausesItsPartitionsAndKeepsThem()
    {
        using var cluster = new Cluster();
        using var gate = new ManualResetEventSlim();
        var (input, options, seen) = (cluster.Topic("in", 2), cluster.ClassicMember(), new ConcurrentQueue<Sale>());
        options.Client["max.poll.interval.ms"] = "3000";
        var sales = cluster.PutSales(input, 2, from: 0, count: 30_000);
        Func<Sale, bool> isLetThrough = _ => gate.Wait(Cluster.Patience);
        await using var run = new Run(cluster, options, (topics, _) => topics.Read(input, Serde.Tagged<Sale>()).Where(isLetThrough).ForEach(seen.Enqueue));

        await cluster.LogsAsync("is paused", run.Task, times: 2);
        await Task.Delay(4000);
        gate.Set();
        await cluster.UntilAsync(() => cluster.Committed(input, 2) == sales.Count, "all are committed", run.Task);
        Assert.Equal(sales, seen.OrderBy(sale => sale.Serial));
        Assert.DoesNotContain(cluster.Lines, line => line.Contains("dropped", StringComparison.Ordinal));
    }

    [Fact]
    public async Task AGraphThatOnlyWritesEndsOnceAllIsAcknowledged()
    {
        using var cluster = new Cluster();
        string output = cluster.Topic("out");
        var options = cluster.Solo();
        options.Client["queue.buffering.max.messages"] = "10";
        string[] values = [.. Enumerable.Range(0, 100).Select(index => index == 5 ? null : $"{index}")];
        await using var run = new Run(cluster, options, (topics, graph) => topics.Write(graph.Const(values).Unroll(), output, Serializers.Utf8, keyOf: value => value));
        await run.Task.WaitAsync(Cluster.Patience);

        Assert.Equal(values, cluster.ReadTexts(output));
        Assert.Equal(values, cluster.ReadAll(output).Select(read => read.Message.Key));
    }

    internal static Edge<string> Copy(KafkaTopics topics, string input, string output)
    {
        var values = topics.Read(input, Deserializers.Utf8, TopicStart.Beginning);
        topics.Write(values, output, Serializers.Utf8);
        return values;
    }
}
