using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Tenancy;

/// <summary>A fake broker with topics of two virtual clusters and of none, and a proxy in front of it that asks for logins.</summary>
internal sealed class TenantRig : IAsyncDisposable
{
    public const string Clusters = "gateway/v2/virtual-cluster";
    public const string Aliases = "gateway/v2/alias-topic";

    public static readonly Guid OrdersId = new("11111111-1111-1111-1111-111111111111");
    public static readonly Guid SecretId = new("22222222-2222-2222-2222-222222222222");
    public static readonly Guid PricesId = new("33333333-3333-3333-3333-333333333333");

    private readonly List<RawClient> _clients = [];

    public FakeBroker Broker { get; } = new() { Topics = { ["vc-alice.orders"] = OrdersId, ["vc-bob.secret"] = SecretId, ["market.prices"] = PricesId } };

    public Front Front { get; private set; }

    public Entrance Alice { get; private set; }

    public static async Task<TenantRig> StartAsync(params string[] variables)
    {
        var rig = new TenantRig();
        rig.Front = await Front.StartAsync(rig.Broker.Address, [.. Entrance.Variables, .. variables]);
        rig.Alice = await Entrance.EnrolAsync(rig.Front, "vc-alice", "alice");
        return rig;
    }

    public static string Cluster(string name, string spec = "{}") => Front.Resource("VirtualCluster", $"{{'name':'{name}'}}", spec);

    public static string Alias(string name, string physical, string cluster = "vc-alice") =>
        Front.Resource("AliasTopic", $"{{'name':'{name}','vCluster':'{cluster}'}}", $"{{'physicalName':'{physical}'}}");

    public static MetadataRequest Metadata(params string[] topics) => new() { Topics = topics.Length == 0 ? null : [.. topics.Select(topic => new MetadataRequest.MetadataRequestTopic { Name = topic })] };

    public static async Task<Dictionary<string, Guid>> TopicsAsync(RawClient client, params string[] topics) =>
        (await client.CallAsync<MetadataResponse>(Metadata(topics), 12)).Topics.ToDictionary(topic => topic.Name, topic => topic.TopicId);

    public static async Task<string> ProduceAsync(RawClient client, string topic) => Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce(topic), 9));

    /// <summary>Gives the newest version of each API that a client is offered.</summary>
    public static async Task<Dictionary<string, short>> OffersAsync(RawClient client) =>
        (await client.CallAsync<ApiVersionsResponse>(new ApiVersionsRequest(), 0)).ApiKeys.ToDictionary(offer => KafkaMessages.FindApi(offer.ApiKey).Name, offer => offer.MaxVersion);

    public Task AliasAsync(string name, string physical, string cluster = "vc-alice") => Front.CallAsync("PUT", Aliases, Alias(name, physical, cluster));

    /// <summary>Logs in, on a connection that lasts as long as the rig.</summary>
    public async Task<RawClient> ConnectAsync(string cluster = "vc-alice", string user = "alice")
    {
        _clients.Add(await (await Entrance.EnrolAsync(Front, cluster, user)).ConnectAsync());
        return _clients[^1];
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await Front.DisposeAsync();
        Broker.Dispose();
    }
}
