namespace Tickwire.Tests;

[Collection(nameof(Browser))]
public class ShellTests(Browser browser)
{
    private const string Logo = """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>""";

    [SkippableFact]
    public async Task AVisitorLogsInWithTheKeyAndShutsDownOnlyAfterConfirming()
    {
        await using var site = await Site.StartAsync(_ => { }, ["--Gateway:Access:ApiKeys=a key&more"]);
        await browser.VisitAsync(site.Address, async page =>
        {
            await LogInAsync("wrong");
            await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("That key is not valid.");
            await LogInAsync("a key&more");
            await page.Button("Settings").ClickAsync();
            await page.Link("Log out").ClickAsync();
            await LogInAsync("a key&more");
            await Expect(page.Control("Connection")).ToHaveTextAsync("Live");
            Assert.Equal(site.Address.AbsoluteUri, page.Url);

            await page.Button("Settings").ClickAsync();
            await page.Button("Shut down").ClickAsync();
            await page.Button("Cancel").ClickAsync();
            Assert.False(site.App.Lifetime.ApplicationStopping.IsCancellationRequested);
            await ShutDownAsync(page);
            await Expect(page.Control("Connection")).ToHaveTextAsync("Reconnecting");
            Assert.True(site.App.Lifetime.ApplicationStopping.IsCancellationRequested);

            async Task LogInAsync(string key)
            {
                await page.GetByLabel("API key").FillAsync(key);
                await page.Button("Log in").ClickAsync();
            }
        }, refusals: [403]);
    }

    [SkippableFact]
    public async Task OptionsRelabelThePage()
    {
        var asked = new TaskCompletionSource();
        await using var site = await Site.StartAsync(
            options =>
            {
                (options.Title, options.HeaderLogo, options.FooterLogo, options.Tables) = ("Acme", "logo.svg", "logo.svg", ChannelSelection.Of("orders"));
                options.ExtraSettingsButtons = [new() { Label = "Runbook", Href = "outputs/runbook.html" }];
                options.Shutdown = _ => Task.FromResult(asked.TrySetResult());
            },
            files: [("logo.svg", Logo)]);
        await browser.VisitAsync(site.Address, async page =>
        {
            await Expect(page).ToHaveTitleAsync("Acme");
            await Expect(page.Locator("header img")).ToHaveJSPropertyAsync("naturalWidth", 40);
            await Expect(page.Locator("footer img")).ToHaveJSPropertyAsync("naturalWidth", 40);
            await Expect(page.Choice("Add a table").Locator("option")).ToHaveTextAsync(["Add a table", "orders"]);
            await page.Button("Settings").ClickAsync();
            await Expect(page.Link("Runbook")).ToHaveAttributeAsync("href", $"{site.Address}outputs/runbook.html");
            await Expect(page.Link("API console")).ToHaveAttributeAsync("href", $"{site.Address}docs");
            await ShutDownAsync(page);
            await Expect(page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
            Assert.Equal((true, false), (asked.Task.IsCompleted, site.App.Lifetime.ApplicationStopping.IsCancellationRequested));
        });
    }

    [SkippableFact]
    public async Task AUsersModuleWinsOverTheOptions()
    {
        const string Module = """
            export default ({ React }) => ({
              title: "From a module",
              headerLogo: React.createElement("em", null, "Logo"),
              processTables: (layouts, tables) => ({ Last: [{ table: tables.at(-1) }], ...layouts }),
              extraSettingsButtons: [{ label: "Ring", onClick: () => { document.title = "Rung"; } }],
              shutdown: () => { throw new Error("Not during market hours."); },
            });
            """;
        await using var site = await Site.StartAsync(options => (options.Title, options.Script) = ("From options", "brand.js"), files: [("brand.js", Module)]);
        await browser.VisitAsync(site.Address, async page =>
        {
            await Expect(page.Locator(".brand")).ToHaveTextAsync("LogoFrom a module");
            await Expect(page.Locator("perspective-viewer")).ToHaveAttributeAsync("table", "state/quotes");
            await page.Button("Settings").ClickAsync();
            await page.Button("Ring").ClickAsync();
            await Expect(page).ToHaveTitleAsync("Rung");
            await ShutDownAsync(page);
            await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Not during market hours.");
        });
    }

    private static async Task ShutDownAsync(IPage page)
    {
        await page.Button("Shut down").ClickAsync();
        await page.GetByRole(AriaRole.Dialog).GetByText("Shut down", new() { Exact = true }).ClickAsync();
    }
}
