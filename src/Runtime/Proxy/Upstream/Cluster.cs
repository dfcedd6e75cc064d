using System.Collections.Concurrent;
using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>What the proxy knows of a Kafka cluster behind it, and the way to its brokers.</summary>
internal sealed class Cluster
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    // A server that is slow to answer is given this head start, and then the next is tried beside it.
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(250);

    private readonly BrokerTls? _tls;
    private readonly ILogger _logger;
    private readonly ConcurrentDictionary<int, BrokerAddress> _brokers = new();
    private readonly ConcurrentDictionary<int, string?> _racks = new();
    private readonly SharedRefresh _refresh;
    private volatile int[] _live = [];
    private int _turn;

    public Cluster(ClusterSettings settings, StoreWatcher stores, ILogger logger, CancellationToken stopped)
    {
        (Settings, _logger) = (settings, logger);
        _tls = settings.Tls is null ? null : new BrokerTls(settings.Tls, stores);
        _refresh = new SharedRefresh(() => ReadBrokersAsync(stopped));
        Topics = new TopicDirectory(() => AskAsync(new MetadataRequest { Topics = null }, stopped));
    }

    public ClusterSettings Settings { get; }

    public string Name => Settings.Role == ClusterRole.Main ? "main" : "failover";

    public TopicDirectory Topics { get; }

    /// <summary>Whether the last attempt to list the brokers worked. It is null before the first has ended.</summary>
    public bool? IsReachable { get; private set; }

    /// <summary>The brokers of the last listing, by rising id.</summary>
    public IReadOnlyList<int> LiveBrokers => _live;

    /// <summary>Whether a broker has ever been seen. One that has left keeps its address, since it usually comes back.</summary>
    public bool Knows(int id) => _brokers.ContainsKey(id);

    public string? RackOf(int id) => _racks.GetValueOrDefault(id);

    public void Learn(int id, BrokerAddress address) => _brokers[id] = address;

    /// <summary>Lists the brokers again. A failure is logged, and shows in <see cref="IsReachable"/>.</summary>
    public Task RefreshAsync(CancellationToken cancellation) => _refresh.RunAsync().WaitAsync(cancellation);

    /// <param name="id">The broker, or null for any.</param>
    /// <param name="logsIn">Whether to log in as the proxy, where the cluster wants a login.</param>
    /// <param name="cancellation">Gives up.</param>
    /// <exception cref="IOException">It cannot be reached, or refuses the proxy.</exception>
    public Task<BrokerClient> ConnectAsync(int? id, bool logsIn, CancellationToken cancellation) => id is { } known
        ? UseAsync(_brokers[known], logsIn, (broker, _) => Task.FromResult(broker), cancellation)
        : UseAnyAsync(logsIn, (broker, _) => Task.FromResult(broker), cancellation);

    /// <summary>Asks any broker, and learns the addresses in its answer.</summary>
    /// <exception cref="IOException">None answers.</exception>
    public async Task<MetadataResponse> AskAsync(MetadataRequest request, CancellationToken cancellation)
    {
        var response = await UseAnyAsync(
            logsIn: true,
            async (broker, patience) =>
            {
                using (broker)
                {
                    return await broker.SendAsync<MetadataResponse>(request, patience);
                }
            },
            cancellation);
        response.Brokers.ForEach(broker => (_brokers[broker.NodeId], _racks[broker.NodeId]) = (new BrokerAddress(broker.Host, broker.Port), broker.Rack));
        return response;
    }

    private async Task<T> UseAsync<T>(BrokerAddress address, bool logsIn, Func<BrokerClient, CancellationToken, Task<T>> use, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(ConnectTimeout);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        BrokerClient? broker = null;
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, patience.Token);
            broker = new BrokerClient(new Link(socket), address);
            await (_tls?.SecureAsync(broker.Link, address.Host, patience.Token) ?? Task.CompletedTask);
            await (logsIn && Settings.Login is { } login ? broker.LogInAsync(login, patience.Token) : Task.CompletedTask);
            return await use(broker, patience.Token);
        }
        catch (Exception error) when (Link.IsLoss(error))
        {
            broker?.Dispose();
            socket.Dispose();
            throw new IOException($"{address}: {(error is OperationCanceledException ? $"No answer in {ConnectTimeout.TotalSeconds} s" : error.Message.TrimEnd('.', ' '))}.", error);
        }
    }

    private Task<T> UseAnyAsync<T>(bool logsIn, Func<BrokerClient, CancellationToken, Task<T>> use, CancellationToken cancellation)
    {
        int[] live = _live;
        int first = Interlocked.Increment(ref _turn) & int.MaxValue;
        var addresses = live.Select((_, index) => _brokers[live[(int)((first + (long)index) % live.Length)]]).Concat(Settings.Servers).Distinct();
        return Race.FirstAsync(addresses, (address, lost) => UseAsync(address, logsIn, use, lost), HeadStart, cancellation);
    }

    private async Task ReadBrokersAsync(CancellationToken stopped)
    {
        try
        {
            var brokers = (await AskAsync(new MetadataRequest { Topics = [] }, stopped)).Brokers;
            _live = brokers.Count > 0 ? [.. brokers.Select(broker => broker.NodeId).Order()] : throw new IOException("It lists no brokers yet.");
            IsReachable = true;
        }
        catch (Exception error) when (Link.IsLoss(error))
        {
            if (IsReachable != false && !stopped.IsCancellationRequested)
            {
                Log.ClusterUnreachable(_logger, Name, error.Message);
            }

            IsReachable = false;
        }
    }
}
