using Microsoft.Extensions.Hosting;

namespace Tickwire.Proxy;

/// <summary>Starts a proxy, does its regular chores, and drains it.</summary>
internal sealed class ProxyServer(IServiceProvider host, ILoggerFactory logs) : IHostedService, IAsyncDisposable, IDisposable
{
    // With the cluster down the proxy starts all the same, and is not ready.
    private static readonly TimeSpan WaitForCluster = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ListingInterval = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan KeyStoreInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan SharedStoreInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource _stopped = new();
    private ProxyServices? _proxy;
    private AdminServer? _admin;

    public ProxyServices Started => _proxy ?? throw NotStarted();

    public AdminServer Admin => _admin ?? throw NotStarted();

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        var proxy = _proxy = new ProxyServices(host, _stopped.Token);
        if (proxy.Settings.IgnoredVariables.Count > 0)
        {
            Log.VariablesIgnored(proxy.Logger, proxy.Settings.IgnoredVariables);
        }

        await proxy.Resources.LoadAsync(cancellationToken);
        await proxy.Cluster.RefreshAsync(cancellationToken).WaitAsync(WaitForCluster, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        proxy.Router.Open();
        _admin = new AdminServer(proxy, logs);
        await _admin.StartAsync(cancellationToken);
        proxy.IsServing = true;

        StartChores(proxy);
        string protocol = Choices.Name(proxy.Settings.Login.Protocol);
        Log.Listening(proxy.Logger, proxy.Router.Bootstrap, protocol, _admin.Address);
        if (proxy.Settings.Admin.GeneratedPassword is { } password)
        {
            // Not through the logger, which may keep it or send it elsewhere.
            await Console.Out.WriteLineAsync($"The admin API's login for this run is admin:{password} (set {AdminSettings.UsersName} to choose one).");
        }
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        if (_proxy is { IsServing: true })
        {
            _proxy.IsServing = false;

            // The other nodes stop sending clients here.
            await (_proxy.Nodes?.BeatAsync(_stopped.Token) ?? Task.CompletedTask).WaitAsync(RetryInterval, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _proxy.Listeners.Dispose();
            Log.Draining(_proxy.Logger, _proxy.Connections.Count);
            await _proxy.Connections.DrainAsync(cancellationToken);
            await Admin.StopAsync(cancellationToken);
        }

        await _stopped.CancelAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _stopped.CancelAsync();
        await (_admin?.DisposeAsync() ?? default);
        _proxy?.Dispose();
    }

    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static InvalidOperationException NotStarted() => new("The proxy starts with the application, which has not started.");

    private void StartChores(ProxyServices proxy)
    {
        var chosen = proxy.Clusters[0];
        _ = RepeatAsync(() => SweepInterval, () =>
        {
            proxy.Connections.Review();
            if (chosen != proxy.Cluster)
            {
                Log.ClusterChosen(proxy.Logger, (chosen = proxy.Cluster).Name);
                proxy.Router.Update();
            }
        });
        _ = RepeatAsync(() => KeyStoreInterval, proxy.KeyStores.Check);
        _ = RepeatAsync(() => SharedStoreInterval, () => proxy.Resources.CatchUpAsync(_stopped.Token));
        _ = proxy.Nodes is null ? null : RepeatAsync(() => Membership.Interval, () => proxy.Nodes.BeatAsync(_stopped.Token));

        // The cluster that is not in use is watched too, so that its faults are known before it is needed.
        foreach (var cluster in proxy.Clusters)
        {
            _ = RepeatAsync(() => cluster.IsReachable == true ? ListingInterval : RetryInterval, async () =>
            {
                await cluster.RefreshAsync(_stopped.Token);
                proxy.Router.Update();
            });
        }
    }

    private Task RepeatAsync(Func<TimeSpan> pause, Action chore) => RepeatAsync(pause, () =>
    {
        chore();
        return Task.CompletedTask;
    });

    private async Task RepeatAsync(Func<TimeSpan> pause, Func<Task> chore)
    {
        while (!_stopped.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(pause(), _stopped.Token);
                await chore();
            }
            catch (Exception error)
            {
                if (!_stopped.IsCancellationRequested)
                {
                    Log.ChoreFailed(Started.Logger, error);
                }
            }
        }
    }
}
