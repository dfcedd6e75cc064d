using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tickwire.Proxy;

/// <summary>The parts of one proxy, which its connections and its admin API share.</summary>
internal sealed class ProxyServices : IDisposable
{
    /// <exception cref="ProxyConfigurationException">A variable, or a file that one names, is wrong.</exception>
    public ProxyServices(IServiceProvider host, CancellationToken stopped)
    {
        var logs = host.GetRequiredService<ILoggerFactory>();
        Settings = new ProxySettings(host.GetRequiredService<IConfiguration>());
        Logger = logs.CreateLogger("Tickwire.Proxy");
        AuditLogger = Settings.Audits ? logs.CreateLogger("Tickwire.Proxy.Audit") : NullLogger.Instance;
        Time = host.GetService<TimeProvider>() ?? TimeProvider.System;
        Tls = Settings.Tls is null ? null : new ClientTls(Settings.Tls);
        Budget = new BufferBudget(Settings.BufferBytes);
        Cluster = new Cluster(Settings.BootstrapServers, Logger, stopped);
        Connections = new ConnectionSet(this);
        Listeners = new Listeners(Settings.Routing.BindAddress, Connections.Accept, Logger);
        Router = Settings.Routing.Mechanism == RoutingMechanism.Host ? new HostRouter(this) : new PortRouter(this);
        Addresses = new AddressRewriter(this);
        Plugins = new PluginSet(host.GetServices<Plugin>(), host);
        Resources = new ResourceRegistry(Settings.Storage == StorageType.File ? new FileStore(Settings.StoragePath) : new MemoryStore(), Plugins, [.. host.GetServices<FixedInterceptor>()]);
        Metrics = new ProxyMetrics(this);
    }

    public ProxySettings Settings { get; }

    public ILogger Logger { get; }

    public ILogger AuditLogger { get; }

    public TimeProvider Time { get; }

    public ClientTls? Tls { get; }

    public BufferBudget Budget { get; }

    public Cluster Cluster { get; }

    public ConnectionSet Connections { get; }

    public Listeners Listeners { get; }

    public Router Router { get; }

    public AddressRewriter Addresses { get; }

    public PluginSet Plugins { get; }

    public ResourceRegistry Resources { get; }

    public ProxyMetrics Metrics { get; }

    /// <summary>Whether it has started, and has not begun to stop.</summary>
    public bool IsServing { get; set; }

    public bool IsReady => IsServing && Cluster.IsReachable == true;

    public void Dispose()
    {
        Listeners.Dispose();
        Connections.ForEach(connection => connection.Dispose());
        Resources.Dispose();
        Metrics.Dispose();
    }
}
