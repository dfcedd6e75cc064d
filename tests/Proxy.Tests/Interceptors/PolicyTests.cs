using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

public class PolicyTests
{
    [Theory]
    [InlineData("{'numPartition':{'min':3,'max':6}}", "numPartition is 2, and must be from 3 to 6")]
    [InlineData("{'numPartition':{'min':2,'max':2}}", null)]
    [InlineData("{'replicationFactor':{'min':3,'action':'BLOCK'}}", "replicationFactor is not stated, and must be at least 3")]
    [InlineData("{'namingConvention':{'value':'ord'}}", "the name 'orders' does not match ord")]
    [InlineData("{'retentionMs':{'max':1000}}", "retentionMs is unlimited")]
    [InlineData("{'retentionMs':{'min':1000}}", null)]
    [InlineData("{'minInsyncReplicas':{'min':2},'cleanupPolicy':{'values':['delete']}}", "must be at least 2; cleanupPolicy is 'compact,delete'")]
    [InlineData("{'cleanupPolicy':{'values':['delete','compact']}}", null)]
    [InlineData("{'preallocate':{'value':false}}", "preallocate is 'TRUE', and must be false")]
    [InlineData("{'topic':'other','numPartition':{'min':3}}", null)]
    [InlineData("{'numPartition':{'min':3,'action':'INFO'}}", null)]
    public async Task NewTopicsAreChecked(string config, string? refusal)
    {
        await using var rig = await Rig.WithAsync("safeguard.CreateTopicPolicyPlugin", config);

        var result = (await rig.Client.CallAsync<CreateTopicsResponse>(Orders(), 5)).Topics.Single();

        Assert.Equal(refusal is null ? 0 : 44, result.ErrorCode);
        Assert.Contains(refusal ?? "", result.ErrorMessage ?? "");
        Assert.Equal(refusal is null ? [Orders()] : [], rig.Broker.Got<CreateTopicsRequest>());
    }

    [Fact]
    public async Task NewTopicsAreOverriddenAndThatIsAudited()
    {
        await using var rig = await Rig.WithAsync(
            "safeguard.CreateTopicPolicyPlugin",
            "{'numPartition':{'min':3,'action':'OVERRIDE','overrideValue':4},'retentionMs':{'max':9,'action':'OVERRIDE','overrideValue':9},'preallocate':{'value':false,'action':'OVERRIDE'}}");

        await rig.Client.CallAsync<CreateTopicsResponse>(Orders(), 5);

        var topic = rig.Broker.Got<CreateTopicsRequest>().Single().Topics.Single();
        Assert.Equal(4, topic.NumPartitions);
        Assert.Equal(["9", "1", "compact, delete", "false"], topic.Configs.Select(setting => setting.Value));
        await rig.Front.LogsAsync("OVERRIDE: The topic 'orders': numPartition is 2");
    }

    [Theory]
    [InlineData("ProducePolicyPlugin", "{'acks':{'value':[-1]}}")]
    [InlineData("ProducePolicyPlugin", "{'compressions':{'value':['GZIP','ZSTD']}}")]
    [InlineData("ProducePolicyPlugin", "{'compressions':{'values':['zstd']}}")]
    [InlineData("ProducePolicyPlugin", "{'recordHeaderRequired':{'value':true}}")]
    [InlineData("ProducePolicyPlugin", "{'idempotenceRequired':{'value':true,'action':'BLOCK'}}")]
    [InlineData("ProducePolicyPlugin", "{'transactionRequired':{'value':true}}")]
    [InlineData("ProducePolicyPlugin", "{'version':{'min':9}}")]
    [InlineData("TopicRequiredSchemaIdPolicyPlugin", "{'schemaIdRequired':true}")]
    public async Task ProducersAreChecked(string plugin, string config)
    {
        await using var rig = await Rig.WithAsync("safeguard." + plugin, config);
        byte[] careful = Requests.Batch(new RecordBatchOptions { Compression = Compression.Zstd, ProducerId = 1, IsTransactional = true }, "\0\0\0\0\u0001a;h=1", "null;h=2");

        Assert.Equal("t[0]=POLICY_VIOLATION", await rig.ProduceAsync(Requests.Produce("t", [.. careful, .. Requests.Batch("a;h=1", "b")], acks: 1), version: 8));
        Assert.Equal("t[0]=NONE", await rig.ProduceAsync(Requests.Produce("t", careful)));
        Assert.Single(rig.Broker.Received);
    }

