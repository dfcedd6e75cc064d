using System.Collections.Concurrent;
using System.Text;
using Confluent.Kafka;
using Tickwire.Tests.Clients;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

/// <summary>What ACLs let a client do and see.</summary>
public class AclTests
{
    [Theory]
    [InlineData("", "Allow User:alice Read Topic orders", "Allow User:bob Write Topic orders", "Allow User:alice Write Group orders", "Allow User:alice Write Topic vc-alice.orders")]
    [InlineData("orders", "Allow User:alice Write Topic orders")]
    [InlineData("orders orders2", "Allow User:alice All Topic ord+")]
    [InlineData("orders orders2 news", "Allow User:* Write Topic *")]
    [InlineData("news", "Allow User:alice Write Topic *", "Allow User:alice Write Topic orders", "Deny User:* All Topic ord+")]
    [InlineData("orders", "Allow User:alice Write Topic orders 127.0.0.1", "Allow User:alice Write Topic news 127.0.0.2", "Deny User:alice Write Topic * 127.0.0.2")]
    [InlineData("orders", "Allow Group:desk Write Topic ord+", "Deny Group:desk Write Topic orders2", "Allow Group:others Write Topic news", "Allow User:desk Write Topic news")]
    public async Task ADenialWinsAndWhatNothingAllowsIsDenied(string expected, params string[] acls)
    {
        await using var rig = await StartAsync();
        var alice = await rig.ConnectAsync();
        await rig.Front.CallAsync("PUT", "gateway/v2/group", Front.Resource("GatewayGroup", "{'name':'desk'}", "{'members':[{'name':'alice','vCluster':'vc-alice'}]}"));
        await Bindings.CreateAsync(await Bindings.EnableAsync(rig.Front), acls);

        var response = await alice.CallAsync<ProduceResponse>(new ProduceRequest { Acks = 1, TopicData = [.. "orders orders2 news".Split(' ').SelectMany(topic => Requests.Produce(topic).TopicData)] }, 9);

        var byError = response.Responses.ToLookup(topic => (KafkaError)topic.PartitionResponses[0].ErrorCode, topic => topic.Name);
        Assert.Equal(expected, string.Join(' ', byError[KafkaError.None]));
        Assert.Equal(3, byError[KafkaError.None].Count() + byError[KafkaError.TopicAuthorizationFailed].Count());
        Assert.Equal(byError[KafkaError.None].Select(topic => "vc-alice." + topic), rig.Broker.Got<ProduceRequest>().SelectMany(produce => produce.TopicData).Select(topic => topic.Name));
    }

