using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

/// <summary>Runs Chromium, with every name but loopback's unresolvable.</summary>
public sealed class BrowserTests : IDisposable
{
    private static readonly string Chromium = Repository.FindProgram("chromium", "chromium-browser", "google-chrome");

    private readonly string _profile = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => _ = Record.Exception(() => Directory.Delete(_profile, recursive: true));

    [SkippableTheory]
    [InlineData("docs")]
    [InlineData("redoc")]
    public async Task TheApisDocsRenderOffline(string page)
    {
        await using var server = await StartAsync(options => (options.Serve, options.Access.ApiKeys) = (ChannelSelection.Of("example"), ["key"]));
        Assert.Contains("The last tick: last/example", await OpenAsync($"{server.Address}{page}?token=key", "--virtual-time-budget=20000"));
    }

    [SkippableTheory]
    [InlineData(false, "refused")]
    [InlineData(true, "subscribed")]
    public async Task APageOfAnotherOriginCanActOnlyIfItIsAllowed(bool isAllowed, string expected)
    {
        var (builder, done) = (WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0"]), new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously));
        builder.Logging.ClearProviders();
        await using var site = builder.Build();

        // The image holds up the page's load, and so the browser's exit, until the script has reported.
        site.MapGet("/", (string api) => Results.Content($$"""
            <img src="/wait"><script type="module">
            await fetch("http://{{api}}/send/example", { method: "POST", mode: "no-cors", body: '{"x":1}' });
            if ({{(isAllowed ? 0 : 1)}}) await fetch("http://{{api}}/controls/shutdown", { method: "POST", mode: "no-cors" });
            const socket = new WebSocket("ws://{{api}}/stream");
            socket.onopen = () => socket.send('{"action":"subscribe","channel":"example","id":1}');
            socket.onmessage = () => fetch("/report/subscribed");
            socket.onerror = () => fetch("/report/refused");
            </script>
            """, "text/html"));
        site.MapGet("/wait", () => done.Task.WaitAsync(Patience));
        site.MapGet("/report/{result}", (string result) => done.TrySetResult(result));
        await site.StartAsync();

        await using var server = await StartAsync(options => options.Access.AllowedOrigins = isAllowed ? [site.Urls.Single()] : []);
        await OpenAsync($"{site.Urls.Single()}/?api={server.Address.Authority}/api/v1");
        Assert.Equal((expected, isAllowed ? "[{'x':1}]" : "[]"), (await done.Task.WaitAsync(Patience), await server.BareAsync("last/example")));
        Assert.False(server.App.Lifetime.ApplicationStopping.IsCancellationRequested);
    }

    private async Task<string> OpenAsync(string url, params string[] flags)
    {
        Needs.That(Chromium is not null, "Chromium");
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--no-proxy-server", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", $"--user-data-dir={_profile}", "--dump-dom", .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [], .. flags, url,
        ];
        using var browser = Process.Start(new ProcessStartInfo(Chromium, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        try
        {
            browser.BeginErrorReadLine();
            return await browser.StandardOutput.ReadToEndAsync().WaitAsync(Patience * 2);
        }
        finally
        {
            browser.Kill(entireProcessTree: true);
        }
    }
}
