using System.Net;
using System.Text.Json.Nodes;
using Tickwire.DevCluster;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Nodes;

public sealed class SharedResourceTests : IDisposable
{
    private readonly EmbeddedKafka _kafka = new(brokers: 1);

    private string Upstream => _kafka.BootstrapServers;

    public void Dispose() => _kafka.Dispose();

    [Fact]
    public async Task AChangeAtOneNodeReachesTheOthersAndOutlivesThemAll()
    {
        await using (Front first = await Node.StartAsync(Upstream), second = await Node.StartAsync(Upstream))
        {
            await first.FreezeAsync("fills");
            await first.FreezeAsync("prices");
            await second.HasAsync("fills", "prices");
            using var client = await second.ConnectAsync();
            Assert.Equal("prices[0]=TOPIC_AUTHORIZATION_FAILED", Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce("prices"), 7)));

            await second.CallAsync("DELETE", "gateway/v2/interceptor/fills", "{}", HttpStatusCode.NoContent);
            await first.HasAsync("prices");
        }

        await using Front later = await Node.StartAsync(Upstream), stranger = await Node.StartAsync(Upstream, "GATEWAY_CLUSTER_ID=west");
        await later.HasAsync("prices");
        await stranger.HasAsync();
    }

    [Fact]
    public async Task NodesThatChangeOneResourceAtOnceAgreeInTheEnd()
    {
        await using Front first = await Node.StartAsync(Upstream), second = await Node.StartAsync(Upstream);
        await Task.WhenAll(new[] { first, second }.Select(async (node, index) =>
        {
            for (int turn = 0; turn < 20; turn++)
            {
                await node.InterceptAsync("AuditPlugin", "{}", priority: (2 * turn) + index);
            }
        }));

        await using var later = await Node.StartAsync(Upstream);
        await Stage.UntilAsync(async () => await Task.WhenAll(new[] { first, second, later }.Select(PriorityAsync)) is [38, 38, 38] or [39, 39, 39], "they agree on one's last");

        static async Task<int> PriorityAsync(Front node) => (int)(await node.CallAsync("GET", "gateway/v2/interceptor"))[0]["spec"]["priority"];
    }

    [Fact]
    public async Task ALoneProxyBringsItsFileToAnEmptyTopicOnce()
    {
        using var folder = new Scratch();
        string file = $"GATEWAY_STORAGE_PATH={folder["proxy.json"]}";
        await using (var alone = await Front.StartAsync(Upstream, "GATEWAY_STORAGE_TYPE=FILE", file))
        {
            await alone.FreezeAsync("prices");
        }

        await using Front joined = await Node.StartAsync(Upstream, file), other = await Node.StartAsync(Upstream);
        await other.HasAsync("prices");
        await other.CallAsync("DELETE", "gateway/v2/interceptor/prices", "{}", HttpStatusCode.NoContent);
        await using var again = await Node.StartAsync(Upstream, file);
        await again.HasAsync();
    }

    [Fact]
    public async Task RecordsOfTheFirstFormatOpen()
    {
        foreach (var record in JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Fixtures", "topic-format1.json"))).AsArray())
        {
            await Node.WriteAsync(Upstream, (string)record["key"], record["value"].ToJsonString());
        }

        await using var node = await Node.StartAsync(Upstream);
        await node.HasAsync("prices");
    }

    [Theory]
    [InlineData("{\"format\":2}", "This version of Tickwire reads 1")]
    [InlineData("not JSON", "line 1")]
    public async Task ARecordThatCannotBeUnderstoodStopsClientsUntilItIsTakenBack(string value, string cause)
    {
        await using var node = await Node.StartAsync(Upstream);
        await node.FreezeAsync("prices");
        await Node.WriteAsync(Upstream, "odd", value);

        await node.BecomesAsync(HttpStatusCode.ServiceUnavailable);
        Assert.Contains(node.Log, line => line.Contains("The record 'odd' cannot be used", StringComparison.Ordinal) && line.Contains(cause, StringComparison.OrdinalIgnoreCase));
        using var client = await node.ConnectAsync();
        await client.ClosesAsync();

        await Node.WriteAsync(Upstream, "odd", null);
        await node.BecomesAsync(HttpStatusCode.OK);
        await node.HasAsync("prices");
    }

    [Fact]
    public async Task ANodeThatCannotReadTheResourcesServesNobodyUntilItCan()
    {
        await using (var first = await Node.StartAsync(Upstream))
        {
            await first.FreezeAsync("prices");
        }

        _kafka.StopBroker(1);
        await using var node = await Front.StartAsync(Upstream, "GATEWAY_CLUSTER_ID=east", "GATEWAY_STORAGE_TYPE=KAFKA");
        await node.LogsAsync("No client is served until the resources can be read");
        await node.CallAsync("GET", "gateway/v2/interceptor", expected: HttpStatusCode.ServiceUnavailable);

        _kafka.StartBroker(1);
        await node.BecomesAsync(HttpStatusCode.OK);
        await node.HasAsync("prices");
    }

    [Fact]
    public async Task ClientsCannotSeeReadOrWriteTheProxysTopics()
    {
        _kafka.CreateTopic("orders");
        await using var node = await Node.StartAsync(Upstream);
        using var admin = ConfluentClient.Admin(node.BootstrapServers);
        using var client = await node.ConnectAsync();

        Assert.Equal(["orders"], admin.GetMetadata(Stage.Patience).Topics.Select(topic => topic.Topic));
        Assert.Equal($"{Node.Resources}[0]=TOPIC_AUTHORIZATION_FAILED", Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce(Node.Resources), 7)));

        using var behind = await RawClient.ConnectAsync(Upstream);
        var byId = Requests.Fetch("");
        byId.Topics[0].TopicId = (await behind.CallAsync<MetadataResponse>(new MetadataRequest { Topics = [new() { Name = Node.Resources }] }, 12)).Topics[0].TopicId;
        foreach (var (fetch, version) in new[] { (Requests.Fetch(Node.Resources), 11), (byId, 13) })
        {
            Assert.Equal((short)KafkaError.TopicAuthorizationFailed, (await client.CallAsync<FetchResponse>(fetch, version)).Responses[0].Partitions[0].ErrorCode);
        }
    }

    [Fact]
    public async Task ASwitchWithTheMainClusterDownReachesEveryNodeAndComesBackWithItsChanges()
    {
        using var failover = new EmbeddedKafka(brokers: 1);
        string both = $"KAFKA_FAILOVER_BOOTSTRAP_SERVERS={failover.BootstrapServers}";
        await using Front first = await Node.StartAsync(Upstream, both), second = await Node.StartAsync(Upstream, both);
        await first.FreezeAsync("prices");
        await second.HasAsync("prices");

        _kafka.StopBroker(1);
        await first.CallAsync("POST", FailoverTests.Switch + "failover");
        await first.FreezeAsync("fills");
        await Stage.UntilAsync(async () => await second.MetricAsync("gateway_failover") == 1, "the second node follows");
        await using var third = await Node.StartAsync(Upstream, both);
        await third.HasAsync("fills", "prices");

        _kafka.StartBroker(1);
        await using var mainOnly = await Node.StartAsync(Upstream);
        await mainOnly.HasAsync("fills", "prices");
    }

    [Theory]
    [InlineData("GATEWAY_CLUSTER_ID=a b", "GATEWAY_CLUSTER_ID: It must be")]
    [InlineData("GATEWAY_CLUSTER_ID=east", "GATEWAY_STORAGE_TYPE: Nodes that have")]
    public async Task SettingsThatCannotMakeAGroupAreRefused(string variable, string message) => Assert.Contains(message, await Front.RefusalAsync(Upstream, variable));
}
