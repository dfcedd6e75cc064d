using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests;

public sealed class LimitTests : IDisposable
{
    private readonly ManualResetEventSlim _goesOn = new();
    private readonly List<int> _seen = [];

    public void Dispose() => _goesOn.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ABodyOverTheLimitIsRefused(bool isChunked)
    {
        await using var server = await StartAsync(options => options.Limits.MaxBodyBytes = 100);
        (string, string)[] headers = isChunked ? [("Transfer-Encoding", "chunked")] : [];
        Assert.Equal(200, await server.StatusAsync("send/example", "{}".PadRight(100), headers));
        using var refused = await server.RequestAsync("send/example", "{}".PadRight(101), headers);
        Assert.Equal(413, (int)refused.StatusCode);
        Assert.Contains("MaxBodyBytes", await refused.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task AFullQueueRefusesAWholeSendAndLosesNoneThatItTook()
    {
        await using var server = await StartAsync(options => (options.Limits.MaxQueuedRecords, options.Limits.BusyTimeout) = (4, TimeSpan.FromMilliseconds(100)), Stuck());
        Assert.Equal(413, await server.StatusAsync("send/example", "[{},{},{},{},{}]"));
        Assert.Equal(200, await server.StatusAsync("send/example", "[{'x':1},{'x':2},{'x':3}]"));
        using var full = await server.RequestAsync("send/example", "[{'x':0},{'x':0},{'x':0}]");
        Assert.Equal((429, TimeSpan.FromSeconds(1)), ((int)full.StatusCode, full.Headers.RetryAfter.Delta));
        Assert.Equal(200, await server.StatusAsync("send/example", "{'x':4}"));
        Assert.Equal((503, 503), (await server.StatusAsync("last/example"), await server.StatusAsync("/health")));

        _goesOn.Set();
        await UntilAsync(async () => await server.StatusAsync("last/example") == 200);
        Assert.Equal([1, 2, 3, 4], _seen);
    }

    [Fact]
    public async Task AWebSocketThatOutrunsTheGraphIsMadeToWait()
    {
        await using var server = await StartAsync(options => options.Limits.MaxQueuedRecords = 2, Stuck());
        using var socket = await server.ConnectAsync();
        foreach (int x in Enumerable.Range(0, 200))
        {
            await socket.SayAsync($"{{'action':'send','channel':'example','data':{{'x':{x}}}}}");
        }

        _goesOn.Set();
        await socket.SubscribeAsync("batch");
        await server.JsonAsync("last/example");
        Assert.Equal(Enumerable.Range(0, 200), _seen);
    }

    [Fact]
    public async Task EveryAcknowledgedSendTicksThoughTheGatewayStops()
    {
        _goesOn.Set();
        await using var server = await StartAsync(Stuck());
        var senders = Task.WhenAll(Enumerable.Range(0, 4).Select(SendUntilRefusedAsync));
        await UntilAsync(() => Task.FromResult(_seen.Count > 400));
        await server.App.StopAsync();
        Assert.Equal((await senders).SelectMany(acknowledged => acknowledged).Order(), _seen.Order());

        async Task<List<int>> SendUntilRefusedAsync(int sender)
        {
            var (acknowledged, status) = (new List<int>(), 200);
            for (int x = sender * 1_000_000; status == 200; x += 2)
            {
                status = await server.StatusAsync("send/example", $"[{{'x':{x}}},{{'x':{x + 1}}}]").ContinueWith(sent => sent.IsCompletedSuccessfully ? sent.Result : 0, TaskScheduler.Default);
                acknowledged.AddRange(status == 200 ? [x, x + 1] : []);
            }

            return acknowledged;
        }
    }

    [Fact]
    public async Task ABlockedGatewayRefusesSendsUntilItsTime()
    {
        var clock = new FakeTimeProvider();
        await using var server = await StartAsync(options => (options.Graph, options.BlockSetsUntil) = (new() { TimeProvider = clock }, clock.GetUtcNow().AddHours(1)));
        Assert.Contains("blocked until", await server.BareAsync("send/example", "{'x':1}", 503));
        clock.Advance(TimeSpan.FromHours(1));
        await server.JsonAsync("send/example", "{'x':2}");
        Assert.Equal("[{'x':2}]", await server.BareAsync("state/example"));
    }

    [Fact]
    public async Task AReadOnlyGatewayTakesNoSend()
    {
        await using var server = await StartAsync(options => options.ReadOnly = true, new Doubler());
        Assert.Equal((404, "[]", "[]"), (await server.StatusAsync("send/example", "{}"), await server.BareAsync("send"), await server.BareAsync("last/example")));
        Assert.Equal(403, await server.StatusAsync("controls/shutdown", ""));
    }

    [Fact]
    public async Task BeforeItsStartAGatewayIsHealthyAndTakesNoSend()
    {
        await using var server = await StartAsync(options => options.StartTime = DateTimeOffset.UtcNow.AddDays(1));
        Assert.Equal((503, 200, "[]"), (await server.StatusAsync("send/example", "{}"), await server.StatusAsync("/health"), await server.BareAsync("last/example")));
    }

    [Fact]
    public async Task AStopOutlastsTheHostsTimeout()
    {
        await using var server = await StartAsync(Stuck());
        await server.JsonAsync("send/example", "[{'x':1},{'x':2}]");
        using var timeout = new CancellationTokenSource(50);
        var stopped = server.App.StopAsync(timeout.Token);
        Assert.NotSame(stopped, await Task.WhenAny(stopped, Task.Delay(300)));
        _goesOn.Set();
        await stopped.WaitAsync(Patience);
        Assert.Equal([1, 2], _seen);
    }

    [Fact]
    public async Task AStopThatANodeHoldsUpSaysWhatMayBeLost()
    {
        await using var server = await StartAsync(options => options.Limits.BusyTimeout = TimeSpan.FromMilliseconds(100), Stuck());
        await server.JsonAsync("send/example", "[{'x':1},{'x':2},{'x':3}]");
        Assert.Matches("[23] acknowledged record", (await Assert.ThrowsAsync<TimeoutException>(() => server.App.StopAsync())).Message);
        _goesOn.Set();
    }

    [Fact]
    public async Task AModulesLargeRecordCountsForItsSize()
    {
        await using var server = await StartAsync(options => options.Limits.MaxLookupRecords = 10, new Inline(desk => desk.OutputData.Set(desk.Example.Get())));
        var ids = new List<string>();
        while (ids.Count < 2)
        {
            await server.JsonAsync("send/example", $"{{'y':'{new string('y', 30_000)}'}}");
            ids.Add((string)(await server.JsonAsync("last/output_data"))[0]["id"]);
        }

        Assert.Equal((404, 200), (await server.StatusAsync($"lookup/id/{ids[0]}"), await server.StatusAsync($"lookup/id/{ids[1]}")));
    }

    private Inline Stuck() => new(desk => desk.Example.Get().X.ForEach(Take));

    private void Take(int x)
    {
        Assert.True(_goesOn.Wait(Patience));
        _seen.Add(x);
    }
}