    [Theory]
    [InlineData("'isolationLevel':{'value':'read_committed'}")]
    [InlineData("'rackIdRequired':{'value':true}")]
    [InlineData("'fetchMaxBytes':{'max':1000}")]
    [InlineData("'fetchMinBytes':{'min':5}")]
    [InlineData("'maxWaitMs':{'min':5,'max':10}")]
    [InlineData("'version':{'min':12}")]
    public async Task ConsumersAreChecked(string rule)
    {
        await using var rig = await Rig.WithAsync("safeguard.FetchPolicyPlugin", $"{{'topic':'t',{rule}}}");
        var careful = Requests.Fetch("t");
        (careful.IsolationLevel, careful.RackId, careful.MaxBytes, careful.MinBytes, careful.MaxWaitMs) = (1, "r", 1000, 5, 10);

        var refused = (await rig.Client.CallAsync<FetchResponse>(Requests.Fetch("free", "t"), 11)).Responses.Single();
        Assert.Empty((await rig.Client.CallAsync<FetchResponse>(careful, 12)).Responses);

        Assert.Equal(("t", 44), (refused.Topic, refused.Partitions[0].ErrorCode));
        Assert.Equal(["free", "t"], rig.Broker.Got<FetchRequest>().Select(fetch => fetch.Topics.Single().Topic));
    }

    [Fact]
    public async Task JoiningIsCheckedInEveryGroupProtocol()
    {
        await using var rig = await Rig.WithAsync(
            "safeguard.ConsumerGroupPolicyPlugin", "{'groupId':{'value':'team-.*'},'memberId':{'value':'m.*'},'sessionTimeoutMs':{'max':60000,'action':'OVERRIDE','overrideValue':45000}}");

        Assert.Equal(44, (await rig.Client.CallAsync<JoinGroupResponse>(new JoinGroupRequest { GroupId = "x" }, 5)).ErrorCode);
        Assert.Equal(44, (await rig.Client.CallAsync<JoinGroupResponse>(new JoinGroupRequest { GroupId = "team-a", MemberId = "z" }, 9)).ErrorCode);
        Assert.Contains("'x' does not match team-.*", (await rig.Client.CallAsync<ConsumerGroupHeartbeatResponse>(new ConsumerGroupHeartbeatRequest { GroupId = "x" }, 1)).ErrorMessage);
        Assert.Equal(44, (await rig.Client.CallAsync<ShareGroupHeartbeatResponse>(new ShareGroupHeartbeatRequest { GroupId = "x" }, 1)).ErrorCode);
        Assert.Equal(44, (await rig.Client.CallAsync<StreamsGroupHeartbeatResponse>(new StreamsGroupHeartbeatRequest { GroupId = "x" }, 0)).ErrorCode);
        await rig.Client.CallAsync<JoinGroupResponse>(new JoinGroupRequest { GroupId = "team-a", SessionTimeoutMs = 90_000 }, 5);

        Assert.Equal(45_000, ((JoinGroupRequest)rig.Broker.Received.Single().Body).SessionTimeoutMs);
    }

    [Fact]
    public async Task ClientIdsAreCheckedOrReplacedAndStayTextInTheLog()
    {
        await using var rig = await Rig.WithAsync("safeguard.ClientIdRequiredPolicyPlugin", "{'namingConvention':'app-.*'}");
        rig.Client.ClientId = "evil\n\u001b[2J";

        Assert.Single((await rig.Client.CallAsync<MetadataResponse>(new MetadataRequest(), 9)).Brokers);
        Assert.Equal("t[0]=POLICY_VIOLATION", await rig.ProduceAsync(Requests.Produce("t")));
        await rig.Front.LogsAsync(@"as 'evil\u000a\u001b[2J': BLOCK");
        Assert.DoesNotContain(rig.Front.Log, line => line.Contains('\u001b'));

        await rig.Front.InterceptAsync("safeguard.ClientIdRequiredPolicyPlugin", "{'namingConvention':'app-.*','action':'OVERRIDE','clientIdTemplate':'app-{{user}}-{{apiKey}}-{{apiKeyVersion}}'}");
        await rig.ProduceAsync(Requests.Produce("t"));
        Assert.Equal("app-anonymous-PRODUCE-9", rig.Broker.Received.Last().Header.ClientId);
    }

