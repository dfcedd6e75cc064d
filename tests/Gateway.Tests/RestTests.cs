using System.Globalization;
using System.Net.Http.Headers;
using System.Text;
using MessagePack;
using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests;

public class RestTests
{
    [Fact]
    public async Task ASendIsEchoedAndSeenByTheNextRead()
    {
        await using var server = await StartAsync(new Doubler());
        Assert.Equal("[]", await server.BareAsync("last/example"));
        for (int x = 0; x < 100; x++)
        {
            var echo = await server.JsonAsync("send/example", $"{{'x':{x}}}");
            Assert.Equal($"[{{'x':{2 * x}}}]", await server.BareAsync(x % 2 == 0 ? "last/output_data" : "last/output-data"));
            Assert.Equal(echo.ToJsonString(), (await server.JsonAsync("last/example")).ToJsonString());
        }
    }

    [Fact]
    public async Task RecordsGetAnIdAndATimestampOrKeepThoseSent()
    {
        long before = ((NanoTime)System.Diagnostics.Process.GetCurrentProcess().StartTime).UnixNanoseconds;
        var clock = new FakeTimeProvider(new DateTimeOffset(2020, 1, 1, 9, 30, 0, 500, TimeSpan.Zero));
        await using var server = await StartAsync(options => options.Graph = new() { TimeProvider = clock });
        var echo = await server.JsonAsync("send/example", "[{'x':1},{'x':'7','y':12,'id':5,'timestamp':'2021-01-01T00:00:00'},{'y':null,'id':null,'timestamp':'2021-01-01T02:00:00.123456789+02:00'}]");
        Assert.InRange(long.Parse((string)echo[0]["id"], CultureInfo.InvariantCulture), before, ((NanoTime)DateTimeOffset.UtcNow).UnixNanoseconds);
        Assert.Equal(["2020-01-01T09:30:00.500000Z", "2021-01-01T00:00:00.000000Z", "2021-01-01T00:00:00.1234567Z"], echo.AsArray().Select(record => (string)record["timestamp"]));
        Assert.Equal("""{"id":"5","timestamp":"2021-01-01T00:00:00.000000Z","x":7,"y":"12"}""", echo[1].ToJsonString());
        Assert.NotEqual((string)echo[0]["id"], (string)echo[2]["id"]);
        Assert.Equal("[{'x':1},{'x':7,'y':'12'},{'y':null}]", Bare(echo));
    }

    [Fact]
    public async Task AStructsOwnIdAndTimestampAreUsed()
    {
        var seen = new List<Own>();
        await using var server = await StartAsync(new Inline(desk =>
        {
            desk.Own.Get().ForEach(seen.Add);
            desk.Own.Set(desk.Example.Get().X.Select(x => new Own(null, null, x)));
        }));
        var filled = (await server.JsonAsync("send/own", "[{'x':1},{'id':'a/b','timestamp':'2020-01-01T01:00:00+01:00','x':2}]"))[0];
        Assert.Equal("[{'x':2}]", await server.BareAsync("lookup/own/a/b"));
        Assert.Equal(((string)filled["id"], (DateTimeOffset)filled["timestamp"]), (seen[0].Id, seen[0].Timestamp));

        await server.JsonAsync("send/example", "{'x':3}");
        var shown = (await server.JsonAsync("last/own"))[0].AsObject();
        Assert.Equal(["id", "timestamp", "x"], shown.Select(member => member.Key));
        Assert.Equal("[{'x':3}]", await server.BareAsync($"lookup/id/{shown["id"]}"));
        Assert.Equal("""[{"id":7,"timestamp":8}]""", (await server.JsonAsync("send/numbered", "{'id':7,'timestamp':8}")).ToJsonString());
    }

