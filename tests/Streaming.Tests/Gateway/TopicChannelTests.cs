using Tickwire.Gateway;
using Tickwire.Tests.Fix;

namespace Tickwire.Tests;

public class TopicChannelTests
{
    [Fact]
    public async Task ConfigurationBindsEveryKindOfChannelInEveryFormat()
    {
        using var cluster = new Cluster();
        Array.ForEach(["sales", "sides", "fix", "sales-out", "sides-out", "lots-out", "reports-out", "dead"], name => cluster.Topic(name));
        var (sale, report) = (new Sale("é", 7, 1), new ExecutionReport { Instrument = { Symbol = "VOD.L" }, LastPx = 71.50m });
        cluster.Put("sales", 0, JsonCodec.ToArray(sale), "given");
        Array.ForEach(["Sell", "Sideways"], key => cluster.Put("sides", 0, TaggedCodec.ToArray(sale), key));
        cluster.Put("fix", 0, FixCodec.ToArray(report));
        await using var app = await Shop.StartAsync($$"""
            Modules:
              TopicChannels:
                Kafka:
                  BootstrapServers: {{cluster.Servers}}
                  GroupId: {{cluster.Group}}
                  CommitInterval: 50ms
                  DeadLetterTopic: dead
                  Client: { linger.ms: 1 }
                Read:
                  - { Topic: sales, Channel: sales }
                  - { Topic: sides, Channel: by_side, Format: Tagged, Start: 0 }
                  - { Topic: fix, Channel: Reports, Format: Fix, Start: 2020-01-01T00:00:00Z }
                Write:
                  - { Channel: sales, Topic: sales-out, Format: MessagePack }
                  - { Channel: by_side, Topic: sides-out }
                  - { Channel: lots, Topic: lots-out, KeyField: Serial }
                  - { Channel: reports, Topic: reports-out, Format: Fix, KeyField: instrument.symbol }
            """);
        await Shop.CallAsync(app, "send/lots", "[{'key':'a','serial':1,'amount':1},{'key':'b','serial':2,'amount':1}]");
        await cluster.UntilAsync(() => cluster.Committed("sales") + cluster.Committed("sides") + cluster.Committed("fix") == 4, "all are committed");
        Assert.Contains("\"serial\":7", await Shop.CallAsync(app, "last/by_side/Sell"));
        await app.StopAsync();

        Assert.Equal([("given", Convert.ToHexString(MessagePackCodec.ToArray(sale)))], Written("sales-out"));
        Assert.Equal([("Sell", Convert.ToHexString(JsonCodec.ToArray(sale)))], Written("sides-out"));
        Assert.Equal([("VOD.L", Convert.ToHexString(FixCodec.ToArray(report)))], Written("reports-out"));
        Assert.Equal(["1", "2"], Written("lots-out").Select(record => record.Key));
        Assert.Equal("Sideways", Assert.Single(Written("dead")).Key);

        IEnumerable<(string Key, string Value)> Written(string topic) => cluster.ReadAll(topic).Select(read => (read.Message.Key, Convert.ToHexString(read.Message.Value)));
    }

    [Fact]
    public async Task TheManualsConfigurationWorks()
    {
        using var cluster = new Cluster();
        string config = File.ReadAllText(Path.Combine(Repository.Root, "docs", "gateway-topics.md")).Split("```yaml")[1].Split("```")[0];
        cluster.Put(cluster.Topic("orders"), 0, TaggedCodec.ToArray(new Sale("VOD.L", 1, 2)));
        cluster.Topic("large-orders");
        await using var app = await Shop.StartAsync(config.Replace("127.0.0.1:9092", cluster.Servers).Replace("Channel: orders", "Channel: sales").Replace("large_orders", "sales").Replace("symbol", "key"));
        await cluster.UntilAsync(() => cluster.ReadAll("large-orders") is [{ Message.Key: "VOD.L" }], "it is written");
        await app.StopAsync();
    }

    [Theory]
    [InlineData("Read: [{Topic: t, Channel: nope}]", "There is no channel 'nope'")]
    [InlineData("Read: [{Topic: t}]", "Read:0:Channel")]
    [InlineData("Read: [{Topic: t, Channel: sales, Format: Avro}]", "Read:0:Format")]
    [InlineData("Read: [{Topic: t, Channel: sales, Format: Fix}]", "carries Sale, which is no FIX message")]
    [InlineData("Read: [{Topic: t, Channel: sales, Start: soon}]", "must be Beginning, End, an offset, or a time")]
    [InlineData("Write: [{Topic: t, Channel: sales, KeyField: id}]", "The fields there are: key, serial, amount")]
    [InlineData("Write: [{Topic: t, Channel: reports, KeyField: instrument}]", "must be text, a number or the like")]
    [InlineData("Write: [{Topic: t, Channel: totals}]", "which nothing sets")]
    [InlineData("Write: []", "It has nothing to Read or to Write")]
    public async Task AMistakeIsReportedBeforeAnythingConnects(string settings, string problem) =>
        Assert.Contains(problem, (await Assert.ThrowsAsync<GatewayException>(() => Shop.StartAsync($"Modules: {{TopicChannels: {{Kafka: {{BootstrapServers: 'unused:1'}}, {settings}}}}}"))).Message);
}
