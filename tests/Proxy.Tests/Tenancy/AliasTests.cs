using System.Net;
using Tickwire.Tests.Clients;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

public class AliasTests
{
    [Fact]
    public async Task AnAliasReachesItsTopicUntilItIsDeleted()
    {
        await using var rig = await StartAsync();
        var (alice, bob) = (await rig.ConnectAsync(), await rig.ConnectAsync("vc-bob", "bob"));
        await rig.AliasAsync("prices", "market.prices");

        Assert.Equal(new Dictionary<string, Guid> { ["orders"] = OrdersId, ["prices"] = PricesId }, await TopicsAsync(alice));
        Assert.Equal(["secret"], (await TopicsAsync(bob)).Keys);
        Assert.Equal("prices[0]=NONE", await ProduceAsync(alice, "prices"));

        await rig.Front.CallAsync("DELETE", Aliases, "{'name':'prices','vCluster':'vc-alice'}", HttpStatusCode.NoContent);
        await ProduceAsync(alice, "prices");

        Assert.Equal(["orders"], (await TopicsAsync(alice)).Keys);
        Assert.Equal(["market.prices", "vc-alice.prices"], rig.Broker.Got<ProduceRequest>().Select(produce => produce.TopicData[0].Name));
    }

    [Fact]
    public async Task AnAliasHidesTheTopicThatHasItsName()
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("orders", "market.prices");
        var alice = await rig.ConnectAsync();

