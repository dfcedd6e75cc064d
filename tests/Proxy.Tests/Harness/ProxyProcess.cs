using System.Collections.Concurrent;
using System.Diagnostics;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

/// <summary><c>tickwire proxy</c>, as a process of its own.</summary>
internal sealed class ProxyProcess : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly ConcurrentQueue<string> _lines = new();

    private ProxyProcess(int port, string[] arguments, string[] variables)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Tickwire.Cli.dll"), "proxy", .. arguments])
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        string[] defaults = [$"GATEWAY_PORT_START={port + 1}", $"GATEWAY_HTTP_PORT={port}", "GATEWAY_SECURED_METRICS=false"];
        foreach (string[] pair in defaults.Concat(variables).Select(variable => variable.Split('=', 2)))
        {
            start.Environment[pair[0]] = pair[1];
        }

        (Process, BootstrapServers, Admin) = (Process.Start(start), $"127.0.0.1:{port + 1}", new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{port}") });
        Process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        Process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public string BootstrapServers { get; }

    public HttpClient Admin { get; }

    public string Output => string.Join('\n', _lines);

    /// <summary>Starts it, and waits until it serves or has ended.</summary>
    public static async Task<ProxyProcess> StartAsync(int port, string[] arguments, params string[] variables)
    {
        var proxy = new ProxyProcess(port, arguments, variables);
        await proxy.PrintsAsync("admin API is at");
        return proxy;
    }

    public Task PrintsAsync(string text) => Stage.UntilAsync(() => Task.FromResult(Process.HasExited || Output.Contains(text, StringComparison.Ordinal)), () => $"it prints '{text}':\n{Output}");

    public Task<double> MetricAsync(string name) => Front.MetricAsync(Admin, name);

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Admin.Dispose();
        _folder.Dispose();
    }
}
