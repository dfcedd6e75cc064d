using System.Text.RegularExpressions;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

public class IsolationTests
{
    [Fact]
    public async Task WhatCannotBeIsolatedIsNotOfferedBeforeOrAfterALogin()
    {
        await using var rig = await StartAsync();
        using var stranger = await rig.Front.ConnectAsync();
        var offers = await OffersAsync(await rig.ConnectAsync());

        string[] withheld =
        [
            "AddRaftVoter", "AlterClientQuotas", "AlterPartitionReassignments", "AlterReplicaLogDirs", "AlterUserScramCredentials", "CreateAcls", "CreateDelegationToken",
            "DeleteAcls", "DescribeAcls", "DescribeClientQuotas", "DescribeDelegationToken", "DescribeLogDirs", "DescribeQuorum", "DescribeTopicPartitions",
            "DescribeUserScramCredentials", "ElectLeaders", "ExpireDelegationToken", "GetTelemetrySubscriptions", "ListConfigResources", "ListPartitionReassignments",
            "PushTelemetry", "RemoveRaftVoter", "RenewDelegationToken", "UnregisterBroker", "UpdateFeatures", "WriteTxnMarkers",
        ];
        Assert.Equal(withheld, KafkaMessages.Apis.Select(api => api.Name).Except(offers.Keys).Order(StringComparer.Ordinal));
        Assert.Equal(3, offers["AddPartitionsToTxn"]);
        Assert.Equal(offers, await OffersAsync(stranger));
        Assert.Equal(KafkaMessages.Apis.Count, (await OffersAsync(await rig.ConnectAsync("passthrough", "ops"))).Count);
    }

    [Fact]
    public async Task AClustersNameIsNoWayIntoAnother()
    {
        await using var rig = await StartAsync();
        var (alice, shorter) = (await rig.ConnectAsync(), await rig.ConnectAsync("vc", "eve"));

        Assert.Equal(["orders"], (await TopicsAsync(alice)).Keys);
        Assert.Empty(await TopicsAsync(shorter));
        await ProduceAsync(alice, "vc-bob.secret");
        await ProduceAsync(shorter, "-alice.orders");

        Assert.Equal(["vc-alice.vc-bob.secret", "vc.-alice.orders"], rig.Broker.Got<ProduceRequest>().Select(produce => produce.TopicData[0].Name));
    }

    [Fact]
    public async Task AnothersIdIsAnsweredLikeOneThatDoesNotExist()
    {
        await using var rig = await StartAsync();
        var alice = await rig.ConnectAsync();
        rig.Broker.On<MetadataRequest>(request => new MetadataResponse { Topics = [new() { Name = null, TopicId = request.Topics[0].TopicId, ErrorCode = (short)KafkaError.UnknownTopicId }] });

        foreach (var id in new[] { SecretId, Guid.AllBitsSet })
        {
            var fetched = await alice.CallAsync<FetchResponse>(new FetchRequest { Topics = [new() { TopicId = id, Partitions = [new()] }] }, 16);
            var described = await alice.CallAsync<MetadataResponse>(new MetadataRequest { Topics = [new() { Name = null, TopicId = id }] }, 12);
            Assert.Equal((id, KafkaError.UnknownTopicId), (fetched.Responses.Single().TopicId, (KafkaError)fetched.Responses[0].Partitions[0].ErrorCode));
            Assert.Equal((id, KafkaError.UnknownTopicId), (described.Topics.Single().TopicId, (KafkaError)described.Topics[0].ErrorCode));
        }

        Assert.Empty(rig.Broker.Got<FetchRequest>());
    }

    [Fact]
    public async Task AFetchSessionIsNeitherJoinedNorClosed()
    {
        await using var rig = await StartAsync();
        var alice = await rig.ConnectAsync();

        var joined = await alice.CallAsync<FetchResponse>(new FetchRequest { SessionId = 77, SessionEpoch = 3 }, 11);
        await alice.CallAsync<FetchResponse>(new FetchRequest { SessionId = 77, SessionEpoch = -1 }, 11);

        Assert.Equal(KafkaError.FetchSessionIdNotFound, (KafkaError)joined.ErrorCode);
        Assert.Equal(0, rig.Broker.Got<FetchRequest>().Single().SessionId);
    }

