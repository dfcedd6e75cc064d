using System.Net;
using System.Text;
using Confluent.Kafka;
using Tickwire.DevCluster;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Nodes;

public sealed class FailoverTests : IDisposable
{
    internal const string Switch = "admin/pclusters/v1/pcluster/main/switch?to=";

    private readonly Scratch _folder = new();
    private readonly FakeBroker _main = new(1);
    private readonly FakeBroker _failover = new(7);

    private string Failover => $"KAFKA_FAILOVER_BOOTSTRAP_SERVERS={_failover.Address}";

    public void Dispose()
    {
        _folder.Dispose();
        _main.Dispose();
        _failover.Dispose();
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(3, 1)]
    [InlineData(1, 2)]
    public async Task RunningClientsFollowTheSwitchThereAndBack(int mainBrokers, int failoverBrokers)
    {
        using EmbeddedKafka main = new(mainBrokers), failover = new(failoverBrokers);
        main.CreateTopic("orders");
        failover.CreateTopic("orders");
        await using var front = await Front.StartAsync(main.BootstrapServers, $"KAFKA_FAILOVER_BOOTSTRAP_SERVERS={failover.BootstrapServers}", "KAFKA_FAILOVER_GATEWAY_ROLES=failover");
        await FollowAsync(front, main.BootstrapServers, failover.BootstrapServers, "orders");
    }

    [Fact]
    public async Task TheChoiceOutlivesARestartWithTheMainClusterGone()
    {
        string[] variables = [Failover, "GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={_folder["proxy.json"]}"];
        await using (var first = await Front.StartAsync(_main.Address, variables))
        {
            _main.Dispose();
            await first.CallAsync("POST", Switch + "failover");
        }

        await using var second = await Front.StartAsync(_main.Address, variables);
        Assert.Equal(7, await BrokerAsync(second));
        Assert.Equal(1, await second.MetricAsync("gateway_failover"));
        Assert.Equal(HttpStatusCode.OK, (await second.Admin.GetAsync("health/ready")).StatusCode);
    }

    [Fact]
    public async Task AStoredChoiceOpensAndMeansTheOnlyClusterWhenThereIsOne()
    {
        File.Copy(Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Fixtures", "failover-format1.json"), _folder["proxy.json"]);
        string[] stored = ["GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={_folder["proxy.json"]}"];
        await using (var both = await Front.StartAsync(_main.Address, [Failover, .. stored]))
        {
            Assert.Equal(7, await BrokerAsync(both));
        }

        await using var alone = await Front.StartAsync(_main.Address, stored);
        Assert.Equal(1, await BrokerAsync(alone));
    }

    [Fact]
    public async Task ASwitchClosesOnlyConnectionsToTheOtherCluster()
    {
        await using var front = await Front.StartAsync(_main.Address, Failover);
        using var client = await front.ConnectAsync();
        await front.CallAsync("POST", Switch + "main");
        await client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 7);

        await front.CallAsync("POST", Switch + "failover");
        await client.ClosesAsync();
        Assert.Empty(_failover.Received);
    }

