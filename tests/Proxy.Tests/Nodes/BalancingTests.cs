using Confluent.Kafka;
using Tickwire.DevCluster;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Nodes;

public sealed class BalancingTests : IDisposable
{
    private readonly EmbeddedKafka _kafka = new(brokers: 4);
    private readonly int[] _ports = [Ports.FreeRun(), Ports.FreeRun()];

    public void Dispose() => _kafka.Dispose();

    [Fact]
    public async Task NodesAgreeOnAnEvenSpreadAndTakeOverFromOneThatStops()
    {
        _kafka.CreateTopic("orders", partitions: 4);
        await using Front first = await StartAsync(0), second = await StartAsync(1);
        await Task.WhenAll(first.CountsAsync(2), second.CountsAsync(2));
        string[] spread = await first.AddressesAsync();
        Assert.Equal(spread, await second.AddressesAsync());
        Assert.Equal([0, 0, 1, 1], spread.Select(NodeAt).Order());

        using var producer = ConfluentClient.Producer(first.BootstrapServers);
        await ProduceAsync(offset: 0);
        await second.StopAsync();
        await ProduceAsync(offset: 1);
        await first.CountsAsync(1);
        Assert.Equal([0, 0, 0, 0], (await first.AddressesAsync()).Select(NodeAt));

        Task ProduceAsync(long offset) => Task.WhenAll(Enumerable.Range(0, 4).Select(async partition =>
            Assert.Equal(offset, (await producer.ProduceAsync(new TopicPartition("orders", partition), new() { Value = "x" })).Offset.Value)));
    }

    [Fact]
    public async Task ANodeThatIsKilledIsMissedAfterItsSilence()
    {
        await using var first = await StartAsync(0);
        using var second = await ProxyProcess.StartAsync(_ports[1], [], $"KAFKA_BOOTSTRAP_SERVERS={_kafka.BootstrapServers}", "GATEWAY_CLUSTER_ID=east", "GATEWAY_STORAGE_TYPE=KAFKA");
        await first.CountsAsync(2);
        second.Process.Kill();

        await first.CountsAsync(1);
        Assert.Equal([0, 0, 0, 0], (await first.AddressesAsync()).Select(NodeAt));
    }

    [Fact]
    public async Task ABrokerGoesToANodeInItsRackWhenThereIsOne()
    {
        // The embedded brokers have no racks, so another proxy gives them some.
        await using var racked = await Front.StartAsync(_kafka.BootstrapServers, (proxy, _) => proxy.AddInterceptor<Racks>());
        string upstream = $"KAFKA_BOOTSTRAP_SERVERS={racked.BootstrapServers}";
        await using Front first = await StartAsync(0, upstream, "GATEWAY_RACK_ID=a"), second = await StartAsync(1, upstream, "GATEWAY_RACK_ID=b");
        await Task.WhenAll(first.CountsAsync(2), second.CountsAsync(2));

        string[] spread = await first.AddressesAsync();
        Assert.Equal([1, 1, 0], spread[..3].Select(NodeAt));
        Assert.Equal(spread, await second.AddressesAsync());
    }

    [Fact]
    public async Task BehindALoadBalancerEveryNodeGivesItsNameAndTheyStillShareResources()
    {
        string[] variables = ["GATEWAY_FEATURE_FLAGS_INTERNAL_LOAD_BALANCING=false", "GATEWAY_ADVERTISED_LISTENER=kafka.example.com"];
        await using Front first = await StartAsync(0, variables), second = await StartAsync(1, variables);
        await first.FreezeAsync("prices");
        await second.HasAsync("prices");

        using var client = await RawClient.ConnectAsync($"127.0.0.1:{_ports[1]}");
        var brokers = (await client.CallAsync<MetadataResponse>(new MetadataRequest { Topics = [] }, 8)).Brokers;
        Assert.Equal(Enumerable.Range(1, 4).Select(id => $"kafka.example.com:{_ports[1] + id}"), brokers.Select(broker => $"{broker.Host}:{broker.Port}"));
    }

    private Task<Front> StartAsync(int node, params string[] variables) => Node.StartAsync(_kafka.BootstrapServers, [$"GATEWAY_PORT_START={_ports[node]}", .. variables]);

    private int NodeAt(string address) => Array.FindIndex(_ports, first => BrokerAddress.Parse(address).Value.Port - first is >= 0 and <= 4);

    private sealed class Racks : Interceptor
    {
        public Racks() => OnResponse<MetadataResponse>((_, response) => response.Brokers.ForEach(broker => broker.Rack = "bbac"[broker.NodeId - 1].ToString()));
    }
}
