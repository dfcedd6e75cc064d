using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Tickwire.Tests;

[Collection(nameof(Browser))]
public class SampleTests(Browser browser)
{
    [SkippableFact]
    public async Task AnOrderSentInTheBrowserIsEncryptedBookedAndAffirmed()
    {
        Browser.Require();
        using var folder = new Scratch();
        string program = Path.Combine(Repository.Root, "samples", "Allocations", "bin", typeof(SampleTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration, "net10.0", "Allocations.dll");
        using var sample = Process.Start(new ProcessStartInfo("dotnet", [program, "--urls=http://127.0.0.1:0", "--Feed:Enabled=false"]) { WorkingDirectory = folder.Root, RedirectStandardOutput = true });
        try
        {
            await browser.VisitAsync(await AddressOfAsync(sample), async page =>
            {
                await page.Button("Send a record").ClickAsync();
                await page.Choice("side").SelectOptionAsync("Sell");
                foreach (var (path, text) in new[] { ("symbol", "VOD"), ("quantity", "300"), ("price", "71.5"), ("account", "ACC-7") })
                {
                    await page.TypeInAsync(path, text);
                }

                await page.Button("Send").ClickAsync();
                await Expect(page.Rows("state/positions")).ToContainTextAsync(["-300"]);
                await Expect(page.Rows("fills")).ToContainTextAsync(["ACC-7"]);
                await Expect(page.Rows("stored")).ToContainTextAsync(["enc:"]);

                await page.ReloadAsync();
                await page.Link("Ledger").ClickAsync();
                await page.Button("broker").ClickAsync();
                await page.Button("ProposeBilateralAllocation").ClickAsync();
                await page.Contracts().Filter(new() { HasText = "VOD" }).ClickAsync();
                await page.Button("Affirm").ClickAsync();
                await Expect(page.Success()).ToContainTextAsync("created BilateralAllocation");
                await page.Button("BilateralAllocation").ClickAsync();
                await Expect(page.Contracts()).ToContainTextAsync(["Accepted"]);
            });
        }
        finally
        {
            sample.Kill();
            await sample.WaitForExitAsync();
        }
    }

    private static async Task<Uri> AddressOfAsync(Process sample)
    {
        var listening = Match.Empty;
        while (!listening.Success)
        {
            listening = Regex.Match(await sample.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("The sample has ended."), @"(?<=listening on: )http://127\.0\.0\.1:\d+");
        }

        _ = sample.StandardOutput.ReadToEndAsync();
        return new Uri(listening.Value);
    }
}
