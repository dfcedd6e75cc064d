using System.Net.WebSockets;

namespace Tickwire.Tests;

public class StreamTests
{
    [Fact]
    public async Task ASubscriberGetsEachLaterTickUntilItUnsubscribes()
    {
        await using var server = await StartAsync(new Doubler());
        await server.JsonAsync("send/example", "{'x':0}");
        await server.JsonAsync("last/example");
        using var socket = await server.ConnectAsync();
        await socket.SayAsync("{'action':'subscribe','channel':'output_data'}");
        await socket.SayAsync("{'action':'subscribe','channel':'output-data'}");
        await socket.SayAsync("{'action':'send','channel':'example','data':{'x':1}}");
        await socket.SayAsync("{'action':'send','channel':'example','data':[{'x':2},{'x':3}]}");
        foreach (int doubled in (int[])[2, 4, 6])
        {
            Assert.Equal($"{{'channel':'output_data','data':[{{'x':{doubled}}}]}}", await socket.HearAsync());
        }

        await socket.SayAsync("{'action':'unsubscribe','channel':'output_data'}");
        await socket.SayAsync("{'action':'unsubscribe','channel':'output_data'}");
        await socket.SayAsync("{'action':'send','channel':'example','data':{'x':4},'id':'\\u00e9'}");
        Assert.Equal("{'id':'é','ok':true,'data':[{'x':4}]}", await socket.HearAsync());
        await socket.SubscribeAsync("batch");
        await socket.SayAsync("{'action':'send','channel':'batch','data':[{'x':5},{'x':6}]}");
        Assert.Equal("{'channel':'batch','data':[{'x':5},{'x':6}]}", await socket.HearAsync());
        await socket.Raw.CloseAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None).WaitAsync(Patience);
    }

    [Fact]
    public async Task ABasketIsHeardByKeyOrWhole()
    {
        await using var server = await StartAsync();
        using var socket = await server.ConnectAsync();
        await socket.SayAsync("{'action':'subscribe','channel':'orders','key':'Sell'}");
        await SendBothAsync(1);
        Assert.Equal("{'channel':'orders','key':'Sell','data':[{'x':1}]}", await socket.HearAsync());
        await socket.SubscribeAsync("orders");
        await SendBothAsync(2);
        Assert.Equal(("{'channel':'orders','key':'Buy','data':[{'x':2}]}", "{'channel':'orders','key':'Sell','data':[{'x':2}]}"), (await socket.HearAsync(), await socket.HearAsync()));
        await socket.SayAsync("{'action':'unsubscribe','channel':'orders','key':'Buy'}");
        await SendBothAsync(3);
        Assert.Equal("{'channel':'orders','key':'Sell','data':[{'x':3}]}", await socket.HearAsync());
        await socket.SayAsync("{'action':'unsubscribe','channel':'orders'}");
        await SendBothAsync(4);
        await socket.SubscribeAsync("named");
        await socket.SayAsync("{'action':'send','channel':'named','key':'größe <b>','data':{}}");
        Assert.Equal("{'channel':'named','key':'größe <b>','data':[{}]}", await socket.HearAsync());

        async Task SendBothAsync(int x)
        {
            await socket.SayAsync($"{{'action':'send','channel':'orders','key':'Buy','data':{{'x':{x}}}}}");
            await socket.SayAsync($"{{'action':'send','channel':'orders','key':'Sell','data':{{'x':{x}}}}}");
        }
    }

    [Fact]
    public async Task TheHeartbeatPings()
    {
        await using var server = await StartAsync(options => options.HeartbeatInterval = TimeSpan.FromMilliseconds(10));
        using var socket = await server.ConnectAsync();
        await socket.SayAsync("{'action':'subscribe','channel':'heartbeat'}");
        Assert.Equal(("{'channel':'heartbeat','data':'PING'}", "{'channel':'heartbeat','data':'PING'}"), (await socket.HearAsync(), await socket.HearAsync()));
    }

    [Fact]
    public async Task AMistakeGetsAnErrorFrameAndTheSocketStaysOpen()
    {
        await using var server = await StartAsync(new Doubler());
        using var socket = await server.ConnectAsync();
        foreach (var (message, status, cause) in new[]
        {
            ("not JSON", 400, "not valid JSON"),
            ("", 400, "not valid JSON"),
            ("[1]", 400, "must be an object"),
            ("{'action':'dance','channel':'example','id':7}", 400, "{'id':7,'error':'The action 'dance' is unknown"),
            ("{'action':'send','channel':'example','data':{},'id':[]}", 400, "An id must be"),
            ("{'action':'subscribe'}", 400, "no channel"),
            ("{'action':'subscribe','channel':'orders','keys':['Buy'],'id':8}", 400, "$.keys"),
            ("{'action':'subscribe','channel':'nothing'}", 404, "Channel not found: nothing"),
            ("{'action':'subscribe','channel':'example','key':'Buy'}", 404, "Channel not found: example/Buy"),
            ("{'action':'send','channel':'output_data','data':{}}", 404, "Channel not found: output_data"),
            ("{'action':'send','channel':'orders','data':{}}", 400, "needs a key"),
            ("{'action':'send','channel':'example'}", 400, "no data"),
            ("{'action':'send','channel':'example','data':[{'x':1},{'x':'many'}]}", 422, "'loc':['data',1,'x']"),
        })
        {
            await socket.SayAsync(message);
            string frame = await socket.HearAsync();
            Assert.Contains($"'status_code':{status}", frame);
            Assert.Contains(cause, frame);
        }

        await socket.Raw.SendAsync(new byte[] { 1 }, WebSocketMessageType.Binary, endOfMessage: true, CancellationToken.None);
        Assert.Contains("text frame", await socket.HearAsync());
        Assert.Equal("[]", await server.BareAsync("last/example"));
    }

    [Fact]
    public async Task AMessageOverTheLimitClosesItsSocket()
    {
        await using var server = await StartAsync(options => options.Limits.MaxMessageBytes = 10_000);
        using var socket = await server.ConnectAsync();
        await socket.SayAsync("{'action':'subscribe','channel':'example','id':1}".PadRight(10_000));
        Assert.Equal("{'id':1,'ok':true}", await socket.HearAsync());
        await socket.SayAsync("{'action':'send','channel':'example','data':{}}".PadRight(10_001));
        Assert.Equal("1009 A message is over the limit of 10000 bytes, which is MaxMessageBytes", await socket.HearAsync());
        Assert.Equal("[]", await server.BareAsync("last/example"));
    }

    [Theory]
    [InlineData(1000, 60_000, "MaxClientBacklog")]
    [InlineData(1_000_000, 1500, "SlowClientTimeout")]
    public async Task ASlowClientIsClosedWithAReasonAndDelaysNoOne(int backlog, int timeout, string limit)
    {
        await using var server = await StartAsync(options => (options.Limits.MaxClientBacklog, options.Limits.SlowClientTimeout) = (backlog, TimeSpan.FromMilliseconds(timeout)));
        using var slow = await server.ConnectAsync();
        using var quick = await server.ConnectAsync();
        await Task.WhenAll(slow.SubscribeAsync("named"), quick.SubscribeAsync("named"));
        int sent = 0;
        await UntilAsync(async () =>
        {
            await server.JsonAsync("send/named/EUR/USD", $"{{'x':{++sent},'y':'{new string('y', 200_000)}'}}");
            Assert.Contains($"'x':{sent},", await quick.HearAsync());
            return server.Logs.Any(line => line.Contains("Too slow"));
        });

        string frame;
        for (int x = 1; (frame = await slow.HearAsync())[0] == '{'; x++)
        {
            Assert.Contains($"'x':{x},", frame);
        }

        Assert.Matches($"^1008 Too slow: .*{limit}$", frame);
    }

    [Fact]
    public async Task ATickIsSerializedOnceForAHundredSubscribers()
    {
        await using var server = await StartAsync(new Tallying());
        var sockets = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => server.ConnectAsync()));
        await Task.WhenAll(sockets.Select(socket => socket.SubscribeAsync("tallied")));
        await server.JsonAsync("send/example", "[{'x':1},{'x':2},{'x':3}]");
        foreach (int x in (int[])[1, 2, 3])
        {
            Assert.All(await Task.WhenAll(sockets.Select(socket => socket.HearAsync())), frame => Assert.Equal($"{{'channel':'tallied','data':[{{'x':{x}}}]}}", frame));
        }

        await server.JsonAsync("last/tallied");
        Assert.Equal(3, Tally.Writes);
        Array.ForEach(sockets, socket => socket.Dispose());
    }

    [Fact]
    public async Task AStopSendsWhatHasTickedAndThenSaysSo()
    {
        await using var server = await StartAsync();
        using var socket = await server.ConnectAsync();
        await socket.SubscribeAsync("example");
        await server.JsonAsync("send/example", "{'x':1}");
        var stopped = server.App.StopAsync();
        Assert.Equal(("{'channel':'example','data':[{'x':1}]}", "1001 The gateway is stopping"), (await socket.HearAsync(), await socket.HearAsync()));
        await stopped.WaitAsync(Patience);
    }

    private sealed class Tallying : GatewayModule<Desk>
    {
        private GatewayChannel<Tallied> _tallied;

        public override void DeclareChannels(Desk channels) => _tallied = channels.AddChannel<Tallied>("tallied");

        public override void Connect(Desk channels, TickGraph graph) => _tallied.Set(channels.Example.Get().X.Select(x => new Tallied(new Tally(x))));
    }
}

[Struct]
internal sealed partial record Tallied([property: FieldConverter(typeof(Tally))] Tally X);

/// <summary>Counts how often it is written.</summary>
internal sealed record Tally(int Value) : IFieldConverter<Tally, int>
{
    private static int _writes;

    public static int Writes => _writes;

    public static int ToWire(Tally value)
    {
        Interlocked.Increment(ref _writes);
        return value.Value;
    }

    public static Tally FromWire(int value) => new(value);
}