    [Fact]
    public async Task FieldsThatNoSchemaKnowsAreDroppedBothWays()
    {
        await using var rig = await StartAsync();
        var (alice, produce, fetch) = (await rig.ConnectAsync(), Requests.Produce("orders"), Requests.Fetch("orders"));
        var (produced, fetched) = (new ProduceResponse { Responses = [new() { Name = "vc-alice.orders" }] }, new FetchResponse { Responses = [new() { Topic = "vc-alice.orders", Partitions = [new()] }] });
        UnknownFieldCollection[] places = [produce.TopicData[0].PartitionData[0].UnknownFields, fetch.UnknownFields, produced.Responses[0].UnknownFields, fetched.Responses[0].Partitions[0].UnknownFields];
        Array.ForEach(places, fields => fields.Set(99, "vc-bob.secret"u8));
        rig.Broker.On<ProduceRequest>(_ => produced);
        rig.Broker.On<FetchRequest>(_ => fetched);

        Assert.Empty((await alice.CallAsync<ProduceResponse>(produce, 12)).Responses[0].UnknownFields);
        Assert.Empty((await alice.CallAsync<FetchResponse>(fetch, 12)).Responses[0].Partitions[0].UnknownFields);
        Assert.Empty(rig.Broker.Got<ProduceRequest>().Single().TopicData[0].PartitionData[0].UnknownFields);
        Assert.Empty(rig.Broker.Got<FetchRequest>().Single().UnknownFields);
    }

    [Fact]
    public async Task ASettingThatNamesATopicIsRefused()
    {
        await using var rig = await StartAsync();
        var alice = await rig.ConnectAsync();
        const string Setting = "errors.deadletterqueue.topic.name";

        var altered = await alice.CallAsync<IncrementalAlterConfigsResponse>(
            new IncrementalAlterConfigsRequest { Resources = [new() { ResourceType = 32, ResourceName = "g", Configs = [new() { Name = Setting, Value = "vc-bob.secret" }] }] }, 1);
        var created = await alice.CallAsync<CreateTopicsResponse>(new CreateTopicsRequest { Topics = [new() { Name = "t", Configs = [new() { Name = Setting, Value = "vc-bob.secret" }] }] }, 7);

        Assert.All([altered.Responses[0].ErrorCode, created.Topics[0].ErrorCode], code => Assert.Equal(KafkaError.ClusterAuthorizationFailed, (KafkaError)code));
        Assert.Empty(rig.Broker.Received);
    }

    [Fact]
    public async Task AnErrorKeepsTheTenantsNamesAndSettings()
    {
        await using var rig = await StartAsync();
        const string Text = "Topic 'vc-alice.a_b' collides with vc-bob.a.b. Invalid value 0.25 for min.cleanable.dirty.ratio: INVALID_CONFIG";
        rig.Broker.On<CreateTopicsRequest>(request => new CreateTopicsResponse { Topics = [new() { Name = request.Topics[0].Name, ErrorCode = 40, ErrorMessage = Text }] });

        var response = await (await rig.ConnectAsync()).CallAsync<CreateTopicsResponse>(
            new CreateTopicsRequest { Topics = [new() { Name = "a_b", Configs = [new() { Name = "min.cleanable.dirty.ratio", Value = "0.25" }] }] }, 7);

        Assert.Equal("Topic 'a_b' collides with ***. Invalid value 0.25 for min.cleanable.dirty.ratio: INVALID_CONFIG", response.Topics[0].ErrorMessage);
    }

    [Fact]
    public async Task NamesThatBrokersRefuseComeBackAsTheyWereGiven()
    {
        await using var rig = await StartAsync();
        string[] names = ["", ".", ".."];
        rig.Broker.On<DescribeConfigsRequest>(request => new DescribeConfigsResponse
        {
            Results = [.. request.Resources.Select(resource => new DescribeConfigsResponse.DescribeConfigsResult { ResourceName = resource.ResourceName })],
        });

        var response = await (await rig.ConnectAsync()).CallAsync<DescribeConfigsResponse>(
            new DescribeConfigsRequest { Resources = [.. names.Select(name => new DescribeConfigsRequest.DescribeConfigsResource { ResourceType = 2, ResourceName = name })] }, 4);

        Assert.Equal(names, rig.Broker.Got<DescribeConfigsRequest>().Single().Resources.Select(resource => resource.ResourceName));
        Assert.Equal(names, response.Results.Select(result => result.ResourceName));
    }

