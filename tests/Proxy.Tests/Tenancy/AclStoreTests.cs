using System.Net;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using Tickwire.Tests.Clients;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

/// <summary>Who manages ACLs, and how they are kept.</summary>
public class AclStoreTests
{
    [Fact]
    public async Task AclsAreCreatedFoundAndDeleted()
    {
        await using var rig = await StartAsync();
        using var admin = ConfluentClient.Admin(await Bindings.EnableAsync(rig.Front));
        AclBinding[] acls =
        [
            .. ((string[])["Allow User:alice Write Topic orders", "Deny User:* Read Topic ord+ ::1", "Allow Group:ops All Topic *", "Allow User:alice Read Group orders", "Allow User:alice Read Topic other"]).Select(Bindings.Parse),
        ];
        var matching = Bindings.Any;
        matching.PatternFilter = new() { Type = ResourceType.Topic, Name = "orders", ResourcePatternType = ResourcePatternType.Match };

        await admin.CreateAclsAsync([.. acls, acls[0]]);

        Assert.Equivalent(acls, (await admin.DescribeAclsAsync(Bindings.Any)).AclBindings, strict: true);
        Assert.Equal([acls[1]], (await admin.DescribeAclsAsync(acls[1].ToFilter())).AclBindings);
        Assert.Equivalent(acls[..3], (await admin.DeleteAclsAsync([matching])).Single().AclBindings, strict: true);
        Assert.Equivalent(acls[3..], (await admin.DescribeAclsAsync(Bindings.Any)).AclBindings, strict: true);
        Assert.DoesNotContain(rig.Broker.Received, received => received.Body.Descriptor.Name.Contains("Acls", StringComparison.Ordinal));
        await rig.Front.LogsAsync("Deleted Acl/vc-alice/Topic/Literal/orders/User:alice");
    }

    [Fact]
    public async Task AnAclThatCouldNotMatchIsRefusedAndTheOthersAreKept()
    {
        await using var rig = await StartAsync();
        var root = await Bindings.EnableAsync(rig.Front);

        var refusal = await Assert.ThrowsAsync<CreateAclsException>(() => Bindings.CreateAsync(
            root, "Deny alice Read Topic t", "Deny Group:* Read Topic t", "Deny User:a Read Topic t localhost", "Deny User:a Read Topic t 10.1", "Deny User:a Alter Cluster main", "Deny User:a Read Topic t"));

        Assert.Equal(["spec.principal", "spec.principal", "spec.host", "spec.host", "spec.resourceName", "Success"], refusal.Results.Select(result => result.Error.Reason.Split(':')[0]));
        Assert.Single(await Bindings.ListAsync(root));
    }

    [Fact]
    public async Task AClustersAclsAreItsOwnAndGoWithIt()
    {
        await using var rig = await StartAsync();
        Entrance alices = await Bindings.EnableAsync(rig.Front), bobs = await Bindings.EnableAsync(rig.Front, "vc-bob");
        await Bindings.CreateAsync(bobs, "Allow User:* All Topic *");
        using var admin = ConfluentClient.Admin(alices);

        Assert.Empty(await Bindings.ListAsync(alices));
        Assert.Empty((await admin.DeleteAclsAsync([Bindings.Any])).Single().AclBindings);
        Assert.Equal("orders[0]=TOPIC_AUTHORIZATION_FAILED", await ProduceAsync(await rig.ConnectAsync(), "orders"));
        Assert.Single(await Bindings.ListAsync(bobs));

        await rig.Front.CallAsync("DELETE", "gateway/v2/service-account", "{'name':'root','vCluster':'vc-bob'}", HttpStatusCode.NoContent);
        await rig.Front.CallAsync("DELETE", Clusters + "/vc-bob", expected: HttpStatusCode.NoContent);
        Assert.Empty(await Bindings.ListAsync(await Bindings.EnableAsync(rig.Front, "vc-bob")));
    }

