using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

public class RoutingTests
{
    private readonly int _start = Ports.FreeRun();

    [Theory]
    [InlineData("1,2,3", "GATEWAY_MIN_BROKERID=1", "0,1,2")]
    [InlineData("1,2,3", "GATEWAY_PORT_COUNT=5", "1,2,3")]
    [InlineData("0,4", "GATEWAY_PORT_COUNT=", "0,4")]
    [InlineData("1001,1003", "GATEWAY_PORT_COUNT=", "0,2")]
    [InlineData("1,2,3", "GATEWAY_PORT_COUNT=3", "0,1,2")]
    public async Task EachBrokerHasItsPortBeforeAnyoneAsksForMetadata(string ids, string setting, string offsets)
    {
        var brokers = FakeBroker.Cluster([.. ids.Split(',').Select(int.Parse)]);
        await using var front = await Front.StartAsync(brokers[^1].Address, $"GATEWAY_PORT_START={_start}", "GATEWAY_ADVERTISED_HOST=proxy.test", setting);
        int[] ports = [.. offsets.Split(',').Select(int.Parse).Select(offset => _start + offset)];

        foreach (var (broker, port) in brokers.Zip(ports))
        {
            var metadata = await MetadataAsync(port);
            Assert.Equal(broker.Id, metadata.ControllerId);
            Assert.Equal(ports.Select(each => $"proxy.test:{each}"), metadata.Brokers.Select(listed => $"{listed.Host}:{listed.Port}"));
        }

        Assert.NotEmpty((await MetadataAsync(_start)).Brokers);
        Array.ForEach(brokers, broker => broker.Dispose());
    }

    [Fact]
    public async Task NoVersionOfAnyResponseCarriesABrokersAddress()
    {
        await using var rig = await Rig.StartAsync("GATEWAY_ADVERTISED_HOST=proxy.test");
        var filler = new Filler(new Random(1), name => name == "Host" ? "hidden.invalid" : "x", () => Guid.Empty) { Others = name => name is "NodeId" or "BrokerId" ? 7 : null };
        int rewritten = 0;
        foreach (var (api, version) in Filler.EveryVersion.Where(entry => entry.Api.Response.HasBrokerAddresses))
        {
            var sent = filler.Make(api.Response, version);
            rig.Broker.Answer = (_, _) => Task.FromResult(sent);
            var request = api.Request.Create();
            (request as ProduceRequest)?.Acks = 1;

            string received = Filler.Json(await rig.Client.CallAsync<IKafkaMessage>(request, version), version);

            Assert.DoesNotContain("hidden", received);
            Assert.Equal(Filler.Json(sent, version).Split("hidden.invalid").Length, received.Split("proxy.test").Length);
            rewritten += received.Contains("proxy.test", StringComparison.Ordinal) ? 1 : 0;
        }

        // Metadata 14, FindCoordinator 7, Produce 4, Fetch 3, DescribeCluster 3, the two share calls 3 each, DescribeQuorum 1.
        Assert.Equal(38, rewritten);
    }

    [Fact]
    public async Task ABrokersSettingsDoNotShowItsAddresses()
    {
        await using var rig = await Rig.StartAsync();
        rig.Broker.On<DescribeConfigsRequest>(_ => new DescribeConfigsResponse
        {
            Results = [new() { Configs = [new() { Name = "advertised.listeners", Value = "hidden", Synonyms = [new() { Value = "hidden" }] }, new() { Name = "log.dirs", Value = "shown" }] }],
        });

        string json = Filler.Json(await rig.Client.CallAsync<DescribeConfigsResponse>(new DescribeConfigsRequest(), 4), 4);

        Assert.DoesNotContain("hidden", json);
        Assert.Contains("shown", json);
    }

    [Fact]
    public async Task BrokersMayComeMoveAndGo()
    {
        using FakeBroker first = new(0), added = new(7), moved = new(7);
        await using var front = await Front.StartAsync(first.Address, $"GATEWAY_PORT_START={_start}");

        first.Peers = added.Peers = [first, added];
        Assert.Equal(_start + 7, (await MetadataAsync(_start)).Brokers[1].Port);
        Assert.Equal(7, (await MetadataAsync(_start + 7)).ControllerId);

        added.Dispose();
        first.Peers = moved.Peers = [first, moved];
        await Stage.UntilAsync(async () => await Record.ExceptionAsync(() => MetadataAsync(_start + 7)) is null, "a retry reaches the new address");
        Assert.Single(moved.Received);

        // The first port still bootstraps, but does not pass for the dead broker.
        first.Dispose();
        using var client = await front.ConnectAsync();
        Assert.Equal(7, (await client.CallAsync<MetadataResponse>(new MetadataRequest(), 1)).ControllerId);
        await client.SendAsync(Requests.Produce("t"), 9);
        await client.ClosesAsync();
    }

