using System.Collections.Concurrent;
using System.Net;
using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Tests;

public class InterceptorTests
{
    private readonly ConcurrentQueue<string> _trace = new();

    [Fact]
    public async Task RequestsPassByPriorityAndResponsesInReverse()
    {
        await using var rig = await StartTracingAsync();
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'late'}", "a", priority: 30);
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'early'}", "b", priority: -5);

        await rig.Client.CallAsync<HeartbeatResponse>(new HeartbeatRequest(), 4);

        Assert.Equal(["early>", "late>", "<late", "<early"], _trace);
        Assert.Equal("early,late,", rig.Broker.Got<HeartbeatRequest>().Single().GroupId);
    }

    [Fact]
    public async Task AnAnswerGoesBackOnlyThroughThoseBeforeIt()
    {
        await using var rig = await StartTracingAsync();
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'1'}", "a", priority: 1);
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'2','answers':true}", "b", priority: 2);
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'3'}", "c", priority: 3);

        Assert.Equal(42, (await rig.Client.CallAsync<HeartbeatResponse>(new HeartbeatRequest(), 4)).ThrottleTimeMs);
        Assert.Equal(["1>", "2>", "<1"], _trace);
        Assert.Empty(rig.Broker.Received);
    }

    [Fact]
    public async Task TheNarrowestScopeOfANameRunsAndChangesReachALiveConnection()
    {
        await using var rig = await StartTracingAsync();
        (string Label, string Scope)[] scopes =
            [("everywhere", "{'vCluster':null,'group':null,'username':null}"), ("global", "{}"), ("cluster", "{'vCluster':'passthrough'}"), ("account", "{'username':'anonymous'}")];
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'other'}", scope: "{'username':'someone'}");
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'other'}", scope: "{'vCluster':'elsewhere'}");
        await rig.Front.InterceptAsync("acme.Trace", "{'label':'other'}", scope: "{'group':'others'}");

        foreach (var (label, scope) in scopes)
        {
            await rig.Front.InterceptAsync("acme.Trace", $"{{'label':'{label}'}}", scope: scope);
            Assert.Equal($"{label},", await GroupSeenAsync());
        }

        foreach (var (label, scope) in scopes.Reverse())
        {
            Assert.Equal($"{label},", await GroupSeenAsync());
            await rig.Front.CallAsync("DELETE", "gateway/v2/interceptor/test", scope, HttpStatusCode.NoContent);
        }

        Assert.Equal("", await GroupSeenAsync());

        async Task<string> GroupSeenAsync()
        {
            await rig.Client.CallAsync<HeartbeatResponse>(new HeartbeatRequest(), 4);
            return rig.Broker.Got<HeartbeatRequest>().Last().GroupId;
        }
    }

    [Fact]
    public async Task OtherPartitionsGoThrough()
    {
        await using var rig = await Scripted.StartAsync(call => call.Refuse(part => part is { Topic: "a", Partition: 1 } or { Topic: "b" } ? new Refusal(KafkaError.PolicyViolation, "No.") : null));
        var request = Requests.Produce("a");
        request.TopicData[0].PartitionData.Add(new() { Index = 1, Records = Requests.Batch("y") });
        request.TopicData.AddRange(Requests.Produce("b").TopicData);

        var response = await rig.Client.CallAsync<ProduceResponse>(request, 9);

        Assert.Equal("a[0]=NONE a[1]=POLICY_VIOLATION b[0]=POLICY_VIOLATION", Requests.Outcome(response));
        Assert.Equal(["a", "b"], response.Responses.Select(topic => topic.Name));
        Assert.Equal("No.", response.Responses[1].PartitionResponses[0].ErrorMessage);
        Assert.Equal(Requests.Produce("a"), rig.Broker.Got<ProduceRequest>().Single());
    }

    [Fact]
    public async Task ResultsThatAreMatchedByPositionKeepTheirPlaces()
    {
        await using var rig = await Scripted.StartAsync(call => call.Refuse(part => part.Item is CreateAclsRequest.AclCreation { Host: "no" } ? new Refusal(KafkaError.PolicyViolation, "No.") : null));
        rig.Broker.On<CreateAclsRequest>(request => new CreateAclsResponse { Results = [.. request.Creations.Select(acl => new CreateAclsResponse.AclCreationResult { ErrorMessage = acl.Host })] });

        var response = await rig.Client.CallAsync<CreateAclsResponse>(new CreateAclsRequest { Creations = [.. "no a no no b no".Split(' ').Select(host => new CreateAclsRequest.AclCreation { Host = host })] }, 2);

        Assert.Equal("No. a No. No. b No.", string.Join(' ', response.Results.Select(result => result.ErrorMessage)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task EveryVersionOfEveryApiCanBeRefusedWithAnError(bool isByParts)
    {
        await using var rig = await Scripted.StartAsync(call =>
            (isByParts ? () => call.Refuse(_ => new Refusal(KafkaError.PolicyViolation, "No.")) : (Action)(() => call.Refuse(KafkaError.PolicyViolation, "No.")))());
        var id = rig.Broker.Topics["x"] = Guid.NewGuid();
        var filler = new Filler(new Random(2), _ => "x", () => id) { Others = name => name == "Acks" ? (short)1 : null };
        List<string> closed = [];

        foreach (var (api, version) in Filler.EveryVersion.Where(entry => !entry.Api.Name.StartsWith("Sasl", StringComparison.Ordinal)))
        {
            using var client = await rig.Front.ConnectAsync();
            await client.SendAsync(filler.Make(api.Request, version), version);
            if (await client.ReadFrameAsync() is { } frame)
            {
                Assert.Matches("[eE]rrorCode\":44", api.Name + version + Filler.Json(KafkaFrame.ReadResponse(frame, api.Key, version).Body, version));
            }
            else
            {
                closed.Add($"{api.Name} {version}");
            }
        }

        Assert.Equal(["WriteTxnMarkers 0", "WriteTxnMarkers 1", "WriteTxnMarkers 2", "DescribeLogDirs 0", "DescribeLogDirs 1", "DescribeLogDirs 2"], closed);
        Assert.DoesNotContain(rig.Broker.Received, request => Filler.Json(request.Body, request.Header.RequestApiVersion).Contains("\"topics\":[{", StringComparison.Ordinal));
    }

    [Fact]
    public async Task ATopicsIdIsNoWayRoundItsPolicy()
    {
        await using var rig = await Rig.WithAsync("safeguard.ReadOnlyTopicPolicyPlugin", "{'topic':'frozen'}");
        (rig.Broker.Topics["frozen"], rig.Broker.Topics["open"]) = (Guid.NewGuid(), Guid.NewGuid());

        Assert.Equal("[0]=TOPIC_AUTHORIZATION_FAILED", await ProduceAsync(rig.Broker.Topics["frozen"]));
        Assert.Equal("[0]=NONE", await ProduceAsync(rig.Broker.Topics["open"]));
        Assert.Equal("[0]=UNKNOWN_TOPIC_ID", await ProduceAsync(Guid.NewGuid()));
        Assert.Single(rig.Broker.Received);

        Task<string> ProduceAsync(Guid id)
        {
            var request = Requests.Produce("");
            request.TopicData[0].TopicId = id;
            return rig.ProduceAsync(request, 13);
        }
    }

    [Fact]
    public async Task AFetchSessionIsNoWayRoundAPolicy()
    {
        await using var rig = await Rig.WithAsync("safeguard.FetchPolicyPlugin", "{'maxWaitMs':{'max':1000}}");

        Assert.Equal(70, (await rig.Client.CallAsync<FetchResponse>(new FetchRequest { SessionId = 5, SessionEpoch = 3 }, 12)).ErrorCode);
        await rig.Client.CallAsync<FetchResponse>(new FetchRequest { SessionId = 5, SessionEpoch = 0 }, 12);

        Assert.Equal((0, -1), rig.Broker.Got<FetchRequest>().Select(fetch => (fetch.SessionId, fetch.SessionEpoch)).Single());
    }

    [Fact]
    public async Task AnInterceptorThatThrowsLetsNothingThrough()
    {
        await using var rig = await Scripted.StartAsync(call => call.WhenAnswered(call.Request is ProduceRequest ? throw new InvalidOperationException("Oops") : _ => throw new InvalidOperationException("Again")));

        Assert.Equal("t[0]=UNKNOWN_SERVER_ERROR", await rig.ProduceAsync(Requests.Produce("t")));
        Assert.Empty(rig.Broker.Received);
        await rig.Front.LogsAsync("Oops");

        await rig.Client.SendAsync(new HeartbeatRequest(), 0);
        await rig.Client.ClosesAsync();
        await rig.Front.LogsAsync("the interceptor 'Scripted' failed on the response to Heartbeat");
    }

    [Fact]
    public void AHandlerForTheWrongKindOfMessageIsRefusedAtOnce() => Assert.Contains("HeartbeatResponse is not a Request", Assert.Throws<ArgumentException>(() => new Confused()).Message);

    private Task<Rig> StartTracingAsync() => Rig.StartAsync((proxy, _) => proxy.AddPlugin("acme.Trace", "Traces.", (config, _) => new Trace(config.Text("label"), config.Flag("answers") == true, _trace)));

    private sealed class Trace : Interceptor
    {
        public Trace(string label, bool answers, ConcurrentQueue<string> trace)
        {
            OnRequest<HeartbeatRequest>(async (call, request) =>
            {
                await Task.Yield();
                trace.Enqueue($"{label}>");
                request.GroupId += $"{label},";
                if (answers)
                {
                    call.Answer(new HeartbeatResponse { ThrottleTimeMs = 42 });
                }
            });
            OnResponse<HeartbeatResponse>((_, _) => trace.Enqueue($"<{label}"));
        }
    }

    private sealed class Scripted : Interceptor
    {
        private Scripted(Action<KafkaCall> handle) => OnRequest(handle);

        public static Task<Rig> StartAsync(Action<KafkaCall> handle) => Rig.StartAsync((proxy, services) =>
        {
            services.AddSingleton(new Scripted(handle));
            proxy.AddInterceptor<Scripted>();
        });
    }

    private sealed class Confused : Interceptor
    {
        public Confused() => OnRequest<HeartbeatResponse>((_, _) => { });
    }
}
