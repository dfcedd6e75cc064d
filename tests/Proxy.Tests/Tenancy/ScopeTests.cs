using Confluent.Kafka;
using Tickwire.Tests.Clients;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

/// <summary>Interceptors inside virtual clusters.</summary>
public class ScopeTests
{
    [Theory]
    [InlineData(null, "ops")]
    [InlineData("{'vCluster':'vc-alice'}", "alice carol")]
    [InlineData("{'vCluster':'vc-alice','username':'alice'}", "alice")]
    [InlineData("{'vCluster':'vc-bob','username':'alice'}", "")]
    [InlineData("{'vCluster':null,'group':null,'username':null}", "alice carol bob ops")]
    public async Task AnInterceptorRunsInItsScopeAndSeesTheClientsNames(string? scope, string expected)
    {
        await using var rig = await StartAsync();
        List<string> refused = [];
        await rig.Front.CallAsync("PUT", Clusters, Cluster("vc-bob"));
        await rig.Front.InterceptAsync("safeguard.ReadOnlyTopicPolicyPlugin", "{'topic':'orders'}", scope: scope);

        foreach (var (cluster, user) in new[] { ("vc-alice", "alice"), ("vc-alice", "carol"), ("vc-bob", "bob"), ("passthrough", "ops") })
        {
            refused.AddRange(await ProduceAsync(await rig.ConnectAsync(cluster, user), "orders") == "orders[0]=NONE" ? [] : [user]);
        }

        Assert.Equal(expected, string.Join(' ', refused));
    }

    [Fact]
    public async Task RecordsAreEncryptedInsideAClusterAndStaySoThroughAnothersAlias()
    {
        using var files = new Scratch();
        await using var stage = await Stage.EmbeddedTenantAsync($"GATEWAY_KEY_FILE={files["keys.json"]}");
        const string Scope = "{'vCluster':'vc-stage'}";
        await stage.Front.InterceptAsync("EncryptPlugin", $"{{'topic':'{stage.Topic}','recordValue':{{'payload':{{'keySecretId':'main'}}}}}}", "seal", scope: Scope);
        await stage.Front.InterceptAsync("DecryptPlugin", $"{{'topic':'{stage.Topic}'}}", "open", scope: Scope);
        var bob = await Entrance.EnrolAsync(stage.Front, "vc-bob", "bob");
        await stage.Front.CallAsync("PUT", Aliases, Alias(stage.Topic, stage.PhysicalTopic, "vc-bob"));

        using var producer = ConfluentClient.Producer(stage.Entrance);
        await producer.ProduceAsync(new TopicPartition(stage.Topic, 0), new() { Value = "hush" });

        Assert.Equal("hush", Read(stage.Entrance, stage.Topic));
        Assert.DoesNotContain("hush", Read(stage.Upstream, stage.PhysicalTopic));
        Assert.Equal(Read(stage.Upstream, stage.PhysicalTopic), Read(bob, stage.Topic));

        static string Read(Entrance entrance, string topic)
        {
            using var consumer = ConfluentClient.Consumer(entrance, "readers");
            consumer.Assign(new TopicPartitionOffset(topic, 0, 0));
            return ConfluentClient.Take(consumer, 1)[0].Message.Value;
        }
    }
}
