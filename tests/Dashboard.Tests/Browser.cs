using System.Collections.Concurrent;

namespace Tickwire.Tests;

/// <summary>One Chromium for all the tests of its collection. Each visit has a profile of its own.</summary>
public sealed class Browser : IAsyncLifetime
{
    private const int PatienceMilliseconds = 60_000;

    private IPlaywright _playwright;
    private IBrowser _browser;

    public static bool HasFrontEnd => typeof(Dashboard).Assembly.GetManifestResourceNames().Length > 0;

    /// <summary>Skips a test that cannot run here. One that prepares much calls this first.</summary>
    public static void Require()
    {
        Needs.That(HasFrontEnd, "Node when it is built");
        Needs.That(Chromium.Program is not null, "Chromium");
    }

    /// <summary>Opens a page and uses it. It fails if there was an error on the console, or a request to another host.</summary>
    /// <param name="address">The page, on loopback.</param>
    /// <param name="use">The test.</param>
    /// <param name="refusals">The statuses of the requests that the test has had refused, in order. Chromium itself logs each as an error.</param>
    public async Task VisitAsync(Uri address, Func<IPage, Task> use, params int[] refusals)
    {
        Require();
        Assert.True(address.IsLoopback, $"{address} is not on loopback.");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await Chromium.LaunchAsync(_playwright);
        await using var profile = await _browser.NewContextAsync(new() { Locale = "en-US", ViewportSize = new() { Width = 1366, Height = 768 } });
        profile.SetDefaultTimeout(PatienceMilliseconds);
        SetDefaultExpectTimeout(PatienceMilliseconds);

        // A request that the page's policy blocks is an error on the console.
        var (page, faults) = (await profile.NewPageAsync(), new ConcurrentQueue<string>());
        profile.Request += (_, request) => Check(request.Url);
        page.WebSocket += (_, socket) => Check(socket.Url);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        try
        {
            await page.GotoAsync(address.AbsoluteUri);
            await use(page);
        }
        catch (Exception error) when (error is PlaywrightException or TimeoutException && !faults.IsEmpty)
        {
            throw new InvalidOperationException($"The page had faults: {string.Join('\n', faults)}", error);
        }

        Assert.True(faults.Count == refusals.Length && faults.Zip(refusals, (fault, status) => fault.Contains($"responded with a status of {status}", StringComparison.Ordinal)).All(fits => fits), string.Join('\n', faults));

        void Check(string url) => Note(url.Split(':')[0] is not ("data" or "blob") && new Uri(url).Host != address.Host, $"A request to {url}");

        void Note(bool isFault, string text)
        {
            if (isFault)
            {
                faults.Enqueue(text);
            }
        }
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;
