using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tickwire.Proxy;

/// <summary>The parts of one proxy, which its connections and its admin API share.</summary>
internal sealed class ProxyServices : IDisposable
{
    private readonly IResourceStore _store;

    /// <exception cref="ProxyConfigurationException">A variable, or a file that one names, is wrong.</exception>
    public ProxyServices(IServiceProvider host, CancellationToken stopped)
    {
        var logs = host.GetRequiredService<ILoggerFactory>();
        Settings = new ProxySettings(host.GetRequiredService<IConfiguration>());
        Logger = logs.CreateLogger("Tickwire.Proxy");
        AuditLogger = Settings.Audits ? logs.CreateLogger("Tickwire.Proxy.Audit") : NullLogger.Instance;
        Time = host.GetService<TimeProvider>() ?? TimeProvider.System;
        KeyStores = new StoreWatcher(Logger);
        Tls = Settings.Tls is null ? null : new ClientTls(Settings.Tls, KeyStores);
        Tokens = Settings.Login.Secret is { } secret ? new AccountTokens(secret, Time) : null;
        OAuth = Settings.Login.OAuth.Keys is null ? null : new OAuthTokens(Settings.Login.OAuth, Time, Logger);
        Failures = new FailedLogins(Settings.Login);
        Budget = new BufferBudget(Settings.BufferBytes);
        Clusters = [.. Settings.Clusters.Select(cluster => new Cluster(cluster, KeyStores, Logger, stopped))];
        Connections = new ConnectionSet(this);
        Listeners = new Listeners(Settings.Routing.BindAddress, Connections.Accept, Logger);
        Router = Settings.Routing.Mechanism == RoutingMechanism.Host ? new HostRouter(this) : new PortRouter(this);
        Nodes = Settings.Nodes is { Balances: true } ? new Membership(this, Settings.Nodes) : null;
        Plugins = new PluginSet(host.GetServices<Plugin>(), host);
        _store = Settings.Nodes is not null ? new KafkaStore(this, Settings.Nodes, stopped) : Settings.Storage == StorageType.File ? new FileStore(Settings.StoragePath) : new MemoryStore();
        Resources = new ResourceRegistry(_store, Plugins, [.. host.GetServices<FixedInterceptor>()], Logger);
        Metrics = new ProxyMetrics(this);
    }

    public ProxySettings Settings { get; }

    public ILogger Logger { get; }

    public ILogger AuditLogger { get; }

    public TimeProvider Time { get; }

    public StoreWatcher KeyStores { get; }

    public ClientTls? Tls { get; }

    public AccountTokens? Tokens { get; }

    public OAuthTokens? OAuth { get; }

    public FailedLogins Failures { get; }

    public BufferBudget Budget { get; }

    /// <summary>The main cluster, and then the failover cluster if there is one.</summary>
    public IReadOnlyList<Cluster> Clusters { get; }

    /// <summary>The cluster that new connections go to.</summary>
    public Cluster Cluster => ClusterFor(Resources.Current);

    public ConnectionSet Connections { get; }

    public Listeners Listeners { get; }

    public Router Router { get; }

    public Membership? Nodes { get; }

    public PluginSet Plugins { get; }

    public ResourceRegistry Resources { get; }

    public ProxyMetrics Metrics { get; }

    /// <summary>Whether it has started, and has not begun to stop.</summary>
    public bool IsServing { get; set; }

    public bool IsReady => IsServing && Cluster.IsReachable == true && Resources.Current.Fault is null;

    /// <summary>With no failover cluster, as after it has been made the main one, a stored choice of it means the only one.</summary>
    public Cluster ClusterFor(Catalog catalog) => catalog.Find<ActiveCluster>(ActiveCluster.Kind)?.Role == ClusterRole.Failover ? Clusters[^1] : Clusters[0];

    /// <summary>Looks in the store for a principal's account, if it is not known yet.</summary>
    public Task CatchUpForAsync(Principal principal, CancellationToken cancellation) =>
        principal.Proof == Proof.NotAsked || Resources.Current.Accounts.Has(principal) ? Task.CompletedTask : Resources.CatchUpAsync(cancellation);

    public void Dispose()
    {
        Listeners.Dispose();
        Connections.ForEach(connection => connection.Dispose());
        Nodes?.Dispose();
        (_store as IDisposable)?.Dispose();
        Resources.Dispose();
        Metrics.Dispose();
    }
}