    [Fact]
    public async Task AnArrayIsATickForEachRecordOrOneTickOfAList()
    {
        var ticks = new List<string>();
        await using var server = await StartAsync(new Inline(desk =>
        {
            desk.Example.Get().ForEach(example => ticks.Add($"{example.X}"));
            desk.Batch.Get().ForEach(batch => ticks.Add(string.Join('+', batch.Select(example => example.X))));
            desk.Orders.Get().Values.Collect().ForEach(cycle => ticks.Add(string.Join('&', cycle.Select(example => example.X))));
        }));
        foreach (var (path, body) in new[] { ("example", "[{'x':1},{'x':2}]"), ("batch", "{'x':3}"), ("batch", "[{'x':4},{'x':5}]"), ("batch", "[]"), ("example", "[]"), ("orders", "{'Buy':{'x':6},'Sell':[{'x':7},{'x':8}]}") })
        {
            await server.JsonAsync($"send/{path}", body);
        }

        Assert.Equal("[{'x':4},{'x':5}]", await server.BareAsync("last/batch"));
        Assert.Equal(["1", "2", "3", "4+5", "6&7", "8"], ticks);
        Assert.Equal(("[{'x':6},{'x':8}]", "[{'x':8}]"), (await server.BareAsync("last/orders"), await server.BareAsync("last/orders/Sell")));
    }

    [Theory]
    [InlineData("EUR/USD")]
    [InlineData("EUR%2FUSD")]
    [InlineData("gr%C3%B6%C3%9Fe%20%3Cb%3E")]
    public async Task AKeyMayBeAnyText(string key)
    {
        await using var server = await StartAsync();
        await server.JsonAsync($"send/named/{key}", "{'x':1}");
        Assert.Equal("[{'x':1}]", await server.BareAsync($"last/named/{key}"));
    }

    [Fact]
    public async Task NextWaitsForItsOwnKeyOrItsTimeout()
    {
        await using var server = await StartAsync();
        await server.JsonAsync("send/orders/Buy", "{'x':1}");
        Assert.Equal("[]", await server.BareAsync("next/orders?timeout=0.05"));
        var (sell, any) = (server.BareAsync("next/orders/Sell"), server.BareAsync("next/orders"));
        await UntilAsync(async () => await server.StatusAsync("send/orders/Buy", "{'x':2}") == 200 && any.IsCompleted);
        Assert.Equal(("[{'x':2}]", false), (await any, sell.IsCompleted));
        await UntilAsync(async () => await server.StatusAsync("send/orders/Sell", "{'x':3}") == 200 && sell.IsCompleted);
        Assert.Equal("[{'x':3}]", await sell);
    }

    [Fact]
    public async Task LookupIsBoundedAndSearchesByType()
    {
        await using var server = await StartAsync(options => options.Limits.MaxLookupRecords = 3);
        await server.JsonAsync("send/example", "[{'id':'a','x':1},{'id':'b','x':2},{'id':'c','x':3},{'id':'b','x':4},{'id':'d','x':5}]");
        await server.JsonAsync("send/numbered", "{'id':7,'timestamp':8}");
        Assert.Equal(("[]", "[{'x':4}]", "[{'x':3}]", "[]"), (await server.BareAsync("lookup/example/a"), await server.BareAsync("lookup/example/b", ""), await server.BareAsync("lookup/batch/c"), await server.BareAsync("lookup/own/c")));
        Assert.Equal(("[{'x':5}]", "[]", 404), (await server.BareAsync("lookup/id/d"), await server.BareAsync("lookup/numbered/7"), await server.StatusAsync("lookup/id/7")));
    }

    [Fact]
    public async Task ListingsAndTheGraphShowWhatIsServed()
    {
        await using var server = await StartAsync(options => options.Serve = ChannelSelection.Of(nameof(Desk.OutputData), "example", "orders", "own").Except("own"), new Doubler(), new Inline(desk => desk.Orders[Way.Sell].Get()));
        Assert.Equal("['example','orders','output_data']", await server.BareAsync("last/"));
        Assert.Equal((await server.BareAsync("last"), await server.BareAsync("last")), (await server.BareAsync("next"), await server.BareAsync("lookup/")));
        Assert.Equal("['example','orders','orders/Buy','orders/Sell']", await server.BareAsync("send/"));
        Assert.Equal(("['by_both','example','orders']", "['heartbeat','shutdown','stats']"), (await server.BareAsync("state"), await server.BareAsync("controls")));
        Assert.Equal("['output_data','example','orders/Buy','orders/Sell','heartbeat']", await server.BareAsync("stream"));
        Assert.Equal(
            "{'output_data':{'getters':[],'setters':['Doubler']},'example':{'getters':['Doubler'],'setters':['Send[example]']},'orders':{'getters':['Inline<Sell>'],'setters':['Send[orders]']}}",
            await server.BareAsync("channels_graph"));
        Assert.Equal(404, await server.StatusAsync("send/own", "{'x':1}"));
    }

