using System.Net;
using System.Text.Json.Nodes;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

/// <summary>Virtual clusters and aliases in the admin API and in the store.</summary>
public class ResourceTests
{
    [Fact]
    public async Task AClusterIsShownWithItsAddressAndCanBePutBack()
    {
        await using var rig = await StartAsync();

        var shown = await rig.Front.CallAsync("GET", Clusters + "/vc-alice");

        Assert.Equal(rig.Front.BootstrapServers, (string)shown["spec"]["bootstrapServers"]);
        Assert.True(JsonNode.DeepEquals(shown, (await rig.Front.CallAsync("GET", Clusters)).AsArray().Single()));
        Assert.Equal("NOT_CHANGED", (string)(await rig.Front.CallAsync("PUT", Clusters, shown.ToJsonString()))["upsertResult"]);
        await rig.Front.CallAsync("PUT", Clusters + "?dryMode=true", Cluster("vc-bob"));
        await rig.Front.CallAsync("GET", Clusters + "/vc-bob", expected: HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task MistakesAreRefusedWithTheirField()
    {
        await using var rig = await StartAsync();
        await rig.Front.CallAsync("PUT", Clusters, Cluster("a_b"));
        (string Route, string Body, int Status, string Field)[] cases =
        [
            .. from name in new[] { "vc-alice.x", "passthrough", "_tickwire", "a b", @"a\n", "", new('a', 201) } select (Clusters, Cluster(name), 400, "metadata.name"),
            .. from name in (string[])["VC-Alice", "vc-alice_x", "a", "a_b_c"] select (Clusters, Cluster(name), 409, "metadata.name"),
            (Clusters, Cluster("x", "{'type':'Partner'}"), 400, "spec.type"),
            (Clusters, Cluster("x", "{'aclMode':'REST_API'}"), 400, "spec.aclMode"),
            (Clusters, Cluster("x", "{'aclsEnabled':true}"), 400, "spec.aclsEnabled"),
            (Clusters, Cluster("x", "[]"), 400, "spec"),
            (Clusters, "null", 400, "It must be an object"),
            (Clusters, Alias("x", "y"), 400, "kind"),
            (Aliases, Alias("..", "y"), 400, "metadata.name"),
            (Aliases, Alias("x", "_tickwire_resources"), 400, "spec.physicalName"),
            (Aliases, Alias("x", "a/b"), 400, "spec.physicalName"),
            (Aliases, Alias("x", "y", "absent"), 404, "metadata.vCluster"),
        ];
        foreach (var (route, body, status, field) in cases)
        {
            Assert.StartsWith(field, (string)(await rig.Front.CallAsync("PUT", route, body, (HttpStatusCode)status))["msg"]);
        }
    }

    [Fact]
    public async Task AClusterIsDeletedOnlyOnceNothingUsesIt()
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("prices", "market.prices");
        await rig.AliasAsync("prices", "market.prices", "passthrough");
        await rig.Front.InterceptAsync("safeguard.ReadOnlyTopicPolicyPlugin", "{}", scope: "{'vCluster':'vc-alice'}");
        Assert.Single((await rig.Front.CallAsync("GET", Aliases + "?vcluster=vc-alice&name=prices")).AsArray());

        (string Route, string Body)[] users =
            [("gateway/v2/service-account", "{'name':'alice','vCluster':'vc-alice'}"), (Aliases, "{'name':'prices','vCluster':'vc-alice'}"), ("gateway/v2/interceptor/test", "{'vCluster':'vc-alice'}")];
        foreach (var (route, body) in users)
        {
            await rig.Front.CallAsync("DELETE", Clusters + "/vc-alice", expected: HttpStatusCode.Conflict);
            await rig.Front.CallAsync("DELETE", route, body, HttpStatusCode.NoContent);
        }

        await rig.Front.CallAsync("DELETE", Clusters + "/vc-alice", expected: HttpStatusCode.NoContent);
        Assert.Empty((await rig.Front.CallAsync("GET", Clusters)).AsArray());
        Assert.Single((await rig.Front.CallAsync("GET", Aliases)).AsArray());
    }

    [Fact]
    public async Task TheFirstFormatOfClustersAliasesAndAclsOpens()
    {
        using var files = new Scratch();
        File.Copy(Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Fixtures", "tenancy-format1.json"), files["proxy.json"]);
        await using var rig = await StartAsync("GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={files["proxy.json"]}");
        var (alice, root) = (await rig.ConnectAsync(), await rig.ConnectAsync(user: "root"));

        Assert.Equal(["orders", "prices"], (await TopicsAsync(root)).Keys.Order());
        Assert.Equal("orders[0]=NONE", await ProduceAsync(alice, "orders"));
        Assert.Equal("order-books[0]=TOPIC_AUTHORIZATION_FAILED", await ProduceAsync(alice, "order-books"));
        Assert.Equal("prices[0]=TOPIC_AUTHORIZATION_FAILED", await ProduceAsync(alice, "prices"));
    }
}
