using System.Net;
using Microsoft.Extensions.Configuration;

namespace Tickwire.Proxy;

internal enum StorageType
{
    File,
    InMemory,
    Kafka,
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
        Clusters = ClusterSettings.ReadAll(variables);
        Login = new LoginSettings(variables, Clusters);
        Routing = new RoutingSettings(variables, Login.Protocol.HasTls);
        Tls = TlsSettings.Read(variables, isUsed: Login.Protocol.HasTls);
        Admin = new AdminSettings(variables);
        Acls = new AclSettings(variables, Admin);
        Nodes = NodeSettings.Read(variables, out var storage);
        Storage = storage;
        StoragePath = Path.GetFullPath(variables.Text("GATEWAY_STORAGE_PATH") ?? "tickwire-proxy.json");
        KeyFilePath = Path.GetFullPath(variables.Text("GATEWAY_KEY_FILE") ?? Path.Combine(Path.GetDirectoryName(StoragePath)!, "tickwire-proxy.keys.json"));
        Audits = variables.Flag("GATEWAY_FEATURE_FLAGS_AUDIT") ?? true;
        MaxFrameBytes = variables.Int(MaxFrameBytesName, 1024, 1024 * MiB) ?? KafkaFrame.DefaultMaxBytes;
        MaxInflatedBytes = variables.Int("GATEWAY_MAX_INFLATED_BYTES", 1024) ?? RecordBuffer.DefaultMaxBytes;
        BufferBytes = variables.Number(BufferBytesName, MiB, long.MaxValue) ?? 1024 * MiB;
        MaxConnections = variables.Int(MaxConnectionsName, 1) ?? 10_000;
        FrameTimeout = variables.Milliseconds(FrameTimeoutName, 30_000);
        StallTimeout = variables.Milliseconds(StallTimeoutName, 600_000);
        if (variables.Flag("GATEWAY_ALLOW_UNAUTHENTICATED") != true && !Login.Protocol.HasSasl && Tls?.ClientAuth != ClientAuth.Require && !IPAddress.IsLoopback(Routing.BindAddress))
        {
            variables.Fail("GATEWAY_BIND_HOST", $"Anyone who reaches {Routing.BindAddress} could use the cluster without a login. To allow that, set GATEWAY_ALLOW_UNAUTHENTICATED=true");
        }

        IgnoredVariables = variables.Finish();
    }

    /// <summary>The main cluster, and then the failover cluster if there is one.</summary>
    public IReadOnlyList<ClusterSettings> Clusters { get; }

    public LoginSettings Login { get; }

    public AclSettings Acls { get; }

    /// <summary>Null unless the proxy is one of several nodes.</summary>
    public NodeSettings? Nodes { get; }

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
}