    [Fact]
    public async Task WhatDoesNotExistIsNamed()
    {
        await using var server = await StartAsync();
        foreach (var (path, body, status, detail) in new[]
        {
            ("nothing", null, 404, "Not Found"),
            ("last/output_data", null, 404, "Channel not found: output_data"),
            ("send/output_data", "{}", 404, "Channel not found: output_data"),
            ("next/orders/Hold", null, 404, "Channel not found: orders/Hold"),
            ("last/example/key", null, 404, "Channel not found: example/key"),
            ("send/named/x", "{}", 404, "Channel not found: named/x"),
            ("state/own", null, 404, "State not found: own"),
            ("state/orders/Hold", null, 404, "State not found: orders/Hold"),
            ("send/example", null, 405, "Method Not Allowed"),
            ("controls/shutdown", null, 405, "Method Not Allowed"),
        })
        {
            Assert.Equal($"{{'detail':'{detail}'}}", await server.BareAsync(path, body, status));
        }

        Assert.Equal("['query','timeout']", Bare((await server.JsonAsync("next/example?timeout=NaN", status: 422))["detail"][0]["loc"]));
    }

    [Fact]
    public async Task ABadBodyNamesItsFieldAndTicksNothing()
    {
        await using var server = await StartAsync();
        foreach (var (path, body, location) in new[]
        {
            ("example", "{'x':1.5}", "'body','x'"),
            ("example", "{'x':null}", "'body','x'"),
            ("example", "{'x':4294967296}", "'body','x'"),
            ("example", "{'y':true}", "'body','y'"),
            ("example", "{'x':1,'X':2}", "'body','x'"),
            ("example", "[{'x':1},{'z':2}]", "'body',1,'z'"),
            ("example", "[{'x':1},null]", "'body',1"),
            ("example", "{'timestamp':'noon'}", "'body','timestamp'"),
            ("example", "{'id':{}}", "'body','id'"),
            ("example", "{'\\ud800':1}", "'body'"),
            ("example", "{'x':1} 2", "'body'"),
            ("example", "", "'body'"),
            ("example", "5", "'body'"),
            ("example", new string('[', 100_000), "'body'"),
            ("rich", "{'items':[{},{'x':'many'}]}", "'body','items',1,'x'"),
            ("rich", "{'inner':{'id':'1'}}", "'body','inner','id'"),
            ("orders", "{'Buy':{'x':1},'Sell':{'x':[]}}", "'body','Sell','x'"),
            ("orders", "{'Buy':{'x':1},'Hold':{}}", "'body','Hold'"),
            ("orders", "{'Buy':{'x':1},'Buy':{}}", "'body','Buy'"),
            ("orders", "[{'x':1}]", "'body'"),
            ("orders/Hold", "{}", "'path','key'"),
        })
        {
            var fault = (await server.JsonAsync($"send/{path}", body, 422))["detail"][0].AsObject();
            Assert.Equal(($"[{location}]", "loc msg type"), (Bare(fault["loc"]), string.Join(' ', fault.Select(member => member.Key))));
        }

        Assert.Equal(("[]", "[]", "[]"), (await server.BareAsync("last/example"), await server.BareAsync("last/rich"), await server.BareAsync("last/orders")));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public async Task ABodyIsReadHoweverItsFileWasSaved(string encodingName, bool hasMark)
    {
        await using var server = await StartAsync();
        var encoding = Encoding.GetEncoding(encodingName);
        using var body = new ByteArrayContent([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes("// A note.\r\n[ { \"x\": /* here */ 1, // there\r\n \"y\": \"Größe\" } /* and */ , {} ]\r\n")]);
        using var response = await server.Http.PostAsync("send/example", body);
        Assert.Equal("[{'x':1,'y':'Größe'},{}]", Bare(JsonNode.Parse(await response.Content.ReadAsStringAsync())));
    }

    [Fact]
    public async Task MessagePackIsSpokenWhereItIsPreferred()
    {
        await using var server = await StartAsync();
        var record = new Dictionary<string, object> { ["x"] = 300, ["timestamp"] = DateTime.UnixEpoch };
        Assert.Equal(200, await PostAsync(server, "send/example", MessagePackSerializer.Serialize(new[] { record })));
        Assert.Equal(200, await PostAsync(server, "send/own", MessagePackSerializer.ConvertFromJson("""{"x":1}""")));
        Assert.Equal("1970-01-01T00:00:00.000000Z", (string)(await server.JsonAsync("last/example"))[0]["timestamp"]);
        foreach (string path in (string[])["last/example", "state/example", "last/orders", "send", "channels_graph"])
        {
            using var response = await server.RequestAsync(path, null, ("Accept", "application/json;q=0.5, application/x-msgpack"));
            Assert.Equal("application/msgpack", response.Content.Headers.ContentType.MediaType);
            Assert.Equal(await server.Http.GetStringAsync(path), MessagePackSerializer.ConvertToJson(await response.Content.ReadAsByteArrayAsync()));
        }

        Assert.Equal("application/json", (await server.RequestAsync("last/example", null, ("Accept", "application/msgpack;q=0.1, */*"))).Content.Headers.ContentType.MediaType);
    }

    [Fact]
    public async Task DamagedBodiesAreAcceptedOrRefusedAndNeverAnError()
    {
        await using var server = await StartAsync();
        const string Json = """[{"id":"a","timestamp":"2020-01-01T00:00:00Z","text":"é","price":"1.5","inner":{"x":1},"items":[{"y":"b"}],"extra":{"k":[1,{"m":null}]}},{"flag":true}]""";
        var (random, statuses) = (new Random(6), new HashSet<int>());
        for (int round = 0; round < 1500; round++)
        {
            byte[] body = round % 2 == 0 ? MessagePackSerializer.ConvertFromJson(Json) : Encoding.UTF8.GetBytes(Json);
            body[random.Next(body.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : body[random.Next(body.Length)];
            statuses.Add(await PostAsync(server, "send/rich", body[..(round % 7 == 0 ? random.Next(body.Length) : body.Length)], round % 2 == 0 ? "application/msgpack" : "application/json"));
        }

        statuses.Add(await PostAsync(server, "send/rich", [.. Enumerable.Repeat((byte)0x91, 1_000_000), 0x80]));
        statuses.Add(await server.StatusAsync("state/rich"));
        Assert.Equal([200, 422], statuses.Order());
    }

    [Fact]
    public async Task ControlsAnswerInTheirEnvelope()
    {
        await using var server = await StartAsync();
        Assert.Equal("[{'name':'heartbeat','status':'ok','data':{},'data_str':''}]", await server.BareAsync("controls/heartbeat"));
        var stats = (await server.JsonAsync("controls/stats"))[0];
        Assert.Equal("cpu memory memory-total pid active_threads max_threads now csp-now host user", string.Join(' ', stats["data"].AsObject().Select(member => member.Key)));
        Assert.Equal(Environment.ProcessId, (int)JsonNode.Parse((string)stats["data_str"])["pid"]);
        Assert.Equal("Healthy", await server.Http.GetStringAsync("/health"));
    }

    [Fact]
    public async Task MetricsCountTicksForPrometheus()
    {
        await using var server = await StartAppAsync(builder => builder.AddGateway<Counted>());
        await server.JsonAsync("send/only_here", "[{},{},{}]");
        await server.JsonAsync("last/only_here");
        Assert.Matches("tickwire_gateway_ticks_total{.*channel=\"only_here\"} 3", await server.Http.GetStringAsync("/metrics"));
    }

    private static async Task<int> PostAsync(Server server, string path, byte[] bytes, string type = "application/msgpack")
    {
        using var body = new ByteArrayContent(bytes) { Headers = { ContentType = new MediaTypeHeaderValue(type) } };
        using var response = await server.Http.PostAsync(path, body);
        return (int)response.StatusCode;
    }
}

[Channels]
internal sealed partial class Counted
{
    [Sendable]
    public partial GatewayChannel<Example> OnlyHere { get; }
}
