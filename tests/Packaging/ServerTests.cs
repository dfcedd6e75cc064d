using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Tickwire.Tests;

/// <summary>Runs the manual's programs as processes: its servers from their packages, and its curl and Python against them.</summary>
[Collection(nameof(SharedWorkspace))]
public partial class ServerTests(Workspace workspace)
{
    [Fact]
    public async Task TheManualsGatewayRunsFromItsPackageAlone()
    {
        string folder = workspace.AddProject("Served", workspace.ReferenceTo("Gateway"), Manual.Blocks("gateway.md", "csharp")[0], "Microsoft.NET.Sdk.Web");
        await File.WriteAllTextAsync(Path.Combine(folder, "gateway.yaml"), Manual.Blocks("gateway.md", "yaml")[0], System.Text.Encoding.Unicode);
        Shell.Succeed(folder, "dotnet", "publish", "-o", "out");
        await ServeAsync(folder, "out/Served.dll", ["--config", "gateway.yaml"], async (http, _) =>
        {
            (await http.PostAsync("send/orders", new StringContent("""{"symbol":"VOD.L","size":5000}"""))).EnsureSuccessStatusCode();
            Assert.Contains("\"size\":5000", await http.GetStringAsync("state/orders"));
            Assert.Contains("\"size\":5000", await http.GetStringAsync("last/large_orders"));
        });

        var (exitCode, output) = Shell.Run(folder, "dotnet", "out/Served.dll", "--Gateway:Modules:Screen:Limt=1");
        Assert.NotEqual(0, exitCode);
        Assert.Contains("Gateway:Modules:Screen:Limt: There is no such setting", output);
    }

    [SkippableFact]
    public async Task TheManualsDashboardRunsFromItsPackageAlone()
    {
        Needs.That(Workspace.HasNode, "Node");
        string folder = workspace.AddProject("Shown", workspace.ReferenceTo("Dashboard"), Manual.Blocks("dashboard.md", "csharp")[0], "Microsoft.NET.Sdk.Web");
        Shell.Succeed(folder, "dotnet", "publish", "-o", "out");
        await ServeAsync(folder, "out/Shown.dll", [], async (http, _) =>
            Assert.Contains("perspective-viewer", await http.GetStringAsync((await http.GetStringAsync("/")).Split("src=\"")[1].Split('"')[0])));
    }

    [Fact]
    public void TheDashboardIsNotPackedWithoutItsFrontEnd()
    {
        var (exitCode, output) = Shell.Run(workspace.Root, "dotnet", "pack", "clone/src/Runtime/Dashboard", "-o", "refused", "-p:BuildFrontEnd=false", Workspace.HasNode ? "--no-build" : "-p:RunAnalyzers=false");
        Assert.NotEqual(0, exitCode);
        Assert.Contains("cannot be packed without its front end. Install Node", output);
    }

    [SkippableFact]
    public async Task TheManualsLedgerRunsFromItsPackageAlone()
    {
        Needs.That(Shell.Has("curl") && Shell.Has("sh"), "curl");
        string folder = workspace.AddProject("Notes", workspace.ReferenceTo("Ledger"), Manual.Blocks("ledger-api.md", "csharp")[0], "Microsoft.NET.Sdk.Web");
        Shell.Succeed(folder, "dotnet", "publish", "-o", "out");
        Assert.Contains("set Ledger:JwtSecret", Shell.Run(folder, "dotnet", "out/Notes.dll").Output);

        string secret = Guid.NewGuid().ToString();
        await RunAsync(folder, "out/Notes.dll", [$"--Ledger:JwtSecret={secret}"], (_, address) =>
        {
            AssertPrints("sh", $"export Ledger__JwtSecret={secret} PATH=\"{Path.GetDirectoryName(workspace.InstallTool())}:$PATH\"\n{Manual.Blocks("ledger-api.md", "sh")[0]}", address);
            return Task.CompletedTask;
        });
    }

