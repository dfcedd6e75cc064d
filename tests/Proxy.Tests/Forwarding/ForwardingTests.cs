using System.Buffers;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

public class ForwardingTests
{
    [Fact]
    public async Task FramesOfAnySizeInAnyPiecesPassAsTheyAre()
    {
        await using var rig = await Rig.StartAsync();
        rig.Broker.Script = (broker, frame) => broker.WriteAsync(RawClient.Framed(frame.AsSpan(4)));
        var random = new Random(8);
        int[] sizes = [.. Enumerable.Range(0, 300).Select(_ => (int)Math.Pow(2, random.NextDouble() * 18)), 4078, 4079, 4080, 65_518, 5_000_000, 1];

        // A body that nothing asks for is not even read, so these need not be valid.
        byte[][] frames = [.. sizes.Select((size, id) => (byte[])[0, 12, 0, 0, .. BitConverter.GetBytes(id), 0, 0, .. Enumerable.Range(id, size).Select(value => (byte)value)])];
        byte[] stream = [.. frames.SelectMany(frame => RawClient.Framed(frame))];
        var sending = Task.Run(async () =>
        {
            for (int at = 0, size; at < stream.Length; at += size)
            {
                await rig.Client.Stream.WriteAsync(stream.AsMemory(at, size = Math.Min(stream.Length - at, (int)Math.Pow(2, random.NextDouble() * 17))));
            }
        });

        foreach (byte[] frame in frames)
        {
            byte[] echo = await rig.Client.ReadFrameAsync();
            Assert.True(frame.AsSpan(4).SequenceEqual(echo));
        }

        await sending;
        await Stage.UntilAsync(() => Task.FromResult(rig.Front.Server.Started.Budget.Lent == 0), "an idle connection holds no pooled memory");
    }

    [Fact]
    public async Task ResponsesStayInOrderWhoeverMakesThem()
    {
        await using var rig = await Rig.WithAsync("safeguard.ReadOnlyTopicPolicyPlugin", "{'topic':'frozen'}");
        var random = new Random(3);
        IKafkaMessage[] kinds = [Requests.Produce("frozen"), Requests.Produce("open"), Requests.Produce("open", acks: 0), Requests.Produce("frozen", acks: 0), new HeartbeatRequest(), new MetadataRequest()];
        var requests = Enumerable.Range(0, 3 * InFlight.Capacity).Select(index => index < 1500 ? kinds[4] : kinds[random.Next(kinds.Length)]).ToList();
        var sending = rig.Client.WriteAsync([.. requests.SelectMany(request => rig.Client.Encode(request, 3))]);

        foreach (var (index, request) in requests.Index().Where(entry => entry.Item is not ProduceRequest { Acks: 0 }))
        {
            var (id, response) = await rig.Client.ReceiveAsync();
            Assert.Equal(index + 1, id);
            Assert.Equal(request == kinds[0], response is ProduceResponse produce && Requests.Outcome(produce) == "frozen[0]=TOPIC_AUTHORIZATION_FAILED");
        }

        await sending;
        Assert.DoesNotContain(rig.Broker.Got<ProduceRequest>(), produce => produce.TopicData[0].Name == "frozen");
    }

    [Fact]
    public async Task RequestsArePipelined()
    {
        await using var rig = await Rig.StartAsync();
        var held = new List<byte[]>();
        rig.Broker.Script = async (broker, frame) =>
        {
            held.Add(frame);
            await broker.WriteAsync(held.Count < 5 ? [] : [.. held.SelectMany(request => RawClient.Framed([.. request[4..8], 0, 0]))]);
        };

        for (int count = 0; count < 5; count++)
        {
            await rig.Client.SendAsync(new HeartbeatRequest(), 0);
        }

        Assert.Equal(1, (await rig.Client.ReceiveAsync()).CorrelationId);
    }

    [Fact]
    public async Task UnacknowledgedProducesAllArriveAfterTheirClientHasClosed()
    {
        await using var rig = await Rig.StartAsync();
        var gate = new TaskCompletionSource<IKafkaMessage>();
        rig.Broker.Answer = (_, _) => gate.Task;
        int count = 3 * InFlight.Capacity;

        await rig.Client.WriteAsync([.. Enumerable.Range(0, count).SelectMany(_ => rig.Client.Encode(Requests.Produce("t", acks: 0), 3))]);
        rig.Client.Dispose();
        gate.SetResult(null);

        await Stage.UntilAsync(() => Task.FromResult(rig.Broker.Received.Count == count && rig.Front.Server.Started.Connections.Count == 0), "all have arrived, and the connection is gone");
    }

