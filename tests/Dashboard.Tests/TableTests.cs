using System.Text.RegularExpressions;

namespace Tickwire.Tests;

[Collection(nameof(Browser))]
public class TableTests(Browser browser)
{
    private const string Markup = "<script>window.ran=1</script><img src=x onerror=window.ran=1>";

    [SkippableFact]
    public async Task TicksArriveInBoundedTablesAndInTheGraph()
    {
        await using var site = await Site.StartAsync(options => options.MaxRows = 3);
        await site.SendAsync("quotes", "{'symbol':'EARLY','price':1.23456}");
        await browser.VisitAsync(site.Address, async page =>
        {
            await Expect(page.Rows("quotes")).ToHaveTextAsync([new Regex(@"EARLY\s*1\.23456$")]);
            await site.SendAsync("quotes", "[{'symbol':'A','price':101},{'symbol':'B','price':3000000000},{'symbol':'A'}]");

            // The last takes the place of the first, and must not keep its price.
            await Expect(page.Rows("quotes")).ToHaveTextAsync([new Regex("A-?$"), new Regex(@"B3,000,000,000\.00$"), new Regex(@"A101\.00$")]);
            await Expect(page.Rows("dear")).ToHaveTextAsync([new Regex("B3"), new Regex(@"A101\.00$")]);
            await Expect(page.Rows("state/quotes")).ToHaveTextAsync([new Regex("A-?$"), new Regex(@"B3,000,000,000\.00$"), new Regex("EARLY")]);

            await page.Link("Graph").ClickAsync();
            await Expect(page.Locator("svg .module")).ToHaveTextAsync(["Screen"]);
            await site.SendAsync("orders/Buy", "{}");
            await Expect(page.Control("Channels").Locator("tbody tr").Filter(new() { HasText = "orders" })).ToHaveTextAsync(new Regex(@"orders[0-9.]+/s1Order basket"));
        });
    }

    [SkippableFact]
    public async Task MarkupInARecordStaysTextInGridsAndCharts()
    {
        DashboardView Chart(string name) => new() { Table = "dear", Title = Markup, Chart = name, GroupBy = ["symbol"], SplitBy = name == "Y Bar" ? ["symbol"] : null, Columns = ["price"] };
        await using var site = await Site.StartAsync(options => (options.Title, options.Layouts) = (Markup, [new() { Name = Markup, Views = [new() { Table = "quotes" }, Chart("Y Bar"), Chart("Treemap")] }]));
        await site.SendAsync("quotes", $"[{{'symbol':'{Markup}','price':200}},{{'symbol':'plain','price':300}}]");
        await browser.VisitAsync(site.Address, async page =>
        {
            await Expect(page.Rows("quotes").Last).ToContainTextAsync(Markup);
            await Expect(page.Locator("h1")).ToHaveTextAsync(Markup);
            await Expect(page.Locator(".legend .cell title").First).ToContainTextAsync(Markup);
            await site.SendAsync("quotes", "{'symbol':'later','price':400}");
            await Expect(page.Locator(".x-axis .tick").Filter(new() { HasText = "later" })).ToBeAttachedAsync();
            await Expect(page.Locator("perspective-viewer-d3fc-treemap text").First).ToBeAttachedAsync();
            Assert.Equal((0, false), (await page.Locator("body img, body script").CountAsync(), await page.EvaluateAsync<bool>("'ran' in window")));
        });
    }

    [SkippableFact]
    public async Task ASavedLayoutAndTheThemeOutlastAReloadAndADownloadedOneCanBeServed()
    {
        string layout = null;
        await using var site = await Site.StartAsync(options => options.Layouts = [new() { Name = "One", Views = [new() { Table = "quotes", GroupBy = ["symbol"], Columns = ["price"], Aggregates = new Dictionary<string, string> { ["price"] = "avg" } }] }]);
        await site.SendAsync("quotes", "[{'symbol':'A','price':1},{'symbol':'A','price':2}]");
        await browser.VisitAsync(site.Address, async page =>
        {
            await Expect(page.Rows("quotes").Last).ToHaveTextAsync("A1.50");
            await page.Choice("Add a table").SelectOptionAsync("orders");
            await page.Button("Save layout").ClickAsync();
            await page.Control("Name").FillAsync("Mine");
            await page.Button("Save").ClickAsync();
            await Expect(page.Choice("Layout")).ToHaveValueAsync("Mine");
            await page.Link("Graph").ClickAsync();
            await page.Button("Use the dark theme").ClickAsync();
            await page.Link("Tables").ClickAsync();
            await Expect(page.Viewer("quotes")).ToHaveAttributeAsync("theme", "Pro Dark");

            await page.ReloadAsync();
            await Expect(page.Viewer("orders")).ToHaveAttributeAsync("theme", "Pro Dark");
            await Expect(page.Rows("quotes").Last).ToHaveTextAsync("A1.50");
            layout = await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => page.Button("Download layout").ClickAsync())).PathAsync());
            await page.Button("Delete layout").ClickAsync();
            await Expect(page.Locator("perspective-viewer")).ToHaveCountAsync(1);
        });

        await using var other = await Site.StartAsync(options => options.Layouts = [new() { Name = "Theirs", File = "mine.json" }], files: [("mine.json", layout)]);
        await other.SendAsync("orders/Sell", "{'size':7}");
        await browser.VisitAsync(other.Address, page => Expect(page.Rows("orders")).ToContainTextAsync(["Sell"]));
    }

    [SkippableFact]
    public async Task ThePageSurvivesARestartAndTakesUpNewOptions()
    {
        var site = await Site.StartAsync(_ => { });
        string[] samePort = [$"--urls=http://127.0.0.1:{site.Address.Port}"];
        try
        {
            await browser.VisitAsync(site.Address, async page =>
            {
                foreach (var (symbol, rows) in new[] { ("FIRST", 10_000), ("SECOND", 50) })
                {
                    await site.SendAsync("quotes", $"{{'symbol':'{symbol}'}}");
                    await Expect(page.Rows("quotes")).ToHaveTextAsync([new Regex(symbol)]);
                    await site.DisposeAsync();
                    await Expect(page.Control("Connection")).ToHaveTextAsync("Reconnecting");
                    await page.Button("Retry now").ClickAsync();
                    site = await Site.StartAsync(options => options.MaxRows = rows, samePort);
                    await Expect(page.Control("Connection")).ToHaveTextAsync("Live");
                }

                await site.SendAsync("quotes", "{'symbol':'THIRD'}");
                await Expect(page.Rows("quotes")).ToHaveTextAsync([new Regex("THIRD")]);
                await Expect(page.Locator("footer")).ToContainTextAsync("Up to 50 rows");
            });
        }
        finally
        {
            await site.DisposeAsync();
        }
    }
}
