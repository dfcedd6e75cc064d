using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Protection;

/// <summary>Another maker's server, on a loopback port, for one test.</summary>
internal sealed class LocalServer : IDisposable
{
    private readonly Scratch _home = new();
    private readonly Process _process;

    private LocalServer(string program, Func<int, string[]> arguments)
    {
        int port = Ports.FreeRun();
        var start = new ProcessStartInfo(program, arguments(port)) { WorkingDirectory = _home.Root, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["AWS_EC2_METADATA_DISABLED"] = "true";
        (_process, Http) = (Process.Start(start), new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{port}") });
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public HttpClient Http { get; }

    public Uri Address => Http.BaseAddress;

    public static async Task<LocalServer> StartAsync(string program, string readyPath, Func<int, string[]> arguments)
    {
        Needs.That(Shell.Has(program), program);
        var server = new LocalServer(program, arguments);
        try
        {
            await Stage.UntilAsync(async () => server._process.HasExited || await Record.ExceptionAsync(() => server.Http.GetStringAsync(readyPath)) is null, $"{program} answers");
            Assert.False(server._process.HasExited, $"{program} has ended.");
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public async Task<JsonNode> PostAsync(string path, object body)
    {
        using var response = await Http.PostAsJsonAsync(path, body);
        string text = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        return text == "" ? null : JsonNode.Parse(text);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        Http.Dispose();
        _home.Dispose();
    }
}