    [Fact]
    public async Task AClientThatHasStoppedSendingStillGetsItsAnswers()
    {
        await using var rig = await Rig.StartAsync();
        await rig.Client.SendAsync(Requests.Produce("t"), 9);
        rig.Client.StopSending();

        Assert.IsType<ProduceResponse>((await rig.Client.ReceiveAsync()).Body);
        await rig.Client.ClosesAsync();
    }

    [Fact]
    public async Task ApiVersionsOffersOnlyWhatBothSidesHave()
    {
        await using var rig = await Rig.StartAsync();
        rig.Broker.On<ApiVersionsRequest>(_ => new ApiVersionsResponse
        {
            ApiKeys = [new() { ApiKey = 0, MaxVersion = 99 }, new() { ApiKey = 1, MinVersion = 4, MaxVersion = 11 }, new() { ApiKey = 3, MinVersion = 50, MaxVersion = 60 }, new() { ApiKey = 4 }, new() { ApiKey = 10_000 }],
        });

        var response = await rig.Client.CallAsync<ApiVersionsResponse>(new ApiVersionsRequest(), 3);

        Assert.Equal([(0, 0, 13), (1, 4, 11)], response.ApiKeys.Select(offer => ((int)offer.ApiKey, (int)offer.MinVersion, (int)offer.MaxVersion)));
    }

    [Fact]
    public async Task AnApiVersionsThatIsTooNewIsRefusedInVersionZero()
    {
        await using var rig = await Rig.StartAsync();
        await rig.Client.WriteAsync(RawClient.Framed([0, 18, 0, 99, 0, 0, 0, 7, 0xFF]));

        Assert.Equal("00000007" + "0023" + "00000001" + "001200000004", Convert.ToHexString(await rig.Client.ReadFrameAsync()));
        Assert.NotEmpty((await rig.Client.CallAsync<ApiVersionsResponse>(new ApiVersionsRequest(), 0)).ApiKeys);
    }

    [Theory]
    [InlineData("7FFFFFFF", "a frame has 2147483647 bytes, and GATEWAY_MAX_FRAME_BYTES is 2000")]
    [InlineData("000007D1", "a frame has 2001 bytes")]
    [InlineData("FFFFFFFE", "a frame's length is -2")]
    [InlineData("1603010200010001FC0303", "it began a TLS handshake, and this port is plaintext")]
    [InlineData("474554202F20485454502F312E31", "it sent the text 'GET '")]
    [InlineData("00000000", "a request is malformed")]
    [InlineData("0000000A27100000000000010000", "the API key 10000 is unknown")]
    [InlineData("0000000A00030063000000010000", "Metadata has no version 99")]
    [InlineData("0000000A00030001000000017000", "RequestHeader.ClientId")]
    [InlineData("0000000C00000003000000010000FFFF", "ProduceRequest.Acks")]
    [InlineData("0000006400030001", "and then nothing for the 200 ms of GATEWAY_FRAME_TIMEOUT_MS")]
    [InlineData("0000", "GATEWAY_FRAME_TIMEOUT_MS")]
    public async Task ABadFrameClosesItsConnectionAlone(string hex, string cause)
    {
        await using var rig = await Rig.StartAsync("GATEWAY_MAX_FRAME_BYTES=2000", "GATEWAY_FRAME_TIMEOUT_MS=200");
        using var bad = await rig.Front.ConnectAsync();

        await bad.WriteAsync([.. bad.Encode(Requests.Produce("before", acks: 0), 3), .. Convert.FromHexString(hex)]);

        await bad.ClosesAsync();
        await rig.Front.LogsAsync(cause);
        await Stage.UntilAsync(() => Task.FromResult(rig.Broker.Received.Count == 1), "the frame before it has arrived");
        Assert.Equal("t[0]=NONE", await rig.ProduceAsync(Requests.Produce("t")));
    }

    [Fact]
    public async Task APromiseOfBytesReservesLittleAndTheBytesThemselvesAreLimited()
    {
        await using var rig = await Rig.StartAsync("GATEWAY_BUFFER_BYTES=4000000");
        await rig.Client.WriteAsync(0x05, 0, 0, 0, 0, 0);
        await Stage.UntilAsync(() => Task.FromResult(rig.Front.Server.Started.Budget.Lent == 64 * 1024), "it holds a small buffer");

        await Record.ExceptionAsync(() => rig.Client.WriteAsync(new byte[5_000_000]));

        await rig.Front.LogsAsync("GATEWAY_BUFFER_BYTES");
        await Stage.UntilAsync(() => Task.FromResult(rig.Front.Server.Started.Budget.Lent == 0), "the memory is back");
    }

