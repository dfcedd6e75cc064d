using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Tickwire.Gateway;
using Tickwire.Graph;

namespace Tickwire.Benchmarks;

/// <summary>Measures a gateway on loopback, with its clients in the same process.</summary>
internal static class GatewayReport
{
    public static async Task RunAsync()
    {
        await MemoryAsync();
        await LastAsync();
        await FanOutAsync();
        await StateAsync(100_000);
        await StateAsync(1_000_000);
    }

    private static Position PositionOf(int tick, int keys) => new(tick % keys, $"S{tick % 500}", 100 + (tick % 977 / 100m), tick);

    private static async Task<(WebApplication App, Book.Client Client, PushSource<Position> Feed)> StartAsync(Action<WebApplication> map = null)
    {
        var (builder, feed) = (WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0"]), new Feed());
        builder.Logging.ClearProviders();
        builder.AddGateway<Book>().AddModule(feed);
        var app = builder.Build();
        app.MapGateway();
        map?.Invoke(app);
        await app.StartAsync();
        return (app, new Book.Client(new Uri(app.Urls.Single())), feed.Source);
    }

    /// <summary>Pushes ticks, and waits until the state has the last.</summary>
    private static async Task FillAsync(PushSource<Position> feed, Book.Client client, int from, int count, int keys)
    {
        await Task.Factory.StartNew(() => Array.ForEach([.. Enumerable.Range(from, count)], tick => feed.Push(PositionOf(tick, keys))), TaskCreationOptions.LongRunning);
        while ((await client.Positions.LastAsync()) is not [var last] || last.Value.Size != from + count - 1)
        {
            await Task.Delay(1);
        }

        await client.Positions.StateAsync(new StateQuery().Take(1));
    }

    private static async Task LastAsync()
    {
        byte[] body = null;
        var (app, client, feed) = await StartAsync(app => app.MapGet("/api/v1/bare/positions", context =>
        {
            (context.Response.ContentType, context.Response.ContentLength) = ("application/json", body.Length);
            return context.Response.Body.WriteAsync(body).AsTask();
        }));
        await using var running = app;
        await FillAsync(feed, client, 0, 1, 1);
        var address = new Uri(app.Urls.Single());
        using var http = new HttpClient { BaseAddress = address };
        body = await http.GetByteArrayAsync("/api/v1/last/positions");

        var rounds = new List<(double Bare, double Last)>();
        for (int round = 0; round < 25; round++)
        {
            rounds.Add((await HttpLoad.RequestsPerSecondAsync(address, "/api/v1/bare/positions"), await HttpLoad.RequestsPerSecondAsync(address, "/api/v1/last/positions")));
        }

        rounds.RemoveRange(0, 10);
        Console.WriteLine($"last: {Median(rounds.Select(round => round.Last)):N0} a second, bare {Median(rounds.Select(round => round.Bare)):N0}, ratio {Median(rounds.Select(round => round.Last / round.Bare)):P0}");
    }

    private static async Task FanOutAsync()
    {
        const int Subscribers = 100, Ticks = 5000;
        var (app, client, feed) = await StartAsync();
        await using var running = app;
        var streams = await Task.WhenAll(Enumerable.Range(0, Subscribers).Select(_ => client.Positions.SubscribeAsync()));
        long began = Stopwatch.GetTimestamp();
        await Task.WhenAll([FillAsync(feed, client, 0, Ticks, Ticks), .. streams.Select(stream => stream.Take(Ticks).CountAsync().AsTask())]);
        Console.WriteLine($"{Subscribers} subscribers: {Subscribers * Ticks / Stopwatch.GetElapsedTime(began).TotalSeconds:N0} frames a second, sent and parsed");
    }

    private static async Task StateAsync(int keys)
    {
        var (app, client, feed) = await StartAsync();
        await using var running = app;
        using var http = new HttpClient { BaseAddress = new Uri(app.Urls.Single()) };
        long began = Stopwatch.GetTimestamp();
        await FillAsync(feed, client, 0, keys, keys);
        Console.WriteLine($"{keys:N0} keys: filled in {Stopwatch.GetElapsedTime(began).TotalMilliseconds:N0} ms");

        var (one, tick) = (new StateQuery().Where("account", "==", keys / 2), keys);
        foreach (var (name, query, ticksFirst) in new[]
        {
            ("one key", one, false),
            ("one key, after a tick", one, true),
            ("0.2% by two filters", new StateQuery().Where("symbol", "==", "S7").Where("price", ">=", 100), false),
            ("the top 10", new StateQuery().OrderBy("price", descending: true).Take(10), false),
            ("everything", new StateQuery(), false),
        })
        {
            var times = new List<double>();
            while (times.Count < 7)
            {
                began = Stopwatch.GetTimestamp();
                await (ticksFirst ? client.Positions.SendAsync(PositionOf(tick++, keys)) : Task.CompletedTask);
                await using var answer = await http.GetStreamAsync($"/api/v1/state/positions?query={Uri.EscapeDataString(query.ToString())}");
                await answer.CopyToAsync(Stream.Null);
                times.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
            }

            Console.WriteLine($"  {name}: {Median(times):N0} ms");
        }
    }

    private static async Task MemoryAsync()
    {
        const int Keys = 10_000, TicksPerQuery = 50_000, TicksPerLine = 1_000_000;
        var (app, client, feed) = await StartAsync();
        await using var running = app;
        long began = Stopwatch.GetTimestamp();
        for (int ticks = TicksPerQuery; ticks <= 10 * TicksPerLine; ticks += TicksPerQuery)
        {
            await FillAsync(feed, client, ticks - TicksPerQuery, TicksPerQuery, Keys);
            if (ticks % TicksPerLine == 0)
            {
                Console.WriteLine($"{ticks,10:N0} ticks on {Keys:N0} keys, {Stopwatch.GetElapsedTime(began).TotalSeconds:N0} s: process {Environment.WorkingSet >> 20} MiB, live objects {GC.GetTotalMemory(forceFullCollection: true) >> 20} MiB");
            }
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    private sealed class Feed : GatewayModule<Book>
    {
        public PushSource<Position> Source { get; private set; }

        public override void Connect(Book channels, TickGraph graph) => channels.Positions.Set((Source = graph.PushSource<Position>()).Edge);
    }
}

[Struct]
internal sealed partial record Position(int Account, string Symbol, decimal Price, long Size);

[Channels]
internal sealed partial class Book
{
    [Sendable]
    [State("account")]
    public partial GatewayChannel<Position> Positions { get; }
}