    [Fact]
    public async Task WhatCannotBeMappedClosesTheConnection()
    {
        await using var rig = await StartAsync();
        (IKafkaMessage Request, string Cause)[] cases =
        [
            (new JoinGroupRequest { ProtocolType = "consumer", Protocols = [new() { Metadata = new byte[] { 0, 0, 0, 0, 0, 9 } }] }, "the subscription in its JoinGroup is malformed"),
            (new HeartbeatRequest { GroupId = new string('g', short.MaxValue) }, "a name in its Heartbeat has more than"),
            (new ConsumerGroupHeartbeatRequest { SubscribedTopicRegex = new string('^', 9000) }, "a name in its ConsumerGroupHeartbeat has more than"),
        ];
        foreach (var (request, cause) in cases)
        {
            var alice = await rig.ConnectAsync();
            await alice.SendAsync(request, 1);
            await alice.ClosesAsync();
            await rig.Front.LogsAsync(cause);
        }

        Assert.Empty(rig.Broker.Received);
    }

    [Fact]
    public async Task AnotherProtocolsBytesAreLeftAlone()
    {
        await using var rig = await StartAsync();
        byte[] bytes = Payloads.Subscription(0, "orders").ToArray();

        await (await rig.ConnectAsync()).CallAsync<JoinGroupResponse>(new JoinGroupRequest { ProtocolType = "connect", Protocols = [new() { Metadata = bytes }] }, 5);

        Assert.Equal(bytes, rig.Broker.Got<JoinGroupRequest>().Single().Protocols[0].Metadata.ToArray());
    }

    [Fact]
    public async Task AnAssignmentDoesNotTellThatAnothersTopicExists()
    {
        await using var rig = await StartAsync();
        rig.Broker.On<SyncGroupRequest>(_ => new SyncGroupResponse { Assignment = Payloads.Assignment(1, "vc-bob.secret", "vc-alice.orders") });

        var response = await (await rig.ConnectAsync()).CallAsync<SyncGroupResponse>(new SyncGroupRequest(), 3);

        Assert.Equal(Payloads.Assignment(1, "orders").ToArray(), response.Assignment.ToArray());
    }

    [Theory]
    [InlineData("ord.*")]
    [InlineData("^orders$")]
    [InlineData(@"\Aorders")]
    [InlineData("(?i)ORDERS|other")]
    [InlineData(@"[^\[x]+(s|\))")]
    public void APatternMatchesWhatItDidAndOnlyWithThePrefix(string pattern)
    {
        var confined = new Regex($"^(?:{TenantPatterns.Confine(pattern, "vc.")})$");
        Assert.Equal(["vc.orders"], "vc.orders vc.x vcxorders VC.orders orders other".Split(' ').Where(name => confined.IsMatch(name)));
    }

    [Fact]
    public async Task NoPatternThatIsSentOnMatchesAnothersName()
    {
        await using var rig = await StartAsync();
        var (alice, random) = (await rig.ConnectAsync(), new Random(9));
        string[] pieces = ["(", ")", ")|(", "|", ".*", "[", "]", "[^", @"\", "^", "(?x)", "(?#", "#", "\n", "(?:", "?"];
        for (int round = 0; round < 1500; round++)
        {
            await alice.CallAsync<ListTransactionsResponse>(new ListTransactionsRequest { TransactionalIdPattern = string.Concat(random.GetItems(pieces, random.Next(1, 7))) }, 2);
        }

        var sent = rig.Broker.Got<ListTransactionsRequest>().Select(request => $"^(?:{request.TransactionalIdPattern})$").Where(pattern => Record.Exception(() => new Regex(pattern)) is null).ToList();
        Assert.InRange(sent.Count, 50, 1000);
        Assert.All(sent, pattern => Assert.DoesNotMatch(pattern, "vc-bob.secret"));
    }
}