    [Fact]
    public async Task AStalledConsumerStallsItsBrokerAndIsClosedInTheEnd()
    {
        await using var rig = await Rig.StartAsync("GATEWAY_STALL_TIMEOUT_MS=500", "GATEWAY_BUFFER_BYTES=8000000");
        rig.Broker.On<FetchRequest>(_ => new FetchResponse { Responses = [new() { Partitions = [new() { Records = new byte[1_000_000] }] }] });

        await rig.Client.WriteAsync([.. Enumerable.Range(0, 500).SelectMany(_ => rig.Client.Encode(Requests.Fetch("t"), 12))]);

        await rig.Front.LogsAsync("GATEWAY_STALL_TIMEOUT_MS");
        Assert.InRange(rig.Broker.Received.Count, 1, 100);
    }

    [Fact]
    public async Task ABrokerThatDoesNotAnswerStopsTheReading()
    {
        await using var rig = await Rig.StartAsync();
        int seen = 0;
        rig.Broker.Script = (_, _) => Task.FromResult(Interlocked.Increment(ref seen));

        await rig.Client.WriteAsync([.. Enumerable.Range(0, InFlight.Capacity + 100).SelectMany(_ => rig.Client.Encode(new HeartbeatRequest(), 0))]);

        await Stage.UntilAsync(() => Task.FromResult(seen >= InFlight.Capacity), "the queue is full");
        await Task.Delay(100);
        Assert.Equal(InFlight.Capacity, seen);
    }

    [Fact]
    public async Task ConnectionsPastTheLimitAreClosed()
    {
        await using var rig = await Rig.StartAsync("GATEWAY_MAX_CONNECTIONS=1");
        await rig.ProduceAsync(Requests.Produce("t"));
        using var second = await rig.Front.ConnectAsync();

        await second.ClosesAsync();
        await rig.Front.LogsAsync("GATEWAY_MAX_CONNECTIONS is 1");
    }

    [Fact]
    public async Task ABrokersDeathIsADisconnect()
    {
        await using var rig = await Rig.StartAsync();
        await rig.ProduceAsync(Requests.Produce("t"));
        rig.Broker.Dispose();
        await rig.Client.ClosesAsync();
    }

    [Fact]
    public async Task AnAnswerOutOfTurnClosesTheConnection()
    {
        await using var rig = await Rig.StartAsync();
        rig.Broker.Script = (broker, _) => broker.WriteAsync(RawClient.Framed([0, 0, 0, 9, 0, 0]));
        await rig.Client.SendAsync(new HeartbeatRequest(), 0);

        await rig.Client.ClosesAsync();
        await rig.Front.LogsAsync("answered request 9, which is not the next");
    }

    [Fact]
    public async Task StoppingWaitsForTheAnswersThatAreDue()
    {
        await using var rig = await Rig.StartAsync();
        using var idle = await rig.Front.ConnectAsync();
        await idle.CallAsync<MetadataResponse>(new MetadataRequest(), 1);
        var gate = new TaskCompletionSource<IKafkaMessage>();
        rig.Broker.Answer = (_, _) => gate.Task;
        await rig.Client.SendAsync(Requests.Produce("t"), 9);
        await Stage.UntilAsync(() => Task.FromResult(rig.Broker.Got<ProduceRequest>().Any()), "the broker has it");

        var stopping = rig.Front.StopAsync();
        await idle.ClosesAsync();
        Assert.Equal(503, (int)(await rig.Front.Admin.GetAsync("health/ready")).StatusCode);
        gate.SetResult(null);

        Assert.IsType<ProduceResponse>((await rig.Client.ReceiveAsync()).Body);
        await rig.Client.ClosesAsync();
        await stopping;
    }

    [Fact]
    public void WhatWasTakenFromAScratchBufferSurvivesItsGrowth()
    {
        var (random, budget) = (new Random(5), new BufferBudget(long.MaxValue));
        var buffer = new ScratchBuffer(budget);
        var pieces = Enumerable.Range(0, 200).Select(index =>
        {
            byte[] bytes = random.GetItems<byte>([1, 2, (byte)index], random.Next(20_000));
            bytes.Chunk(3000).ToList().ForEach(chunk => buffer.Write(chunk));
            return (Expected: bytes, Actual: buffer.Take());
        }).ToList();

        Assert.All(pieces, piece => Assert.True(piece.Actual.Span.SequenceEqual(piece.Expected)));
        buffer.Release();
        Assert.Equal(0, budget.Lent);
    }
}