    [SkippableFact]
    public async Task TheManualsProxyRunsFromItsPackageAlone()
    {
        Needs.That(Shell.Has("curl") && Shell.Has("sh"), "curl");
        string folder = workspace.AddProject("Proxied", workspace.ReferenceTo("Proxy"), Manual.Blocks("proxy-interceptors.md", "csharp")[0]);
        Shell.Succeed(folder, "dotnet", "publish", "-o", "out");

        // The admin API works while the cluster does not answer.
        using var silent = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        silent.Start();
        string password = Guid.NewGuid().ToString();
        string[] settings = [$"--KAFKA_BOOTSTRAP_SERVERS={silent.LocalEndpoint}", "--GATEWAY_PORT_START=0", "--GATEWAY_HTTP_PORT=0", $"--GATEWAY_ADMIN_API_USERS=[{{username: admin, password: {password}, admin: true}}]"];
        await RunAsync(folder, "out/Proxied.dll", settings, (_, address) =>
        {
            AssertPrints("sh", $"PASSWORD={password}\n{Manual.Blocks("proxy-api.md", "sh")[0].Replace("localhost:8888", address.Authority, StringComparison.Ordinal)}", address);
            Assert.Contains("acme.Stamp", Shell.Succeed(folder, "curl", "-su", $"admin:{password}", $"{address}gateway/v2/plugin"));
            return Task.CompletedTask;
        });
    }

    [SkippableTheory]
    [InlineData("sh")]
    [InlineData("python")]
    public async Task TheManualsCallsPrintWhatTheirCommentsSay(string language)
    {
        string program = language == "sh" ? (Shell.Has("curl") && Shell.Has("sh") ? "sh" : null)
            : ((string[])["python3", "/usr/bin/python3"]).FirstOrDefault(python => Shell.Has(python) && Shell.Run(Repository.Root, python, "-c", "import websockets").ExitCode == 0);
        Needs.That(program is not null, language == "sh" ? "curl" : "Python with its package websockets");
        string configuration = typeof(ServerTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        await ServeAsync(Path.Combine(Repository.Root, "samples", "Gateway"), $"bin/{configuration}/net10.0/Gateway.dll", [], (_, address) =>
        {
            AssertPrints(program, string.Concat(Manual.Blocks("gateway-api.md", language)), address);
            return Task.CompletedTask;
        });
    }

    private static void AssertPrints(string interpreter, string script, Uri address)
    {
        script = script.Replace("localhost:5000", address.Authority, StringComparison.Ordinal);
        string expected = string.Join(@"\s*", Printed().Matches(script).Select(line => Regex.Escape(line.Groups[1].Value).Replace(@"\.\.\.", ".*?", StringComparison.Ordinal)));
        Assert.Matches($@"^{expected}\s*$", Shell.Succeed(Repository.Root, interpreter, "-c", script));
    }

    /// <summary>Starts a gateway, uses it, and shuts it down through its control.</summary>
    private static Task ServeAsync(string folder, string program, string[] arguments, Func<HttpClient, Uri, Task> use) => RunAsync(folder, program, arguments, async (process, address) =>
    {
        var rest = process.StandardOutput.ReadToEndAsync();
        using var http = new HttpClient { BaseAddress = new Uri(address, "api/v1/") };
        await use(http, address);
        (await http.PostAsync("controls/shutdown", null)).EnsureSuccessStatusCode();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, await rest);
    });

    private static async Task RunAsync(string folder, string program, string[] arguments, Func<Process, Uri, Task> use)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", [program, "--urls", "http://127.0.0.1:0", .. arguments]) { WorkingDirectory = folder, RedirectStandardOutput = true });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        try
        {
            var listening = Match.Empty;
            while (!listening.Success)
            {
                listening = Listening().Match(await process.StandardOutput.ReadLineAsync(patience.Token) ?? throw new InvalidOperationException("The server has ended."));
            }

            await use(process, new Uri(listening.Value)).WaitAsync(patience.Token);
        }
        finally
        {
            process.Kill();
        }
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Listening();

    [GeneratedRegex("# > (.*)")]
    private static partial Regex Printed();
}