    [Fact]
    public async Task NeitherADeadNorASilentBootstrapServerDoesHarm()
    {
        using var broker = new FakeBroker();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();

        await using var front = await Front.StartAsync($"127.0.0.1:{_start}, {silent.LocalEndpoint},PLAINTEXT://{broker.Address}");

        Assert.Equal("READY", await front.Admin.GetStringAsync("health/ready"));
        using var client = await front.ConnectAsync();
        Assert.Single((await client.CallAsync<MetadataResponse>(new MetadataRequest(), 1)).Brokers);
    }

    [Fact]
    public async Task TheClusterMayStartAfterTheProxy()
    {
        await using var front = await Front.StartAsync($"127.0.0.1:{_start + 9}", $"GATEWAY_PORT_START={_start}");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await front.Admin.GetAsync("health/ready")).StatusCode);
        await front.LogsAsync($"The main cluster cannot be reached, and will be tried again. 127.0.0.1:{_start + 9}: ");

        using var broker = new FakeBroker(2, _start + 9);

        Assert.Equal(_start + 2, (await MetadataAsync(_start)).Brokers[0].Port);
        Assert.Equal("READY", await front.Admin.GetStringAsync("health/ready"));
    }

    [Fact]
    public async Task ABrokerOutsideThePortsStopsTheStartOrIsLoggedAndStaysHidden()
    {
        using FakeBroker first = new(1), far = new(9);
        string[] ports = [$"GATEWAY_PORT_START={_start}", "GATEWAY_PORT_COUNT=3", "GATEWAY_MIN_BROKERID=1"];
        Assert.Contains("Broker 9 has no port", await Front.RefusalAsync(far.Address, ports));

        await using var front = await Front.StartAsync(first.Address, ports);
        first.Peers = [first, far];

        Assert.Equal([_start, _start], (await MetadataAsync(_start)).Brokers.Select(broker => broker.Port));
        await front.LogsAsync("which serves the ids 1 to 3");
    }

    [Fact]
    public async Task APortThatIsTakenIsNamed()
    {
        using var broker = new FakeBroker();
        await using var first = await Front.StartAsync(broker.Address, $"GATEWAY_PORT_START={_start}");
        Assert.Contains($"Cannot listen on 127.0.0.1:{_start}", await Front.RefusalAsync(broker.Address, $"GATEWAY_PORT_START={_start}"));
        Assert.StartsWith("GATEWAY_HTTP_PORT: ", await Front.RefusalAsync(broker.Address, $"GATEWAY_HTTP_PORT={broker.Port}"));
    }

    [Theory]
    [InlineData("pem")]
    [InlineData("utf16")]
    [InlineData("p12")]
    public async Task OnePortRoutesByTheNameInTheHandshake(string format)
    {
        using var files = new Scratch();
        var (authority, brokers) = (new Authority(), FakeBroker.Cluster(100, 400));
        var certificate = authority.Issue("CN=proxy", "kafka.proxy.test", "*.proxy.test");
        File.WriteAllBytes(files["keys"], format switch
        {
            "pem" => Encoding.ASCII.GetBytes(Authority.Pem(certificate)),
            "utf16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Authority.Pem(certificate).ReplaceLineEndings("\r\n"))],
            _ => certificate.Export(X509ContentType.Pkcs12, "secret"),
        });
        await using var front = await Front.StartAsync(
            brokers[0].Address, "GATEWAY_SECURITY_PROTOCOL=SSL", "GATEWAY_ROUTING_MECHANISM=host", "GATEWAY_ADVERTISED_HOST=kafka.proxy.test", $"GATEWAY_SSL_KEY_STORE_PATH={files["keys"]}", "GATEWAY_SSL_KEY_STORE_PASSWORD=secret");

        using var bootstrap = await authority.ConnectAsync(front.BootstrapServers);
        var listed = (await bootstrap.CallAsync<MetadataResponse>(new MetadataRequest(), 1)).Brokers;

        Assert.Equal(["brokermain100-kafka.proxy.test", "brokermain400-kafka.proxy.test"], listed.Select(broker => broker.Host));
        foreach (var broker in listed.Concat(listed.AsEnumerable().Reverse()))
        {
            using var client = await authority.ConnectAsync($"{broker.Host}:{broker.Port}");
            Assert.Equal(broker.NodeId, (await client.CallAsync<MetadataResponse>(new MetadataRequest(), 1)).ControllerId);
        }

        using var plain = await front.ConnectAsync();
        await plain.SendAsync(new ApiVersionsRequest(), 0);
        await front.LogsAsync("its TLS handshake failed");
        Array.ForEach(brokers, broker => broker.Dispose());
    }

    private static async Task<MetadataResponse> MetadataAsync(int port)
    {
        using var client = await RawClient.ConnectAsync($"127.0.0.1:{port}");
        return await client.CallAsync<MetadataResponse>(new MetadataRequest(), 1);
    }
}
