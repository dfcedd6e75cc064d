namespace Tickwire.Tests;

/// <summary>The machine's own Chromium, since Playwright's would be a download.</summary>
internal static class Chromium
{
    public static string Program { get; } = Repository.FindProgram("chromium", "chromium-browser", "google-chrome");

    /// <summary>Starts it with every name unresolvable, so that it can reach only 127.0.0.1.</summary>
    public static Task<Microsoft.Playwright.IBrowser> LaunchAsync(Microsoft.Playwright.IPlaywright playwright, params string[] flags) =>
        playwright.Chromium.LaunchAsync(new() { ExecutablePath = Program, Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", .. flags] });
}