    [Fact]
    public async Task OthersManageAclsOnlyByAnAclOnTheCluster()
    {
        await using var rig = await StartAsync();
        var root = await Bindings.EnableAsync(rig.Front);

        // This AdminClient takes the refusal for an empty list.
        var listed = await (await rig.ConnectAsync()).CallAsync<DescribeAclsResponse>(new DescribeAclsRequest(), 1);
        Assert.Equal(KafkaError.ClusterAuthorizationFailed, (KafkaError)listed.ErrorCode);
        await Bindings.CreateAsync(root, "Allow User:alice Describe Cluster kafka-cluster");
        Assert.Single(await Bindings.ListAsync(rig.Alice));

        var refusal = await Assert.ThrowsAsync<CreateAclsException>(() => Bindings.CreateAsync(rig.Alice, "Allow User:alice All Topic *"));
        Assert.Equal(ErrorCode.ClusterAuthorizationFailed, refusal.Results[0].Error.Code);
        await Bindings.CreateAsync(root, "Allow User:alice Alter Cluster kafka-cluster");
        await Bindings.CreateAsync(rig.Alice, "Allow User:alice All Topic *");
        Assert.Equal(3, (await Bindings.ListAsync(root)).Count);
    }

    [Fact]
    public async Task SuperUsersAreThoseOfTheClientsOwnCluster()
    {
        await using var rig = await StartAsync("GATEWAY_ACL_STORE_ENABLED=true", "GATEWAY_SUPER_USERS=ops; User:audit");
        await Bindings.EnableAsync(rig.Front);
        List<string> allowed = [];

        // The admin API has ann, who is an admin, and bo, who is not.
        foreach (string cluster in new[] { "passthrough", "vc-alice" })
        {
            foreach (string user in new[] { "ann", "bo", "ops", "audit", "User:audit", "root" })
            {
                allowed.AddRange(await ProduceAsync(await rig.ConnectAsync(cluster, user), "t") == "t[0]=NONE" ? [$"{user} in {cluster}"] : []);
            }
        }

        Assert.Equal(["ann in passthrough", "ops in passthrough", "audit in passthrough", "root in vc-alice"], allowed);
    }

    [Fact]
    public async Task WithoutAclsPassthroughReachesTheBrokersAndATenantNone()
    {
        await using var rig = await StartAsync();

        var refused = await (await rig.ConnectAsync()).CallAsync<DescribeAclsResponse>(new DescribeAclsRequest(), 2);
        await (await rig.ConnectAsync("passthrough")).CallAsync<DescribeAclsResponse>(new DescribeAclsRequest(), 2);

        Assert.Equal(KafkaError.SecurityDisabled, (KafkaError)refused.ErrorCode);
        Assert.Single(rig.Broker.Got<DescribeAclsRequest>());
    }

    [Fact]
    public async Task AClusterCannotUseUpTheRoomForResources()
    {
        await using var rig = await StartAsync();
        await Bindings.EnableAsync(rig.Front);
        var acls = Enumerable.Range(0, 5001).Select(index => new CreateAclsRequest.AclCreation { ResourceType = 2, ResourceName = $"t{index}", Principal = "User:a", Host = "*", Operation = 3, PermissionType = 3 });

        var response = await (await rig.ConnectAsync(user: "root")).CallAsync<CreateAclsResponse>(new CreateAclsRequest { Creations = [.. acls] }, 2);

        Assert.Equal([(KafkaError.PolicyViolation, 5001)], response.Results.CountBy(result => (KafkaError)result.ErrorCode).Select(pair => (pair.Key, pair.Value)));
    }

    [Fact]
    public async Task AclsSurviveARestart()
    {
        using var files = new Scratch();
        string[] variables = ["GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={files["proxy.json"]}", "GATEWAY_ACL_STORE_ENABLED=true"];
        await using (var first = await StartAsync(variables))
        {
            await Bindings.CreateAsync(await Entrance.EnrolAsync(first.Front, "passthrough", "ann"), "Allow User:app Write Topic market.+", "Deny User:app Write Topic market.prices");
        }

        await using var rig = await StartAsync(variables);
        var app = await rig.ConnectAsync("passthrough", "app");
        Assert.Equal("market.news[0]=NONE", await ProduceAsync(app, "market.news"));
        Assert.Equal("market.prices[0]=TOPIC_AUTHORIZATION_FAILED", await ProduceAsync(app, "market.prices"));
    }
}