    [Fact]
    public async Task AReadOnlyTopicCanOnlyBeRead()
    {
        await using var rig = await Rig.WithAsync("safeguard.ReadOnlyTopicPolicyPlugin", "{'topic':'x'}");
        var id = rig.Broker.Topics["x"] = Guid.NewGuid();
        var filler = new Filler(new Random(4), _ => "x", () => id) { Others = name => name switch { "Acks" => (short)1, "ResourceType" => (object)(sbyte)2, _ => null } };
        string[] changes = ["Produce", "DeleteTopics", "DeleteRecords", "CreatePartitions", "AlterConfigs", "IncrementalAlterConfigs", "AlterPartitionReassignments", "AlterReplicaLogDirs", "ElectLeaders"];

        foreach (var (api, version) in Filler.EveryVersion.Where(entry => changes.Contains(entry.Api.Name)))
        {
            Assert.Contains("rrorCode\":29", Filler.Json(await rig.Client.CallAsync<IKafkaMessage>(filler.Make(api.Request, version), version), version));
        }

        await rig.Client.CallAsync<FetchResponse>(Requests.Fetch("x"), 12);
        Assert.IsType<FetchRequest>(rig.Broker.Received.Single().Body);
    }

    [Fact]
    public async Task AuditLogsOnlyWhatItsFiltersMatch()
    {
        await using var rig = await Rig.WithAsync("AuditPlugin", "{'topic':'orders','apiKeys':['PRODUCE','CREATE_TOPICS'],'topicPartitions':[0],'username':'anon.*','vcluster':'.*'}");
        var other = Requests.Produce("orders");
        other.TopicData[0].PartitionData[0].Index = 1;

        await rig.ProduceAsync(Requests.Produce("orders"));
        await rig.ProduceAsync(Requests.Produce("quotes"));
        await rig.ProduceAsync(other);
        await rig.Client.CallAsync<FetchResponse>(Requests.Fetch("orders"), 12);
        await rig.Client.CallAsync<CreateTopicsResponse>(Orders(), 5);

        Assert.Collection(
            rig.Front.Log.Where(line => line.StartsWith("test: ", StringComparison.Ordinal)),
            line => Assert.Matches(@"^test: Produce by anonymous in passthrough from 127.0.0.1:\d+ as 'raw': orders\[0\] $", line),
            line => Assert.StartsWith("test: CreateTopics", line));
    }

    [Fact]
    public async Task ABrokenBrokerFailsAtItsRate()
    {
        await using var rig = await Rig.WithAsync("chaos.SimulateBrokenBrokersPlugin", "{'rateInPercent':50,'errorMap':{'PRODUCE':'NOT_ENOUGH_REPLICAS'}}");
        List<string> outcomes = [];
        while (outcomes.Count < 400)
        {
            outcomes.Add(await rig.ProduceAsync(Requests.Produce("t")));
        }

        // Eight standard deviations.
        Assert.InRange(outcomes.Count(outcome => outcome == "t[0]=NOT_ENOUGH_REPLICAS"), 120, 280);
        Assert.Equal(outcomes.Count(outcome => outcome == "t[0]=NONE"), rig.Broker.Received.Count);
    }

    [Theory]
    [InlineData("chaos.SimulateSlowProducersConsumersPlugin", "{'topic':'t','rateInPercent':100,'minLatencyMs':5000,'maxLatencyMs':5000}")]
    [InlineData("safeguard.ProducePolicyPlugin", "{'topic':'t','acks':{'value':[0],'action':'THROTTLE','throttleTimeMs':5000}}")]
    public async Task ADelayedRequestWaitsForTheClock(string plugin, string config)
    {
        var (rig, clock) = await WithClockAsync(plugin, config);
        await using var stopping = rig;
        await rig.ProduceAsync(Requests.Produce("quick"));

        Assert.InRange(await TimeAsync(clock, rig.ProduceAsync(Requests.Produce("t"))), 5, 1000);
    }

