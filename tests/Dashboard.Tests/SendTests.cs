namespace Tickwire.Tests;

[Collection(nameof(Browser))]
public class SendTests(Browser browser)
{
    [SkippableFact]
    public async Task AFormShowsErrorsBesideTheirFieldsAndSendsEveryDigit()
    {
        await using var site = await Site.StartAsync(options => options.Layouts = [new() { Name = "Orders", Views = [new() { Table = "orders" }] }]);
        await browser.VisitAsync(site.Address, async page =>
        {
            await page.Button("Send a record").ClickAsync();
            await page.Choice("Channel").SelectOptionAsync("orders");
            await page.Choice("Key").SelectOptionAsync("Sell");
            await page.Button("Add legs").ClickAsync();
            await page.TypeInAsync("size", "1.5");
            await page.Button("Send").ClickAsync();
            await Expect(page.Field("size").GetByRole(AriaRole.Alert)).ToHaveTextAsync("Enter a whole number.");
            await Expect(page.Control("size")).ToBeFocusedAsync();

            // Only the server knows these two limits.
            await page.TypeInAsync("size", "9223372036854775807");
            foreach (var (path, wrong, right) in new[] { ("legs.0.ratio", "3000000000", "3"), ("limit", "0.12345678901234567890123456789012", "1234567890.123456789012345670") })
            {
                await page.TypeInAsync(path, wrong);
                await page.Button("Send").ClickAsync();
                await Expect(page.Field(path).GetByRole(AriaRole.Alert)).ToBeVisibleAsync();
                await page.TypeInAsync(path, right);
            }

            await page.Choice("side").SelectOptionAsync("Buy");
            await page.Choice("isUrgent").SelectOptionAsync("false");
            await page.Button("Add weights").ClickAsync();
            await page.TypeInAsync("weights.0.key", "a");
            await page.TypeInAsync("weights.0.value", "NaN");
            await page.Button("Add parent").ClickAsync();
            await page.TypeInAsync("parent.size", "-9007199254740993");
            await page.Button("Send").ClickAsync();
            await Expect(page.Success()).ToContainTextAsync("9223372036854775807");
            await Expect(page.Rows("orders")).ToContainTextAsync(["Sell"]);
            Assert.EndsWith(
                """ "size":9223372036854775807,"limit":1234567890.123456789012345670,"side":"Buy","isUrgent":false,"legs":[{"ratio":3}],"weights":{"a":"NaN"},"parent":{"size":-9007199254740993}}]""".Trim(),
                await site.Http.GetStringAsync("api/v1/last/orders/Sell"));

            await page.Choice("Channel").SelectOptionAsync("instruments");
            await page.Choice("Type").SelectOptionAsync("bond");
            await page.TypeInAsync("0.matures", "2031-05-06");
            await page.Button("Send").ClickAsync();
            await Expect(page.Success()).ToContainTextAsync("2031-05-06");

            await page.Button("Edit as JSON").ClickAsync();
            await page.Control("JSON").FillAsync("""[{"name":"one"},{"nme":"two"}]""");
            await page.Button("Send").ClickAsync();
            await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("unknown member 'nme'");
        });
    }
}
