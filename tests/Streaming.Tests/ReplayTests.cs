using System.Collections.Concurrent;

namespace Tickwire.Tests;

public class ReplayTests
{
    private const long Epoch = 1_600_000_000_000;

    public static TheoryData<bool> Clusters => [false, true];

    [SkippableTheory]
    [MemberData(nameof(Clusters))]
    public void ASimulationTicksEveryPartitionOfEveryTopicInTimestampOrder(bool isReal)
    {
        using var cluster = Cluster.Of(isReal);
        var (random, topics) = (new Random(2026), new[] { cluster.Topic("a", 3), cluster.Topic("b", 5) });
        var put = new List<(long Time, string Value)>();
        for (long time = Epoch; put.Count < 5000; time += random.Next(3))
        {
            // One partition of b stays empty.
            int topic = random.Next(2);
            put.Add((time, $"{put.Count}"));
            cluster.Put(topics[topic], random.Next(3 + topic), put[^1].Value, timestamp: time);
        }

        cluster.Flush();
        var ticks = Simulate();
        Assert.Equal(put.Select(record => At(record.Time)), ticks.Select(tick => tick.Time));
        Assert.Equal(put.Select(record => (At(record.Time), record.Value)).Order(), ticks.Order());
        Assert.Equal(ticks, Simulate());

        IReadOnlyList<(NanoTime Time, string Value)> Simulate()
        {
            var graph = new TickGraph();
            var kafka = graph.Topics(cluster.Solo(), cluster);
            var all = topics.Select(topic => kafka.Read(topic, Deserializers.Utf8)).ToList().Flatten().Record();
            graph.Simulate(At(Epoch));
            return all;
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Clusters))]
    public void ReadingStartsAtATimeAnOffsetOrAnEnd(bool isReal)
    {
        using var cluster = Cluster.Of(isReal);
        string topic = cluster.Topic("t", 2);
        Array.ForEach([0, 1, 2, 3, 4, 5], index => cluster.Put(topic, index % 2, $"{index}", timestamp: Epoch + index));
        cluster.Flush();

        Assert.Equal("3@3 4@4 5@5", Read(start: null, runStart: 3));
        Assert.Equal("2@2 3@3", Read(TopicStart.At(At(Epoch + 2)), runEnd: 3));
        Assert.Equal("0@3 1@3 2@3 3@3 4@4 5@5", Read(TopicStart.Beginning, runStart: 3));
        Assert.Equal("4@4 5@5", Read(TopicStart.AtOffset(2)));
        Assert.Equal("1@1 3@3 4@4 5@5", Read(TopicStart.AtOffsets(new Dictionary<int, long> { [0] = 2 })));
        Assert.Equal("", Read(TopicStart.End) + Read(TopicStart.At(At(Epoch + 6))));
        Assert.Contains("[0] cannot be read from offset 4: its first is 0, and its next 3", Assert.Throws<GraphException>(() => Read(TopicStart.AtOffset(4))).Message);

        string Read(TopicStart start, int runStart = 0, int runEnd = 9)
        {
            var graph = new TickGraph();
            var ticks = graph.Topics(cluster.Solo(), cluster).Read(topic, Deserializers.Utf8, start).Record();
            graph.Simulate(At(Epoch + runStart), At(Epoch + runEnd));
            return string.Join(' ', ticks.Select(tick => $"{tick.Value}@{(tick.Time - At(Epoch)).Nanoseconds / 1_000_000}"));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARecordOutOfOrderTicksLateWithAWarningOrFailsTheRun(bool fails)
    {
        using var cluster = new Cluster();
        var (topic, graph, options) = (cluster.Topic("t"), new TickGraph(), cluster.Solo());
        Array.ForEach([5, 3, 6], time => cluster.Put(topic, 0, $"{time}", timestamp: Epoch + time));
        cluster.Flush();
        options.FailOnOutOfOrder = fails;
        var ticks = graph.Topics(options, cluster).ReadRecords(topic, Deserializers.Utf8).Record();
        var failure = Record.Exception(() => graph.Simulate(At(Epoch)));

        Assert.Contains("The record at offset 1 of t[0] is out of order", fails ? failure.Message : Assert.Single(cluster.Lines));
        Assert.Equal(new[] { (5, 5), (5, 3), (6, 6) }.Take(fails ? 1 : 3).Select(times => (At(Epoch + times.Item1), At(Epoch + times.Item2))), ticks.Select(tick => (tick.Time, tick.Value.Timestamp)));
    }

    [SkippableTheory]
    [MemberData(nameof(Clusters))]
    public async Task AReplayGoesLiveWithoutAGapOrARepeatWhileRecordsKeepComing(bool isReal)
    {
        using var cluster = Cluster.Of(isReal);
        var (topic, seen) = (cluster.Topic("t", 3), new ConcurrentQueue<(NanoTime Time, TopicRecord<Sale> Record)>());
        cluster.PutSales(topic, 3, from: 0, count: 3000);
        cluster.Put(topic, 0, TaggedCodec.ToArray(new Sale("from a wrong clock", 3000, 0)), timestamp: DateTimeOffset.UtcNow.AddYears(1).ToUnixTimeMilliseconds());
        cluster.Flush();
        await using var run = new Run(cluster, cluster.Solo(), (topics, _) => topics.ReadRecords(topic, Serde.Tagged<Sale>()).ForEach((time, record) => seen.Enqueue((time, record))), DateTime.UtcNow.AddHours(-1));

        int count = 3001;
        await cluster.UntilAsync(
            () =>
            {
                count += cluster.PutSales(topic, 3, count, 30).Count;
                return seen.Count > 5000;
            },
            "it is live",
            run.Task);
        await cluster.UntilAsync(() => seen.Count >= count, "all have come", run.Task);
        Assert.Equal(Enumerable.Range(0, count), seen.Select(tick => (int)tick.Record.Value.Serial).Order());
        Assert.All(seen.GroupBy(tick => tick.Record.Partition), ticks => Assert.Equal(Enumerable.Range(0, ticks.Count()), ticks.Select(tick => (int)tick.Record.Offset)));
        Assert.All(seen.Where(tick => tick.Record.Value.Serial < 3000), tick => Assert.Equal(tick.Record.Timestamp, tick.Time));
    }

    [Fact]
    public void PartitionsThatAreFarApartInTimeAreMergedThroughPauses()
    {
        // The later partitions pass the merge's budget while the first is read.
        using var cluster = new Cluster();
        var (topic, graph) = (cluster.Topic("t", 10), new TickGraph());
        foreach (int[] indexes in Enumerable.Range(0, 400_000).Chunk(50_000))
        {
            Array.ForEach(indexes, index => cluster.Put(topic, index % 10, "", timestamp: Epoch + (index % 10 * 100_000) + (index / 10)));
            cluster.Flush();
        }

        var times = graph.Topics(cluster.Solo(), cluster).Read(topic, Deserializers.ByteArray).Times().Record();
        graph.Simulate(At(Epoch));

        Assert.Equal(400_000, times.DistinctBy(tick => tick.Time).Count());
        Assert.Empty(cluster.Lines);
    }

    [Fact]
    public void RecordsHaveTheirKeysHeadersAndTombstonesAndEachSettlesBeforeTheNext()
    {
        using var cluster = new Cluster();
        var (topic, graph, order) = (cluster.Topic("t"), new TickGraph(), new List<string>());
        cluster.Put(topic, 0, "x"u8.ToArray(), "é", Epoch, new() { { "h", [7] } });
        cluster.Put(topic, 0, (string)null, "é", Epoch);
        cluster.Flush();
        var records = graph.Topics(cluster.Solo()).ReadRecords(topic, Deserializers.Utf8);
        var echo = graph.Feedback<long>();
        echo.Bind(records.Select(record => record.Offset));
        records.ForEach(record => order.Add($"{record.Key} {record.KeyBytes.Length} {record.Value} {record.IsTombstone} {record.Headers.Count}"));
        echo.ForEach(offset => order.Add($"echo {offset}"));
        graph.Simulate(At(Epoch));

        Assert.Equal(["é 2 x False 1", "echo 0", "é 2  True 0", "echo 1"], order);
    }

    [Fact]
    public void ARecordThatCannotBeDecodedFailsOnlyASimulationThatReachesItsTime()
    {
        using var cluster = new Cluster();
        string topic = cluster.Topic("t");
        cluster.Put(topic, 0, JsonCodec.ToArray(new Sale("k", 1, 1)), timestamp: Epoch);
        cluster.Put(topic, 0, "{", timestamp: Epoch + 5);
        cluster.Flush();

        Assert.Equal(1, Simulate(end: 4));
        Assert.Contains("offset 1 of t[0] cannot be decoded", Assert.Throws<GraphException>(() => Simulate(end: 5)).Message);

        int Simulate(int end)
        {
            var graph = new TickGraph();
            var ticks = graph.Topics(cluster.Solo(), cluster).Read(topic, Serde.Json<Sale>()).Record();
            graph.Simulate(At(Epoch), At(Epoch + end));
            return ticks.Count;
        }
    }

    [Fact]
    public void AUsersDeserializerOfAStructGetsTheHeaders()
    {
        using var cluster = new Cluster();
        var (topic, graph) = (cluster.Topic("t"), new TickGraph());
        cluster.Put(topic, 0, [1], timestamp: Epoch, headers: new() { { "amount", [7] } });
        cluster.Flush();
        var ticks = graph.Topics(cluster.Solo(), cluster).Read(topic, Serde.Of(Serde.Tagged<Sale>(), new HeaderReader())).Record();
        graph.Simulate(At(Epoch));

        Assert.Equal(7, Assert.Single(ticks).Value.Amount);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(false, 0)]
    [InlineData(true, 2)]
    public void ASimulationWritesOnlyWhenItIsToldToAndNeverCommits(bool? writes, int? written)
    {
        using var cluster = new Cluster();
        var (sales, totals, graph, options) = (cluster.Topic("sales"), cluster.Topic("totals"), new TickGraph(), cluster.Member());
        var put = cluster.PutSales(sales, 1, from: 0, count: 2);
        options.WritesInSimulation = writes;
        var ticks = Summer.Build(graph.Topics(options), sales, totals).Record();
        var failure = Record.Exception(() => graph.Simulate(DateTime.UnixEpoch));

        Assert.Equal(written is null, failure?.Message.Contains("Set WritesInSimulation", StringComparison.Ordinal) == true);
        Assert.Equal(written is null ? [] : Summer.Expected(put), ticks.Select(tick => tick.Value));
        Assert.Equal(ticks.Take(written ?? 0).Select(tick => (tick.Time, tick.Value.Key)), cluster.ReadAll(totals).Select(read => (At(read.Message.Timestamp.UnixTimestampMs), read.Message.Key)));
        Assert.Equal(0, cluster.Committed(sales));
    }

    private static NanoTime At(long timestamp) => DateTimeOffset.FromUnixTimeMilliseconds(timestamp);

    private sealed class HeaderReader : IDeserializer<Sale>
    {
        public Sale Deserialize(ReadOnlySpan<byte> data, bool isNull, SerializationContext context) => new("k", data[0], context.Headers.GetLastBytes("amount")[0]);
    }
}