    [Fact]
    public async Task ProducersWaitForWhatTheyOwe()
    {
        var (rig, clock) = await WithClockAsync("safeguard.ProducerRateLimitingPolicyPlugin", "{'maximumBytesPerSecond':1000,'action':'BLOCK'}");
        await using var stopping = rig;
        await rig.ProduceAsync(Requests.Produce("t", Requests.Batch(new string('x', 3000))));

        Assert.InRange(await TimeAsync(clock, rig.ProduceAsync(Requests.Produce("t"))), 3, 1000);
        await rig.Front.LogsAsync("the limit of 1000 bytes a second");
    }

    [Fact]
    public async Task ConsumersWaitForWhatTheyOwe()
    {
        var (rig, clock) = await WithClockAsync("safeguard.ConsumerRateLimitingPolicyPlugin", "{'maximumBytesPerSecond':1000}");
        await using var stopping = rig;
        await rig.FetchAsync("t", new byte[2000]);

        Assert.InRange(await TimeAsync(clock, rig.FetchAsync("t", [])), 2, 1000);
    }

    [Fact]
    public async Task CommitsAndJoinsAreCountedForEachGroup()
    {
        var (rig, clock) = await WithClockAsync("safeguard.LimitCommitOffsetPolicyPlugin", "{'maximumCommitsPerMinute':2}");
        await using var stopping = rig;
        await rig.Front.InterceptAsync("safeguard.LimitJoinGroupPolicyPlugin", "{'groupId':'a','maximumJoinsPerMinute':1}", "joins");

        Assert.Equal((true, true, false, true), (await CommitsAsync("a"), await CommitsAsync("a"), await CommitsAsync("a"), await CommitsAsync("b")));
        Assert.Equal((true, false, true, true), (await JoinsAsync("a"), await JoinsAsync("a"), await JoinsAsync("b"), await JoinsAsync("b")));
        clock.Advance(TimeSpan.FromSeconds(61));
        Assert.True(await CommitsAsync("a") && await JoinsAsync("a"));

        async Task<bool> CommitsAsync(string group) =>
            (await rig.Client.CallAsync<OffsetCommitResponse>(new OffsetCommitRequest { GroupId = group, Topics = [new() { Name = "t", Partitions = [new()] }] }, 8)).Topics.Count == 0;

        async Task<bool> JoinsAsync(string group) => (await rig.Client.CallAsync<JoinGroupResponse>(new JoinGroupRequest { GroupId = group }, 5)).ErrorCode == 0;
    }

    [Fact]
    public async Task ConnectionsAreCountedOnce()
    {
        var (rig, _) = await WithClockAsync("safeguard.LimitConnectionPolicyPlugin", "{'maximumConnectionsPerSecond':1}");
        await using var stopping = rig;
        await rig.ProduceAsync(Requests.Produce("t"));
        await rig.ProduceAsync(Requests.Produce("t"));
        using var second = await rig.Front.ConnectAsync();

        await second.SendAsync(new ApiVersionsRequest(), 0);

        await second.ClosesAsync();
    }

    private static CreateTopicsRequest Orders() => new()
    {
        Topics =
        [
            new()
            {
                Name = "orders",
                NumPartitions = 2,
                ReplicationFactor = -1,
                Configs = [new() { Name = "retention.ms", Value = "-1" }, new() { Name = "min.insync.replicas", Value = "1" }, new() { Name = "cleanup.policy", Value = "compact, delete" }, new() { Name = "preallocate", Value = "TRUE" }],
            },
        ],
    };

    private static async Task<(Rig Rig, FakeTimeProvider Clock)> WithClockAsync(string plugin, string config)
    {
        var clock = new FakeTimeProvider();
        var rig = await Rig.StartAsync((_, services) => services.AddSingleton<TimeProvider>(clock));
        await rig.Front.InterceptAsync(plugin, config);
        return (rig, clock);
    }

    /// <summary>Moves the clock on until a call ends, and gives the seconds that took.</summary>
    private static async Task<double> TimeAsync(FakeTimeProvider clock, Task call)
    {
        var start = clock.GetUtcNow();
        await Task.WhenAny(call, Task.Delay(200));
        await Stage.UntilAsync(
            () =>
            {
                clock.Advance(call.IsCompleted ? TimeSpan.Zero : TimeSpan.FromSeconds(1));
                return Task.FromResult(call.IsCompleted);
            },
            "the call ends");
        await call;
        return (clock.GetUtcNow() - start).TotalSeconds;
    }
}
