using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

[Collection(nameof(Browser))]
public sealed class LibraryTests(Browser browser) : IDisposable
{
    private static readonly string Sources = Path.Combine(Repository.Root, "src", "Runtime", "Dashboard", "Web");

    private readonly string _project = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_project, recursive: true);

    /// <summary>The manual's example is type-checked and bundled against the packed library, and served from an origin of its own.</summary>
    [SkippableFact]
    public async Task AProjectOfItsOwnUsesThePackedLibrary()
    {
        Browser.Require();
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        using var files = new PhysicalFileProvider(_project);
        await using var host = builder.Build();
        host.UseFileServer(new FileServerOptions { FileProvider = files });
        await host.StartAsync();

        await using var site = await Site.StartAsync(_ => { }, [$"--Gateway:Access:AllowedOrigins={host.Urls.Single()}"]);
        Build(File.ReadAllText(Path.Combine(Repository.Root, "docs", "dashboard.md")).Split("```tsx")[1].Split("```")[0].Replace("http://localhost:5000", site.Address.AbsoluteUri, StringComparison.Ordinal));
        await site.SendAsync("quotes", "{'symbol':'VOD.L'}");
        await browser.VisitAsync(new Uri(host.Urls.Single()), async page =>
        {
            await Expect(page.Locator(".brand strong")).ToHaveTextAsync("ACME");
            await Expect(page.Rows("quotes")).ToContainTextAsync(["VOD.L"]);
            await page.Button("Settings").ClickAsync();
            await Expect(page.Locator(".menu > *")).ToHaveTextAsync(["Help"]);
        });
    }

    private void Build(string program)
    {
        string npm = Repository.FindProgram(OperatingSystem.IsWindows() ? "npm.cmd" : "npm"), modules = Path.Combine(Sources, "node_modules");
        Shell.Succeed(Sources, npm, "run", "--silent", "library");
        string package = Shell.Succeed(_project, npm, "pack", "--silent", Path.Combine(Sources, "..", "obj", "npm")).Trim();
        File.WriteAllText(Path.Combine(_project, "package.json"), """{ "type": "module" }""");
        File.WriteAllText(Path.Combine(_project, "main.tsx"), program);
        File.WriteAllText(Path.Combine(_project, "css.d.ts"), """declare module "*.css";""");
        File.WriteAllText(Path.Combine(_project, "index.html"), """<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="main.css"><div id="root"></div><script type="module" src="main.js"></script>""");

        // React and the tools are the copies that the build has installed, so that this needs no network.
        string[] others = ["react", "react-dom", "@types/react", "@types/react-dom", "esbuild", "typescript"];
        Shell.Succeed(_project, npm, ["install", "--offline", "--ignore-scripts", "--no-audit", "--no-fund", "--silent", $"./{package}", .. others.Select(name => Path.Combine(modules, name))]);
        Shell.Succeed(_project, npm, "exec", "--offline", "--", "tsc", "--noEmit", "--strict", "--jsx", "react-jsx", "main.tsx", "css.d.ts");
        Shell.Succeed(_project, npm, "exec", "--offline", "--", "esbuild", "main.tsx", "--bundle", "--format=esm", "--jsx=automatic", "--outdir=.", "--log-level=warning");
    }
}
