namespace Tickwire.Tests;

[Collection(nameof(Browser))]
public class LedgerTests(Browser browser)
{
    [SkippableFact]
    public async Task OnePartyCreatesAContractAndAnotherExercisesItsChoice()
    {
        await using var site = await Site.StartAsync(_ => { });
        await browser.VisitAsync(new Uri(site.Address, "#/ledger"), async page =>
        {
            await page.Button("alice").ClickAsync();
            await page.Button("New contract").ClickAsync();
            foreach (var (path, text) in new[] { ("seller", "alice"), ("buyer", "b*b"), ("item", "<script>x</script>"), ("quantity", "9007199254740993"), ("price", "0.12345678901") })
            {
                await page.TypeInAsync(path, text);
            }

            await CreateAsync(page.Field("price"), "at most 10 decimal places");
            await page.TypeInAsync("price", "0");
            await CreateAsync(page.Field("buyer"), "party's name");
            await page.TypeInAsync("buyer", "bob");
            await CreateAsync(page.Control("New Offer"), "IsPriced");
            await page.TypeInAsync("price", "123456789012345.0123456789");
            await page.Button("Create").ClickAsync();
            await Expect(page.Contracts().Locator("td")).ToHaveTextAsync(["alice", "bob", "<script>x</script>", "9007199254740993", "123456789012345.0123456789"]);

            await page.Choice("Party").SelectOptionAsync("bob");
            await Expect(page.Choice("Party")).ToHaveValueAsync("bob");
            await page.Contracts().ClickAsync();
            await page.Button("Add an item").ClickAsync();
            await page.TypeInAsync("legs.0.ratio", "2");
            await page.Button("Accept").ClickAsync();
            await Expect(page.Success()).ToContainTextAsync("created Deal #1:1");
            await Expect(page.Contracts()).ToHaveCountAsync(0);
            await page.GetByLabel("Show archived").CheckAsync();
            await Expect(page.Contracts("Archived")).ToContainTextAsync(["#0:0"]);
            await page.Button("Deal").ClickAsync();
            await Expect(page.Contracts()).ToContainTextAsync(["1 item"]);

            async Task CreateAsync(ILocator place, string problem)
            {
                await page.Button("Create").ClickAsync();
                await Expect(place.GetByRole(AriaRole.Alert)).ToContainTextAsync(problem);
            }
        }, refusals: [400, 400]);
    }

    [SkippableFact]
    public async Task APastedTokenShowsItsPartysContractsAPageAtATime()
    {
        var (carol, dave) = (new Party("carol"), new Party("dave"));
        await using var site = await Site.StartAsync(options => options.Ledger = new());
        Task OfferAsync(Party seller, string item) => site.Ledger.SubmitAsync(seller, Command.Create(new Offer(seller, seller, item, 1, 1)));
        await OfferAsync(carol, "oldest");
        await Task.WhenAll(Enumerable.Range(0, 99).Select(_ => OfferAsync(carol, "more")));
        await browser.VisitAsync(new Uri(site.Address, "#/ledger"), async page =>
        {
            await UseAsync(site.Ledger.CreateToken(carol)[..^4] + "AAAA");
            await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The token cannot be verified.");
            await UseAsync(site.Ledger.CreateToken(carol));
            await Expect(page.Contracts()).ToHaveCountAsync(100);

            await OfferAsync(carol, "newest");
            await OfferAsync(dave, "hidden");
            await Expect(page.Contracts().First).ToContainTextAsync("newest");
            await page.Button("Older").ClickAsync();
            await Expect(page.Contracts()).ToHaveTextAsync([new System.Text.RegularExpressions.Regex("oldest")]);

            async Task UseAsync(string token)
            {
                await page.Control("Token").FillAsync(token);
                await page.Button("Use this token").ClickAsync();
            }
        }, refusals: [401]);
    }
}