        Assert.Equal(new Dictionary<string, Guid> { ["orders"] = PricesId }, await TopicsAsync(alice));
        var fetched = await alice.CallAsync<FetchResponse>(new FetchRequest { Topics = [new() { TopicId = OrdersId, Partitions = [new()] }] }, 16);
        Assert.Equal(KafkaError.UnknownTopicId, (KafkaError)fetched.Responses[0].Partitions[0].ErrorCode);
    }

    [Theory]
    [InlineData("vc-alice", "orders")]
    [InlineData("passthrough", "vc-alice.orders")]
    public async Task ASecondNameHasAnIdOfItsOwn(string cluster, string first)
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("again", "vc-alice.orders", cluster);
        var client = await rig.ConnectAsync(cluster);
        var ids = await TopicsAsync(client);
        var produce = Requests.Produce("");
        produce.TopicData[0].TopicId = ids["again"];

        Assert.Equal(OrdersId, ids[first]);
        Assert.NotEqual(OrdersId, ids["again"]);
        Assert.Equal(new Dictionary<string, Guid> { ["again"] = ids["again"] }, await TopicsAsync(client, "again"));
        Assert.Equal(["again", first], (await TopicsAsync(client, "again", first)).Keys);
        Assert.Equal(ids["again"], (await client.CallAsync<ProduceResponse>(produce, 13)).Responses[0].TopicId);
        Assert.Equal(OrdersId, rig.Broker.Got<ProduceRequest>().Single().TopicData[0].TopicId);
        Assert.DoesNotContain("DescribeTopicPartitions", (await OffersAsync(client)).Keys);
    }

    [Fact]
    public async Task ARequestHasOneNameForATopicUnlessItOnlyDescribesIt()
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("again", "vc-alice.orders");
        var (alice, produce) = (await rig.ConnectAsync(), Requests.Produce("again"));
        produce.TopicData.AddRange(Requests.Produce("orders").TopicData);
        rig.Broker.On<DescribeConfigsRequest>(request => new DescribeConfigsResponse
        {
            Results = [new() { ResourceType = 2, ResourceName = request.Resources.Single().ResourceName, Configs = [new() { Name = "retention.ms" }] }],
        });

        var offsets = await alice.CallAsync<OffsetFetchResponse>(new OffsetFetchRequest { Groups = [new() { GroupId = "g", Topics = [new() { Name = "orders" }, new() { Name = "again" }] }] }, 8);
        var configs = await alice.CallAsync<DescribeConfigsResponse>(
            new DescribeConfigsRequest { Resources = [new() { ResourceType = 2, ResourceName = "again" }, new() { ResourceType = 2, ResourceName = "orders" }] }, 4);

        Assert.Equal("again[0]=NONE orders[0]=INVALID_REQUEST", Requests.Outcome(await alice.CallAsync<ProduceResponse>(produce, 9)));
        Assert.Equal(KafkaError.InvalidRequest, (KafkaError)offsets.Groups.Single().ErrorCode);
        Assert.Equal(["again retention.ms", "orders retention.ms"], configs.Results.Select(result => $"{result.ResourceName} {result.Configs.Single().Name}"));
    }

    [Fact]
    public async Task OnlyAClassicGroupSubscribesToASecondName()
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("again", "vc-alice.orders");
        await rig.AliasAsync("prices", "market.prices");
        var (alice, subscription) = (await rig.ConnectAsync(), Payloads.Subscription(1, "again", "prices"));
        rig.Broker.On<JoinGroupRequest>(join => new JoinGroupResponse { Members = [new() { Metadata = join.Protocols[0].Metadata }] });

        var joined = await alice.CallAsync<JoinGroupResponse>(new JoinGroupRequest { ProtocolType = "consumer", Protocols = [new() { Metadata = subscription }] }, 5);

        Assert.Equal(subscription.ToArray(), joined.Members[0].Metadata.ToArray());
        Assert.Equal([KafkaError.InvalidRequest, KafkaError.None], [await SubscribeAsync("again"), await SubscribeAsync("prices")]);

        async Task<KafkaError> SubscribeAsync(string topic) =>
            (KafkaError)(await alice.CallAsync<ConsumerGroupHeartbeatResponse>(new ConsumerGroupHeartbeatRequest { SubscribedTopicNames = [topic] }, 1)).ErrorCode;
    }

    [Theory]
    [InlineData("vc-alice")]
    [InlineData("passthrough")]
    public async Task NoTopicIsCreatedChangedOrDeletedThroughAnAlias(string cluster)
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("prices", "market.prices", cluster);
        var client = await rig.ConnectAsync(cluster);
        var id = (await TopicsAsync(client))["prices"];
        string[] changes =
        [
            "CreateTopics", "DeleteTopics", "DeleteRecords", "CreatePartitions", "AlterConfigs", "IncrementalAlterConfigs",
            "AlterPartitionReassignments", "AlterReplicaLogDirs", "ElectLeaders", "StreamsGroupHeartbeat",
        ];
        rig.Broker.Received.Clear();

        foreach (var (api, version) in Filler.EveryVersion.Where(entry => changes.Contains(entry.Api.Name)))
        {
            var response = await client.CallAsync<IKafkaMessage>(new Probe(api, version, 0).Make(api.Request, ["prices"], [id], [""]), version);
            Assert.Contains(Filler.Leaves(response), leaf => leaf is ("ErrorCode", not (short)0));
        }

        Assert.Empty(rig.Broker.Received);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public async Task AskingAboutAnAliasCreatesOnlyTheOtherTopics(int version)
    {
        await using var stage = await Stage.EmbeddedTenantAsync();
        await stage.Front.CallAsync("PUT", Aliases, Alias("absent", "vc-bob.absent", "vc-stage"));
        using RawClient tenant = await stage.Entrance.ConnectAsync(), direct = await RawClient.ConnectAsync(stage.Upstream.Split(',')[0]);

        var response = await tenant.CallAsync<MetadataResponse>(Metadata("absent", "fresh"), version);

        Assert.Equal(["absent UNKNOWN_TOPIC_OR_PARTITION", "fresh NONE"], response.Topics.Select(topic => $"{topic.Name} {((KafkaError)topic.ErrorCode).WireName}").Order());
        Assert.Equal(["vc-stage.fresh", stage.PhysicalTopic], (await TopicsAsync(direct)).Keys.Order());
    }

    [Fact]
    public async Task AShareSessionGivesNoRecordsOnceTheAliasIsGone()
    {
        await using var rig = await StartAsync();
        await rig.AliasAsync("prices", "market.prices");
        var alice = await rig.ConnectAsync();
        rig.Broker.On<ShareFetchRequest>(_ => new ShareFetchResponse { Responses = [new() { TopicId = PricesId, Partitions = [new() { Records = Requests.Batch("x") }] }] });

        Assert.Single((await alice.CallAsync<ShareFetchResponse>(new ShareFetchRequest { GroupId = "g", ShareSessionEpoch = 1 }, 1)).Responses);
        await rig.Front.CallAsync("DELETE", Aliases, "{'name':'prices','vCluster':'vc-alice'}", HttpStatusCode.NoContent);
        Assert.Empty((await alice.CallAsync<ShareFetchResponse>(new ShareFetchRequest { GroupId = "g", ShareSessionEpoch = 2 }, 1)).Responses);
    }

    [Fact]
    public async Task ARealClientUsesASecondNameInAGroup()
    {
        await using var stage = await Stage.EmbeddedTenantAsync();
        await stage.Front.CallAsync("PUT", Aliases, Alias("again", stage.PhysicalTopic, "vc-stage"));
        using var producer = ConfluentClient.Producer(stage.Entrance);
        using var consumer = ConfluentClient.Consumer(stage.Entrance, stage.Group);

        await producer.ProduceAsync(new Confluent.Kafka.TopicPartition(stage.Topic, 0), new() { Value = "first" });
        await producer.ProduceAsync(new Confluent.Kafka.TopicPartition("again", 0), new() { Value = "second" });
        consumer.Subscribe("again");

        Assert.Equal(["again first", "again second"], ConfluentClient.Take(consumer, 2).Select(record => $"{record.Topic} {record.Message.Value}"));
        Assert.Equal(2, consumer.Commit().Single(offset => offset.Partition == 0).Offset);
    }
}
