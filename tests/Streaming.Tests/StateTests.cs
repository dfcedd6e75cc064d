using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Tickwire.Tests;

public class StateTests
{
    [Fact]
    public async Task TwoTopicsShareTheirStateByPartitionAndARemovedKeyStaysGone()
    {
        using var cluster = new Cluster();
        var (names, asks, answers) = (cluster.Topic("names", 2), cluster.Topic("asks", 2), new ConcurrentQueue<string>());
        Array.ForEach([("a", "Ann"), ("b", "Bo"), ("b", null)], name => cluster.Put(names, 1, name.Item2, name.Item1));
        await using (var first = new Run(cluster, cluster.Member(), Build))
        {
            await cluster.UntilAsync(() => cluster.Committed(names, 2) == 3, "the names are stored", first.Task);
        }

        Array.ForEach([(1, "a"), (1, "b"), (0, "a")], ask => cluster.Put(asks, ask.Item1, $"{ask}", ask.Item2));
        await using var second = new Run(cluster, cluster.Member(), Build);
        await cluster.UntilAsync(() => answers.Count == 3, "all are answered", second.Task);
        Assert.Equal(["(0, a) nobody", "(1, a) Ann", "(1, b) nobody"], answers.Order());

        void Build(KafkaTopics topics, TickGraph graph)
        {
            var state = topics.State("names", Serde.Of(Serializers.Utf8, Deserializers.Utf8));
            topics.ReadRecords(names, Deserializers.Utf8).ForEach(record =>
            {
                if (record.IsTombstone)
                {
                    state.Remove(record.Key);
                }
                else
                {
                    state.Set(record.Key, record.Value);
                }
            });
            topics.ReadRecords(asks, Deserializers.Utf8).ForEach(record => answers.Enqueue($"{record.Value} {(state.TryGet(record.Key, out string name) ? name : "nobody")}"));
        }
    }

    [Fact]
    public async Task AnOwnerWhoseClaimIsOvertakenByALateOneClaimsAgain()
    {
        using var cluster = new Cluster();
        var (sales, totals, state) = (cluster.Topic("sales"), cluster.Topic("totals"), cluster.Topic("summers-state"));
        var put = cluster.PutSales(sales, 1, from: 0, count: 30);
        await using var run = new Run(cluster, cluster.Member(), (topics, _) => Summer.Build(topics, sales, totals));
        await cluster.UntilAsync(() => cluster.Committed(sales) == 30, "the first are done", run.Task);

        // It is from a run that was cut off as it took the partition.
        cluster.Put(state, 0, [], StateKeys.Claim, headers: StateHeader.Of(0));
        cluster.Flush();
        put.AddRange(cluster.PutSales(sales, 1, from: 30, count: 30));
        await cluster.UntilAsync(() => cluster.Committed(sales) == 60, "the rest are done", run.Task);

        var recovery = new StateRecovery();
        cluster.ReadAll(state).ForEach(read => recovery.Read(read.Offset, System.Text.Encoding.UTF8.GetBytes(read.Message.Key), read.Message.Value, read.Message.Headers));
        Assert.Equal(60, recovery.Checkpoint.Offsets[sales]);
        Assert.Equal(Summer.Expected(put), cluster.ReadTotals(totals).Distinct());
    }

    [Fact]
    public async Task AGroupThatCannotNameATopicMustNameItsStateTopic()
    {
        using var cluster = new Cluster();
        var options = cluster.Member();
        options.GroupId = "desk/1";
        await using var run = new Run(cluster, options, (topics, _) => Summer.Build(topics, cluster.Topic("sales"), "totals"));
        Assert.Contains("after the group 'desk/1', so set StateTopic", (await run.FailureAsync()).Message);
    }

    [Fact]
    public async Task AStateTopicOfTheFirstFormatOpens()
    {
        using var cluster = new Cluster();
        var (sales, totals, state) = (cluster.Topic("sales"), cluster.Topic("totals"), cluster.Topic("summers-state"));
        foreach (var record in JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Streaming.Tests", "Fixtures", "state-format1.json"))).AsArray())
        {
            cluster.Put(state, 0, Convert.FromHexString((string)record["value"]), (string)record["key"], headers: new() { { "tickwire.state", System.Text.Encoding.UTF8.GetBytes((string)record["header"]) } });
        }

        // It is the state after 32 sales, and then a change that no checkpoint follows.
        var put = cluster.PutSales(sales, 1, from: 0, count: 64);
        await using var run = new Run(cluster, cluster.Member(), (topics, _) => Summer.Build(topics, sales, totals));
        await cluster.UntilAsync(() => cluster.Committed(sales) == 64, "all are done", run.Task);
        Assert.Equal(Summer.Expected(put)[32..], cluster.ReadTotals(totals));
    }

    [Theory]
    [InlineData(2, 2, null, "The record at offset 0 of summers-state[0] cannot be used. It has no header tickwire.state")]
    [InlineData(2, 2, "2;0", "This version of Tickwire reads 1")]
    [InlineData(2, 1, null, "The state topic summers-state has 1 partitions")]
    [InlineData(3, 3, null, "sales has 3 and other has 2")]
    public async Task TopicsThatCannotHoldTheStateAreRefused(int partitions, int statePartitions, string? header, string message)
    {
        using var cluster = new Cluster();
        var (sales, other) = (cluster.Topic("sales", partitions), cluster.Topic("other", 2));
        cluster.Put(cluster.Topic("summers-state", statePartitions), 0, [1], "k", headers: header is null ? null : new() { { "tickwire.state", System.Text.Encoding.UTF8.GetBytes(header) } });
        cluster.Flush();
        await using var run = new Run(cluster, cluster.Member(), (topics, _) =>
        {
            Summer.Build(topics, sales, "totals");
            topics.Read(other, Deserializers.Utf8);
        });
        Assert.Contains(message, (await run.FailureAsync()).Message);
    }

    [Fact]
    public void StateCannotBeUsedInACycleThatComesOfNoRecord()
    {
        var graph = new TickGraph();
        var state = graph.Topics(new() { BootstrapServers = "unused:1" }).State("totals", Serde.Tagged<Total>());
        graph.Const("k").ForEach(state.Remove);
        Assert.Contains("The state 'totals' is kept by partition", Assert.Throws<GraphException>(() => graph.Simulate(DateTime.UnixEpoch)).Message);
    }
}