    [Fact]
    public async Task NoCallCarriesOrShowsWhatIsDenied()
    {
        await using var rig = await StartAsync("GATEWAY_ACL_STORE_ENABLED=true");
        await Bindings.CreateAsync(await Entrance.EnrolAsync(rig.Front, "passthrough", "ann"), "Allow User:app All Topic market.+", "Allow User:app All Group market.+", "Allow User:app All Transaction market.+");
        var app = await Entrance.EnrolAsync(rig.Front, "passthrough", "app");
        await TopicsAsync(await rig.ConnectAsync("passthrough", "app"));
        string[] listings =
        [
            "Metadata", "ListGroups", "ListTransactions", "DescribeTransactions", "OffsetFetch", "DescribeShareGroupOffsets",
            "ConsumerGroupDescribe", "ShareGroupDescribe", "StreamsGroupDescribe", "ConsumerGroupHeartbeat", "ShareGroupHeartbeat",
        ];
        var forwarded = new ConcurrentDictionary<string, bool>();
        var answers = new ConcurrentDictionary<string, IKafkaMessage>();
        rig.Broker.Answer = (header, _) => Task.FromResult(answers.GetValueOrDefault(header.ClientId));

        await Probe.RunAsync(rounds: 3, async probe =>
        {
            // The first round names only what is allowed, and is answered with more.
            bool isListing = probe.Round == 0 && listings.Contains(probe.Api.Name);
            answers[$"{probe}"] = isListing ? probe.Make(probe.Api.Response, ["vc-bob.secret"], [SecretId], [""], Asked) : null;
            byte[] frame = await probe.SendAsync(app, probe.Round == 0
                ? probe.Make(probe.Api.Request, ["market.prices"], [PricesId], [""])
                : probe.Make(probe.Api.Request, ["market.prices", "vc-bob.secret"], [PricesId, SecretId], [""]));

            Assert.False(isListing && (Encoding.Latin1.GetString(frame).Contains("secret", StringComparison.Ordinal) || frame.AsSpan().IndexOf(SecretId.ToByteArray()) >= 0), "It is listed.");
            if (rig.Broker.Received.SingleOrDefault(received => received.Header.ClientId == $"{probe}").Body is { } sent)
            {
                forwarded[probe.Api.Name] = true;
                var leaves = Filler.Leaves(sent).Where(leaf => leaf.Field == "GroupId" || sent is not (OffsetFetchRequest or DescribeShareGroupOffsetsRequest));
                Assert.DoesNotContain(leaves, leaf => leaf.Value is "vc-bob.secret" || SecretId.Equals(leaf.Value));
            }

            object Asked(string field) =>
                field == "ErrorMessage" || (field is "GroupId" or "TransactionalId" && !probe.Api.Name.StartsWith("List", StringComparison.Ordinal)) ? "market.prices" : null;
        });

        // What a virtual cluster cannot use is for super users, but for telemetry.
        var offers = await OffersAsync(await rig.ConnectAsync());
        Assert.Equal(["SaslAuthenticate", "SaslHandshake"], offers.Keys.Except(forwarded.Keys).Order());
        Assert.Equal(["GetTelemetrySubscriptions", "PushTelemetry"], forwarded.Keys.Except(offers.Keys).Order());
    }

    [Fact]
    public async Task ListingsShowWhatMayBeDescribedAndTheClientsOwnOperations()
    {
        await using var rig = await StartAsync();
        await Bindings.CreateAsync(await Bindings.EnableAsync(rig.Front), "Allow User:alice Write Topic orders", "Allow User:alice Read Group readers");
        var alice = await rig.ConnectAsync();
        rig.Broker.On<MetadataRequest>(_ => new MetadataResponse { Topics = [new() { Name = "vc-alice.orders", TopicAuthorizedOperations = 0xFFF8 }, new() { Name = "vc-alice.news" }] });
        rig.Broker.On<ListGroupsRequest>(_ => new ListGroupsResponse { Groups = [new() { GroupId = "vc-alice.readers" }, new() { GroupId = "vc-alice.others" }] });
        rig.Broker.On<DescribeGroupsRequest>(_ => new DescribeGroupsResponse { Groups = [new() { GroupId = "vc-alice.readers", AuthorizedOperations = 0xFFF8 }] });
        const int Read = 1 << 3, Write = 1 << 4, Describe = 1 << 8;

        var topic = Assert.Single((await alice.CallAsync<MetadataResponse>(Metadata(), 12)).Topics);

        Assert.Equal(("orders", Write | Describe), (topic.Name, topic.TopicAuthorizedOperations));
        Assert.Equal("readers", Assert.Single((await alice.CallAsync<ListGroupsResponse>(new ListGroupsRequest(), 4)).Groups).GroupId);
        Assert.Equal(Read | Describe, (await alice.CallAsync<DescribeGroupsResponse>(new DescribeGroupsRequest { Groups = ["readers"] }, 5)).Groups[0].AuthorizedOperations);
    }

    [Fact]
    public async Task ADeniedGroupIsReportedWhereClientsLookForIt()
    {
        await using var rig = await StartAsync();
        await Bindings.CreateAsync(await Bindings.EnableAsync(rig.Front), "Allow User:alice All Topic *");
        var alice = await rig.ConnectAsync();

        var fetched = await alice.CallAsync<OffsetFetchResponse>(new OffsetFetchRequest { GroupId = "g", Topics = [new() { Name = "orders", PartitionIndexes = [0] }] }, 7);
        var empty = await alice.CallAsync<OffsetFetchResponse>(new OffsetFetchRequest { GroupId = "g", Topics = [new() { Name = "orders" }] }, 7);
        var deleted = await alice.CallAsync<OffsetDeleteResponse>(new OffsetDeleteRequest { GroupId = "g", Topics = [new() { Name = "orders", Partitions = [new()] }] }, 0);

        Assert.All([fetched.ErrorCode, empty.ErrorCode, deleted.ErrorCode], code => Assert.Equal(KafkaError.GroupAuthorizationFailed, (KafkaError)code));
    }

