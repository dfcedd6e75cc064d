using System.Net;
using Microsoft.Extensions.Configuration;

namespace Tickwire.Proxy;

internal enum SecurityProtocol
{
    Plaintext,
    Ssl,
}

internal enum StorageType
{
    File,
    InMemory,
}

/// <summary>Everything that the variables say, checked.</summary>
internal sealed class ProxySettings
{
    public const string MaxFrameBytesName = "GATEWAY_MAX_FRAME_BYTES";
    public const string BufferBytesName = "GATEWAY_BUFFER_BYTES";
    public const string MaxConnectionsName = "GATEWAY_MAX_CONNECTIONS";
    public const string FrameTimeoutName = "GATEWAY_FRAME_TIMEOUT_MS";
    public const string StallTimeoutName = "GATEWAY_STALL_TIMEOUT_MS";

    private const int MiB = 1024 * 1024;

    /// <exception cref="ProxyConfigurationException">Some variables are wrong.</exception>
    public ProxySettings(IConfiguration configuration)
    {
        var variables = new Variables(configuration);
        BootstrapServers = ReadServers(variables, "KAFKA_BOOTSTRAP_SERVERS");
        Protocol = variables.Choice<SecurityProtocol>("GATEWAY_SECURITY_PROTOCOL") ?? SecurityProtocol.Plaintext;
        Routing = new RoutingSettings(variables, hasTls: Protocol == SecurityProtocol.Ssl);
        Tls = TlsSettings.Read(variables, isUsed: Protocol == SecurityProtocol.Ssl);
        Admin = new AdminSettings(variables);
        Storage = variables.Choice<StorageType>("GATEWAY_STORAGE_TYPE") ?? StorageType.File;
        StoragePath = Path.GetFullPath(variables.Text("GATEWAY_STORAGE_PATH") ?? "tickwire-proxy.json");
        KeyFilePath = Path.GetFullPath(variables.Text("GATEWAY_KEY_FILE") ?? Path.Combine(Path.GetDirectoryName(StoragePath)!, "tickwire-proxy.keys.json"));
        Audits = variables.Flag("GATEWAY_FEATURE_FLAGS_AUDIT") ?? true;
        MaxFrameBytes = variables.Int(MaxFrameBytesName, 1024, 1024 * MiB) ?? KafkaFrame.DefaultMaxBytes;
        MaxInflatedBytes = variables.Int("GATEWAY_MAX_INFLATED_BYTES", 1024) ?? RecordBuffer.DefaultMaxBytes;
        BufferBytes = variables.Number(BufferBytesName, MiB, long.MaxValue) ?? 1024 * MiB;
        MaxConnections = variables.Int(MaxConnectionsName, 1) ?? 10_000;
        FrameTimeout = variables.Milliseconds(FrameTimeoutName, 30_000);
        StallTimeout = variables.Milliseconds(StallTimeoutName, 600_000);
        if (variables.Flag("GATEWAY_ALLOW_UNAUTHENTICATED") != true && !IPAddress.IsLoopback(Routing.BindAddress))
        {
            variables.Fail("GATEWAY_BIND_HOST", $"Anyone who reaches {Routing.BindAddress} could use the cluster without a login. To allow that, set GATEWAY_ALLOW_UNAUTHENTICATED=true");
        }

        IgnoredVariables = variables.Finish();
    }

    public IReadOnlyList<BrokerAddress> BootstrapServers { get; }

    public SecurityProtocol Protocol { get; }

    public RoutingSettings Routing { get; }

    public TlsSettings? Tls { get; }

    public AdminSettings Admin { get; }

    public StorageType Storage { get; }

    public string StoragePath { get; }

    public string KeyFilePath { get; }

    public bool Audits { get; }

    public int MaxFrameBytes { get; }

    public int MaxInflatedBytes { get; }

    public long BufferBytes { get; }

    public int MaxConnections { get; }

    public TimeSpan FrameTimeout { get; }

    public TimeSpan StallTimeout { get; }

    public IReadOnlyList<string> IgnoredVariables { get; }

    private static BrokerAddress[] ReadServers(Variables variables, string name)
    {
        string[] servers = variables.Text(name)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        if (servers.Length == 0)
        {
            variables.Fail(name, "It is required: the cluster's host:port, or several with commas between");
        }

        return [.. servers.Select(server => BrokerAddress.Parse(server) ?? variables.Fail<BrokerAddress>(name, $"'{server}' is not host:port"))];
    }
}
