using System.Net;
using System.Text.Json.Nodes;
using Confluent.Kafka;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Nodes;

/// <summary>Starts the nodes of a group, and looks at what they share.</summary>
internal static class Node
{
    public const string Resources = "_tickwire_east_resources";

    public static async Task<Front> StartAsync(string upstream, params string[] variables)
    {
        var front = await Front.StartAsync(upstream, ["GATEWAY_CLUSTER_ID=east", "GATEWAY_STORAGE_TYPE=", .. variables]);
        await front.BecomesAsync(HttpStatusCode.OK);
        return front;
    }

    public static Task BecomesAsync(this Front node, HttpStatusCode readiness) =>
        Stage.UntilAsync(async () => (await node.Admin.GetAsync("health/ready")).StatusCode == readiness, () => $"it is {readiness}:\n{string.Join('\n', node.Log)}");

    public static Task<JsonNode> FreezeAsync(this Front node, string topic) => node.InterceptAsync("safeguard.ReadOnlyTopicPolicyPlugin", $"{{'topic':'{topic}'}}", name: topic);

    public static Task HasAsync(this Front node, params string[] interceptors) => Stage.UntilAsync(
        async () => (await node.CallAsync("GET", "gateway/v2/interceptor")).AsArray().Select(resource => (string)resource["metadata"]["name"]).Order().SequenceEqual(interceptors),
        () => $"it has {string.Join(", ", interceptors)}:\n{string.Join('\n', node.Log)}");

    public static Task CountsAsync(this Front node, int nodes) => Stage.UntilAsync(async () => await node.MetricAsync("gateway_nodes") == nodes, $"it counts {nodes} nodes");

    /// <summary>Gives each broker's address, by rising id, as a node tells it to clients.</summary>
    public static async Task<string[]> AddressesAsync(this Front node)
    {
        using var client = await node.ConnectAsync();
        return [.. (await client.CallAsync<MetadataResponse>(new MetadataRequest { Topics = [] }, 8)).Brokers.OrderBy(broker => broker.NodeId).Select(broker => $"{broker.Host}:{broker.Port}")];
    }

    public static async Task WriteAsync(string servers, string key, string value)
    {
        using var producer = ConfluentClient.Producer(servers);
        await producer.ProduceAsync(new TopicPartition(Resources, 0), new() { Key = key, Value = value });
    }
}
