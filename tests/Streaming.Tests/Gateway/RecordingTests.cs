using System.Text.Json.Nodes;
using Tickwire.Gateway;
using Tickwire.Gateway.Topics;

namespace Tickwire.Tests;

public class RecordingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AReplayInSimulationGivesWhatTheLiveRunDid(bool inTopic)
    {
        using var cluster = new Cluster();
        using var folder = new Scratch();
        var (live, replayed, random, sales) = (new Tangle(), new Tangle(), new Random(2026), cluster.Topic("sales", 2));
        var (path, topic, kafka) = inTopic ? (null, cluster.Topic("log"), cluster.Solo()) : (folder["logs/shop.log"], (string)null, (TopicOptions)null);
        var recorder = new RecordChannels { Path = path, Topic = topic, Kafka = kafka, Selection = ChannelSelection.Of("sales", "by_side", "lots") };
        var reader = new TopicChannels { Kafka = cluster.Member(), Read = [new() { Topic = sales, Channel = "sales", Format = TopicFormat.Tagged }] };
        await using (var app = await Shop.StartAsync("", live, recorder, reader))
        {
            for (int round = 0; round < 40; round++)
            {
                cluster.PutSales(sales, 2, round * 5, 5);
                await Task.WhenAll(Shop.CallAsync(app, "send/by_side", $"{{'Buy':{Some()},'Sell':{Some()}}}"), Shop.CallAsync(app, "send/sales", Some()), Shop.CallAsync(app, "send/lots", Some()));
            }

            await cluster.UntilAsync(() => cluster.Committed(sales, 2) == 200, "the topic is read");
            await app.StopAsync();
        }

        var replay = new ReplayChannels { Path = path, Topic = topic, Kafka = kafka };
        new GatewayHarness<Shop>(replayed, replay).Run((test, _) => test.Delay(replay.EndTime.Value));
        Assert.InRange(live.Ticks.Count, 1000, int.MaxValue);
        Assert.Equal(live.Ticks, replayed.Ticks);

        string Some() => $"[{string.Join(',', Enumerable.Range(0, random.Next(1, 4)).Select(_ => $"{{'key':'k','serial':0,'amount':{random.Next(9)}}}"))}]";
    }

    [Fact]
    public async Task AGatewayThatReplaysItsOwnLogGoesOnFromWhereItWasWithTheSameIds()
    {
        using var folder = new Scratch();
        string config = $$$"""
            Modules:
              ReplayChannels: {Path: '{{{folder["shop.log"]}}}'}
              RecordChannels: {Path: '{{{folder["shop.log"]}}}', Selection: [sales]}
              Initialize: {Channel: sales, Values: [{key: opening, serial: 0, amount: 100}]}
            """;
        string last = null;
        for (int run = 1; run <= 3; run++)
        {
            await using var app = await Shop.StartAsync(config, new Adder());
            await Shop.CallAsync(app, "controls/heartbeat");
            Assert.Equal(last ?? await Shop.CallAsync(app, "last/sales"), await Shop.CallAsync(app, "last/sales"));
            last = await Shop.CallAsync(app, "send/sales", "{'key':'a','serial':1,'amount':1}");
            Assert.Equal(100 + run, (int)JsonNode.Parse(await Shop.CallAsync(app, "last/totals"))[0]["sum"]);
            Assert.Contains("another gateway may be recording", (await Assert.ThrowsAsync<GraphException>(() => Shop.StartAsync(config, new Adder()))).Message);
            await app.StopAsync();
        }
    }

    /// <summary>Has outputs that depend on which cycle each input comes in: it merges, feeds back, delays and samples.</summary>
    private sealed class Tangle : GatewayModule<Shop>
    {
        public IReadOnlyList<(NanoTime Time, string Value)> Ticks { get; private set; }

        public override void Connect(Shop channels, TickGraph graph)
        {
            var echo = graph.Feedback<long>();
            Edge<long>[] inputs = [channels.Sales.Get().Amount, .. channels.BySide.Get().Values.Select(sales => sales.Amount), channels.Lots.Get().Select(lot => (long)lot.Count), echo];
            var sum = inputs.Collect().Select(values => values.Sum());
            echo.Bind(sum.Where(value => value > 1) / 2);
            var total = sum.Accum();
            Ticks = new[] { sum, total.Delay(TimeSpan.FromMilliseconds(1)), total.Sample(graph.Timer(TimeSpan.FromMilliseconds(7))) }.Collect().Select(values => string.Join(',', values)).Record();
        }
    }

    private sealed class Adder : GatewayModule<Shop>
    {
        public override void Connect(Shop channels, TickGraph graph) => channels.Totals.Set(channels.Sales.Get().Amount.Accum().Select(sum => new Total("all", 0, sum)));
    }
}