    [Fact]
    public async Task AfterASwitchAProducerWhoseSequenceHasAGapIsToldToStartAnother()
    {
        _main.On<ProduceRequest>(_ => new ProduceResponse { Responses = [new() { Name = "orders", PartitionResponses = [new() { ErrorCode = (short)KafkaError.OutOfOrderSequenceNumber }] }] });
        await using var front = await Front.StartAsync(_main.Address, Failover);
        using var client = await front.ConnectAsync();
        Assert.Equal("orders[0]=OUT_OF_ORDER_SEQUENCE_NUMBER", Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 7)));

        await front.CallAsync("POST", Switch + "main");
        Assert.Equal("orders[0]=UNKNOWN_PRODUCER_ID", Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 7)));
    }

    [Theory]
    [InlineData(9, -1)]
    [InlineData(12, 5)]
    public async Task LeaderEpochsAreHiddenWhereNoTopicIdTellsTheClustersApart(int version, int epoch)
    {
        _main.On<MetadataRequest>(_ => new MetadataResponse { Topics = [new() { Name = "orders", TopicId = Guid.NewGuid(), Partitions = [new() { LeaderEpoch = 5 }] }] });
        await using var front = await Front.StartAsync(_main.Address, Failover);
        using var client = await front.ConnectAsync();
        Assert.Equal(epoch, (await client.CallAsync<MetadataResponse>(new MetadataRequest(), version)).Topics[0].Partitions[0].LeaderEpoch);
    }

    [Fact]
    public async Task ASwitchNeedsAnAdminARoleAndACluster()
    {
        await using var front = await Front.StartAsync(_main.Address);
        Assert.Contains("KAFKA_FAILOVER_BOOTSTRAP_SERVERS", (string)(await front.CallAsync("POST", Switch + "failover", expected: HttpStatusCode.NotFound))["msg"]);
        await front.CallAsync("POST", Switch + "elsewhere", expected: HttpStatusCode.BadRequest);
        front.Admin.DefaultRequestHeaders.Authorization = Front.Login("bo:b2");
        await front.CallAsync("POST", Switch + "main", expected: HttpStatusCode.Forbidden);
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    public async Task TheClustersMayComeFromAFile(string encoding, string newLine)
    {
        string text = $"# Both sites\nconfig:\n  main:\n    bootstrap.servers: {_main.Address}\n  failover:\n    bootstrap.servers: {_failover.Address}  # west\n    gateway.roles: failover\n";
        File.WriteAllText(_folder["clusters.yaml"], text.ReplaceLineEndings(newLine), Encoding.GetEncoding(encoding));
        await using var front = await Front.StartAsync("", $"GATEWAY_BACKEND_KAFKA_SELECTOR=file : {{ path: {_folder["clusters.yaml"]}}}");

        Assert.Equal(1, await BrokerAsync(front));
        await front.CallAsync("POST", Switch + "failover");
        Assert.Equal(7, await BrokerAsync(front));
    }

    [SkippableFact]
    public async Task TheManualsFileAndCallsWork()
    {
        Needs.That(Shell.Has("sh") && Shell.Has("curl"), "curl");
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "proxy-nodes.md")).Replace("east.example.com:9092", _main.Address).Replace("west.example.com:9092", _failover.Address);
        File.WriteAllText(_folder["clusters.yaml"], Block("yaml"));
        foreach (string[] variables in (string[][])[Block("ini").Split('\n', StringSplitOptions.RemoveEmptyEntries), [$"GATEWAY_BACKEND_KAFKA_SELECTOR=file: {{path: {_folder["clusters.yaml"]}}}"]])
        {
            await using var front = await Front.StartAsync("", variables);
            string script = Block("sh").Replace("localhost:8888", front.Proxy.AdminAddress.Authority).Replace("admin:$PASSWORD", "ann:a:1");
            Assert.Equal(string.Concat(script.Split('\n').Where(line => line.StartsWith('#')).Select(line => line["# > ".Length..])), Shell.Succeed(_folder.Root, "sh", "-ec", script).Trim());
        }

        string Block(string language) => page.ReplaceLineEndings("\n").Split($"```{language}\n")[1].Split("```")[0];
    }

    [Theory]
    [InlineData("config: {failover: {bootstrap.servers: 'a:1'}}", "config.main")]
    [InlineData("config: {main: {bootstrap.servers: nowhere}}", "config.main.bootstrap.servers: 'nowhere' is not host:port")]
    [InlineData("config: {main: {bootstrap.servers: '127.0.0.1:1'}, third: {}}", "config.third")]
    [InlineData("config: {main: {bootstrap.servers: '127.0.0.1:1', gateway.roles: failover}}", "config.main.gateway.roles")]
    [InlineData("config: [", "line")]
    public async Task AFaultInTheFileIsNamedWithItsPlace(string text, string place)
    {
        File.WriteAllText(_folder["clusters.yaml"], text);
        string refusal = await Front.RefusalAsync("", $"GATEWAY_BACKEND_KAFKA_SELECTOR=file: {{path: {_folder["clusters.yaml"]}}}");
        Assert.Contains("clusters.yaml", refusal);
        Assert.Contains(place, refusal, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Keeps one producer and one consumer running through a switch and its reversal.</summary>
    internal static async Task FollowAsync(Front front, string main, string failover, string topic)
    {
        using var producer = ConfluentClient.Producer(front.BootstrapServers, config => config.EnableIdempotence = true);
        using var consumer = ConfluentClient.Consumer(front.BootstrapServers, topic);
        consumer.Assign(new TopicPartitionOffset(topic, 0, Offset.Beginning));
        foreach (string role in (string[])["main", "failover", "main"])
        {
            Assert.Equal("Cluster switched", (string)(await front.CallAsync("POST", Switch + role))["message"]);

            // The clusters' offsets differ, so the consumer may start anywhere in the new one.
            string value = $"{role} {Guid.NewGuid()}";
            await Stage.UntilAsync(
                async () =>
                {
                    await producer.ProduceAsync(new TopicPartition(topic, 0), new() { Value = value });
                    return Enumerable.Range(0, 10).Any(_ => consumer.Consume(20)?.Message.Value == value);
                },
                $"the consumer reads from {role}");
        }

        Assert.Equal(["main"], RolesIn(main, topic));
        Assert.Equal(["failover"], RolesIn(failover, topic));
    }

    private static IEnumerable<string> RolesIn(string servers, string topic)
    {
        using var consumer = ConfluentClient.Consumer(servers, topic);
        consumer.Assign(new TopicPartitionOffset(topic, 0, Offset.Beginning));
        long count = consumer.QueryWatermarkOffsets(new TopicPartition(topic, 0), Stage.Patience).High;
        return ConfluentClient.Take(consumer, (int)count).Select(record => record.Message.Value.Split(' ')[0]).Distinct();
    }

    private static async Task<int> BrokerAsync(Front front)
    {
        using var client = await front.ConnectAsync();
        return (await client.CallAsync<MetadataResponse>(new MetadataRequest(), 9)).Brokers.Single().NodeId;
    }
}
