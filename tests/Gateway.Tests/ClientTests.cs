using System.Net;
using Tickwire.Tests.Fix;

namespace Tickwire.Tests;

public class ClientTests
{
    [Fact]
    public async Task ItMakesEveryRestCallWithTypes()
    {
        await using var server = await StartAsync(options => (options.Access.ApiKeys, options.Prefix) = (["key"], "/desk"), new Doubler());
        using var client = new Desk.Client(server.Address, new() { ApiKey = "key", Prefix = "/desk" });
        var sent = await client.Example.SendAsync(new Example { X = 1, Y = "one" });
        Assert.Equal((sent, sent, null), (Assert.Single(await client.Example.LastAsync()), await client.Example.LookupAsync(sent.Id), await client.Example.LookupAsync("a/b?")));
        Assert.InRange(sent.Timestamp, DateTimeOffset.UtcNow.AddMinutes(-5), DateTimeOffset.UtcNow);

        await client.Example.SendAsync([new Example { X = 2 }, new Example { X = 3 }]);
        Assert.Equal(6, Assert.Single(await client.OutputData.LastAsync()).Value.X);
        Assert.Equal([3, 2], (await client.Example.StateAsync(new StateQuery().Where("timestamp", ">=", sent.Timestamp).WhereField("x", "==", "x").OrderBy("x", descending: true).Take(2), "by_both")).Select(record => record.Value.X));
        Assert.Empty(await client.Example.NextAsync(TimeSpan.FromMilliseconds(10)));

        await client.Orders.SendAsync(new Dictionary<Way, Example> { [Way.Buy] = new() { X = 4 }, [Way.Sell] = new() { X = 5 } });
        await client.Named["EUR/USD"].SendAsync(new Example { X = 6 });
        Assert.Equal((2, 5, 6), ((await client.Orders.LastAsync()).Count, (await client.Orders[Way.Sell].StateAsync())[0].Value.X, (await client.Named["EUR/USD"].LastAsync())[0].Value.X));
        Assert.Equal(71.50m, (await client.Reports.SendAsync(new ExecutionReport { LastPx = 71.50m })).Value.LastPx);
        Assert.Equal("7", (await client.Numbered.SendAsync(new Numbered(7, 8))).Id);

        await client.HeartbeatAsync();
        Assert.Equal(Environment.ProcessId, (await client.StatsAsync()).GetProperty("pid").GetInt32());
        await client.ShutdownAsync();
        await UntilAsync(() => Task.FromResult(server.App.Lifetime.ApplicationStopping.IsCancellationRequested));
    }

    [Fact]
    public async Task AQueryTakesValuesOfEveryKind()
    {
        await using var server = await StartAsync();
        using var client = new Desk.Client(server.Address);
        var rich = new Rich
        {
            Price = -1.50m,
            Ratio = 1e-20,
            Big = Int128.MinValue,
            Text = "\"é\\",
            Flag = true,
            Way = Way.Sell,
            Guid = Guid.NewGuid(),
            At = new NanoTime(1_000_000_001).ToFixTimestamp(),
            Local = DateTimeOffset.Now,
            Day = new(2020, 1, 2),
            Span = TimeSpan.FromDays(1.5),
        };
        await client.Rich.SendAsync([rich, new Rich()]);
        foreach (var field in Rich.Metadata.Fields.Where(field => field.TryGetValue(rich, out _)))
        {
            field.TryGetValue(rich, out object value);
            Assert.Equal(rich, Assert.Single(await client.Rich.StateAsync(new StateQuery().Where(field.Name, "==", value))).Value);
        }
    }

    [Fact]
    public async Task ItSubscribesAndSendsOnASocketUntilTheGatewayStops()
    {
        await using var server = await StartAsync();
        using var client = new Desk.Client(server.Address, new() { HttpClient = server.Http });
        await using var all = await client.Orders.SubscribeAsync();
        await using var buys = await client.Orders[Way.Buy].SubscribeAsync();
        await buys.UnsubscribeAsync();
        var sent = await Task.WhenAll(Enumerable.Range(0, 20).Select(x => buys.SendAsync(new Example { X = x })));
        await server.App.StopAsync();
        var heard = await all.ToListAsync().AsTask().WaitAsync(Patience);
        Assert.Equal(sent.Select(record => ("Buy", record)), heard.Select(tick => (tick.Key, Record: tick.Records.Single())).OrderBy(tick => tick.Record.Value.X));
        Assert.Empty(await buys.ToListAsync());
    }

    [Fact]
    public async Task ARefusalHasItsStatusAndItsReason()
    {
        await using var server = await StartAsync(options => (options.Access.ApiKeys, options.Limits.MaxMessageBytes) = (["key"], 1000));
        using var stranger = new Desk.Client(server.Address);
        using var client = new Desk.Client(server.Address, new() { ApiKey = "key" });
        foreach (var (call, status, reason) in new (Func<Task>, HttpStatusCode, string)[]
        {
            (() => stranger.Example.LastAsync(), HttpStatusCode.Forbidden, "unauthorized"),
            (() => stranger.Example.SubscribeAsync(), HttpStatusCode.Forbidden, "refused"),
            (() => client.OutputData.SubscribeAsync(), HttpStatusCode.NotFound, "Channel not found: output_data"),
            (() => client.GetChannel<Rich>("example").SendAsync(new Rich { Flag = true }), HttpStatusCode.UnprocessableEntity, "flag"),
        })
        {
            var error = await Assert.ThrowsAsync<HttpRequestException>(call);
            Assert.Equal(status, error.StatusCode);
            Assert.Contains(reason, error.Message);
        }

        await using var stream = await client.Example.SubscribeAsync();
        Assert.Contains("MaxMessageBytes", (await Assert.ThrowsAsync<System.Net.WebSockets.WebSocketException>(() => stream.SendAsync(new Example { Y = new string('y', 1000) }))).Message);
        await Assert.ThrowsAsync<System.Net.WebSockets.WebSocketException>(() => stream.ToListAsync().AsTask());
    }
}