    [Theory]
    [InlineData(KafkaError.ClusterAuthorizationFailed, "Allow User:alice Read Topic *", "Allow User:alice Write Topic orders", "Deny User:alice Write Topic ord+")]
    [InlineData(KafkaError.None, "Allow User:alice IdempotentWrite Cluster kafka-cluster")]
    [InlineData(KafkaError.None, "Allow User:alice Write Topic ord+", "Deny User:alice Write Topic ord")]
    public async Task AProducerIdIsForThoseWhoMayWriteSomewhere(KafkaError expected, params string[] acls)
    {
        await using var rig = await StartAsync();
        await Bindings.CreateAsync(await Bindings.EnableAsync(rig.Front), acls);

        var response = await (await rig.ConnectAsync()).CallAsync<InitProducerIdResponse>(new InitProducerIdRequest { TransactionalId = null }, 4);

        Assert.Equal(expected, (KafkaError)response.ErrorCode);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(12)]
    public async Task AskingAboutATopicCreatesItOnlyForThoseWhoMayCreateIt(int version)
    {
        await using var stage = await Stage.EmbeddedTenantAsync();

        // The embedded cluster has no controller, which this AdminClient waits for.
        await Bindings.SendAsync(await Bindings.EnableAsync(stage.Front, "vc-stage"), "Allow User:player Write Topic new+", "Allow User:player Create Topic new-mine");
        using RawClient player = await stage.Entrance.ConnectAsync(), direct = await RawClient.ConnectAsync(stage.Upstream.Split(',')[0]);

        var response = await player.CallAsync<MetadataResponse>(Metadata("new-mine", "new-theirs", "hidden"), version);

        Assert.Equal(
            ["hidden TOPIC_AUTHORIZATION_FAILED", "new-mine NONE", "new-theirs UNKNOWN_TOPIC_OR_PARTITION"],
            response.Topics.Select(topic => $"{topic.Name} {((KafkaError)topic.ErrorCode).WireName}").Order());
        Assert.Equal(["vc-stage.new-mine", stage.PhysicalTopic], (await TopicsAsync(direct)).Keys.Order());
    }

    [SkippableTheory]
    [InlineData(typeof(ConfluentClient))]
    [InlineData(typeof(Kcat))]
    [InlineData(typeof(KafkaPython))]
    [InlineData(typeof(KafkaJs))]
    [InlineData(typeof(JavaClient))]
    public async Task KafkasUsualAclsAreEnoughOnARealBroker(Type client)
    {
        await using var stage = await Stage.RealTenantAsync();
        await AllowAsync(stage);
        await RoundTrip.CheckAsync((KafkaClient)Activator.CreateInstance(client), stage, Compression.None);
    }

    [SkippableFact]
    public async Task ATransactionNeedsItsIdOnARealBroker()
    {
        await using var stage = await Stage.RealTenantAsync();
        var root = await AllowAsync(stage);
        using var producer = ConfluentClient.Producer(stage.Entrance, config => config.TransactionalId = stage.Topic);
        Assert.Equal(ErrorCode.TransactionalIdAuthorizationFailed, Assert.ThrowsAny<KafkaException>(() => producer.InitTransactions(Stage.Patience)).Error.Code);

        await Bindings.CreateAsync(root, $"Allow User:player Write Transaction {stage.Topic}+");
        Assert.Equal(["read first at 0", "read last at 4"], await new JavaClient().RunAsync(stage, "transactions"));
    }

    private static async Task<Entrance> AllowAsync(Stage stage)
    {
        var root = await Bindings.EnableAsync(stage.Front, "vc-stage");
        await Bindings.CreateAsync(root, $"Allow User:player Write Topic {stage.Topic}", $"Allow User:player Read Topic {stage.Topic}", $"Allow User:player Read Group {stage.Group}");
        return root;
    }
}
