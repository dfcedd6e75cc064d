using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using Tickwire.Gateway;
using Tickwire.Graph;

namespace Tickwire.Benchmarks;

/// <summary>Shows 10,000 ticks a second in a grid, a state and a chart, while it clicks and watches the memory of both sides.</summary>
internal static partial class DashboardReport
{
    private const int Periods = 10;

    /// <summary>Notes the time from each click's input to the frame after its handlers.</summary>
    private const string TimeClicks = "window.clicks = []; addEventListener('click', click => requestAnimationFrame(() => setTimeout(() => clicks.push(performance.now() - click.timeStamp))))";

    /// <summary>Gives the MiB of the page's JavaScript heap, and of the WebAssembly of Perspective's engine.</summary>
    private const string Heaps = """
        async () => {
            const info = await (await document.querySelector('perspective-viewer').getClient()).system_info();
            return [performance.memory.usedJSHeapSize, info.heap_size].map(bytes => (Number(bytes) / 2 ** 20).toFixed(1)).join(' / ');
        }
        """;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);

    public static async Task RunAsync()
    {
        var (builder, feed) = (WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0"]), new Feed());
        builder.Logging.ClearProviders();
        DashboardView[] views = [new() { Table = "fills" }, new() { Table = "state/fills" }, new() { Table = "fills", Chart = "Y Bar", GroupBy = ["symbol"], Columns = ["size"] }];
        builder.AddGateway<Floor>().AddModule(feed).AddDashboard(options => options.Layouts = [new() { Name = "Load", Views = views }]);
        await using var app = builder.Build();
        app.MapGateway();
        await app.StartAsync();

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Tests.Chromium.LaunchAsync(playwright, "--js-flags=--expose-gc", "--enable-precise-memory-info");
        var page = await browser.NewPageAsync();
        page.Console += (_, message) => Console.Write(message.Type == "error" ? message.Text + Environment.NewLine : "");
        await page.GotoAsync(app.Urls.Single());
        var newest = page.Locator("perspective-viewer[table=fills] regular-table tbody td:last-child").First;
        await newest.WaitForAsync();
        await page.EvaluateAsync(TimeClicks);

        Console.WriteLine("seconds  ticks/s  click median ms  click max ms  rows behind   renderer MiB  server heap MiB  server process MiB  script / engine MiB");
        for (int period = 1; period <= Periods; period++)
        {
            var (clock, before) = (Stopwatch.StartNew(), feed.Count);
            while (clock.Elapsed < Period)
            {
                await page.Locator("button[aria-label=Settings]").ClickAsync();
                await Task.Delay(500);
            }

            double rate = (feed.Count - before) / clock.Elapsed.TotalSeconds;
            long shown = long.Parse((await newest.TextContentAsync()).Replace(",", "", StringComparison.Ordinal), null), behind = feed.Count - shown;
            double[] clicks = [.. (await page.EvaluateAsync<double[]>("clicks.splice(0)")).Order()];

            // Garbage that waits for its collection is not growth.
            await Task.WhenAll(page.Workers.Select(worker => worker.EvaluateAsync<object>("gc()")).Append(page.RequestGCAsync()));
            Console.WriteLine($"{period * Period.TotalSeconds,7} {rate,8:F0} {clicks[clicks.Length / 2],16:F0} {clicks[^1],13:F0} {behind,12} {await RendererBytesAsync(browser) >> 20,14} "
                + $"{GC.GetTotalMemory(forceFullCollection: true) >> 20,16} {Environment.WorkingSet >> 20,19}  {await page.EvaluateAsync<string>(Heaps)}");
        }

        await app.StopAsync();
    }

    /// <summary>A renderer's resident memory has the page's heap, its workers' and their WebAssembly.</summary>
    private static async Task<long> RendererBytesAsync(IBrowser browser)
    {
        await using var session = await browser.NewBrowserCDPSessionAsync();
        return (await session.SendAsync("SystemInfo.getProcessInfo")).Value.GetProperty("processInfo").EnumerateArray()
            .Where(process => process.GetProperty("type").ValueEquals("renderer")).Max(process => Process.GetProcessById(process.GetProperty("id").GetInt32()).WorkingSet64);
    }

    [Struct]
    internal sealed partial record Fill(string Symbol, string Order, decimal Price, long Size, long Number);

    [Channels]
    internal sealed partial class Floor
    {
        [State("symbol")]
        public partial GatewayChannel<Fill> Fills { get; }
    }

    private sealed class Feed : GatewayModule<Floor>
    {
        private long _count;

        public long Count => Volatile.Read(ref _count);

        // Each has text of its own, which is what an engine's dictionary of strings would keep for ever.
        public override void Connect(Floor channels, TickGraph graph) => channels.Fills.Set(graph.Timer(TimeSpan.FromMicroseconds(100)).Select(_ => Interlocked.Increment(ref _count))
            .Select(number => new Fill($"S{number % 20}", $"order-{number}", 100 + (number % 997 / 100m), number % 1009, number)));
    }
}
