using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Tickwire.Benchmarks;

/// <summary>A process between a client and a broker.</summary>
internal sealed class Middlebox : IDisposable
{
    private readonly Process _process;

    private Middlebox(ProcessStartInfo start, int port, int adminPort = 0)
    {
        start.RedirectStandardOutput = true;
        (_process, Port, Admin) = (Process.Start(start), port, new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{adminPort}") });
        _process.BeginOutputReadLine();
        while (!IsListening(adminPort > 0 ? adminPort : port))
        {
            Thread.Sleep(_process.HasExited ? throw new InvalidOperationException($"{start.FileName} has ended.") : 50);
        }
    }

    public int Port { get; }

    public HttpClient Admin { get; }

    /// <summary>Starts <c>tickwire proxy</c>, with its first port leading to one broker.</summary>
    public static Middlebox Tickwire(string cluster, int brokerId, params (string Name, string Value)[] variables)
    {
        var (port, adminPort, password) = (FreePort(), FreePort(), Guid.NewGuid().ToString());
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Tickwire.Cli.dll"), "proxy"]);
        (string, string)[] defaults =
        [
            ("KAFKA_BOOTSTRAP_SERVERS", cluster), ("GATEWAY_PORT_START", $"{port}"), ("GATEWAY_MIN_BROKERID", $"{brokerId}"), ("GATEWAY_HTTP_PORT", $"{adminPort}"),
            ("GATEWAY_STORAGE_TYPE", "IN_MEMORY"), ("GATEWAY_ADMIN_API_USERS", $"[{{username: a, password: {password}, admin: true}}]"),
        ];
        foreach (var (name, value) in defaults.Concat(variables))
        {
            start.Environment[name] = value;
        }

        var proxy = new Middlebox(start, port, adminPort);
        proxy.Admin.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(System.Text.Encoding.ASCII.GetBytes($"a:{password}")));
        return proxy;
    }

    /// <summary>Starts HAProxy in TCP mode, with its default tuning.</summary>
    public static Middlebox HAProxy(int brokerPort)
    {
        var (port, file) = (FreePort(), Path.GetTempFileName());
        File.WriteAllText(file, $"""
            listen kafka
              mode tcp
              maxconn 100
              timeout connect 5s
              timeout client 10m
              timeout server 10m
              bind 127.0.0.1:{port}
              server broker 127.0.0.1:{brokerPort}

            """);
        var haproxy = new Middlebox(new ProcessStartInfo("haproxy", ["-db", "-n", "100", "-f", file]), port);
        File.Delete(file);
        return haproxy;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
        Admin.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static bool IsListening(int port)
    {
        try
        {
            using var probe = new TcpClient("127.0.0.1", port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
