using System.Collections.Concurrent;
using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>What the proxy knows of the Kafka cluster behind it, and the way to its brokers.</summary>
internal sealed class Cluster
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    // A server that is slow to answer is given this head start, and then the next is tried beside it.
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(250);

    private readonly IReadOnlyList<BrokerAddress> _bootstrap;
    private readonly ILogger _logger;
    private readonly ConcurrentDictionary<int, BrokerAddress> _brokers = new();
    private readonly SharedRefresh _refresh;
    private volatile int[] _live = [];
    private int _turn;

    public Cluster(IReadOnlyList<BrokerAddress> bootstrap, ILogger logger, CancellationToken stopped)
    {
        (_bootstrap, _logger) = (bootstrap, logger);
        _refresh = new SharedRefresh(() => ReadBrokersAsync(stopped));
        Topics = new TopicDirectory(() => AskAsync(new MetadataRequest { Topics = null }, stopped));
    }

    public TopicDirectory Topics { get; }

    /// <summary>Whether the last attempt to list the brokers worked. It is null before the first has ended.</summary>
    public bool? IsReachable { get; private set; }

    /// <summary>The brokers of the last listing.</summary>
    public IReadOnlyList<int> LiveBrokers => _live;

    /// <summary>Whether a broker has ever been seen. One that has left keeps its address, since it usually comes back.</summary>
    public bool Knows(int id) => _brokers.ContainsKey(id);

    public void Learn(int id, BrokerAddress address) => _brokers[id] = address;

    /// <summary>Lists the brokers again. A failure is logged, and shows in <see cref="IsReachable"/>.</summary>
    public Task RefreshAsync(CancellationToken cancellation) => _refresh.RunAsync().WaitAsync(cancellation);

    /// <exception cref="IOException">It cannot be reached.</exception>
    public Task<Link> ConnectAsync(int id, CancellationToken cancellation) => UseAsync(_brokers[id], (link, _) => Task.FromResult(link), cancellation);

    /// <exception cref="IOException">None can be reached.</exception>
    public Task<Link> ConnectToAnyAsync(CancellationToken cancellation) => UseAnyAsync((link, _) => Task.FromResult(link), cancellation);

    private static async Task<T> UseAsync<T>(BrokerAddress address, Func<Link, CancellationToken, Task<T>> use, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(ConnectTimeout);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, patience.Token);
            return await use(new Link(socket), patience.Token);
        }
        catch (Exception error) when (Link.IsLoss(error))
        {
            socket.Dispose();
            throw new IOException($"{address}: {(error is OperationCanceledException ? $"No answer in {ConnectTimeout.TotalSeconds} s" : error.Message.TrimEnd('.'))}.", error);
        }
    }

    private Task<T> UseAnyAsync<T>(Func<Link, CancellationToken, Task<T>> use, CancellationToken cancellation)
    {
        int[] live = _live;
        int first = Interlocked.Increment(ref _turn) & int.MaxValue;
        var addresses = live.Select((_, index) => _brokers[live[(int)((first + (long)index) % live.Length)]]).Concat(_bootstrap).Distinct();
        return Race.FirstAsync(addresses, (address, lost) => UseAsync(address, use, lost), HeadStart, cancellation);
    }

    private Task<MetadataResponse> AskAsync(MetadataRequest request, CancellationToken cancellation) => UseAnyAsync(
        async (link, patience) =>
        {
            using (link)
            {
                return await new BrokerClient(link).SendAsync<MetadataResponse>(request, patience);
            }
        },
        cancellation);

    private async Task ReadBrokersAsync(CancellationToken stopped)
    {
        try
        {
            var brokers = (await AskAsync(new MetadataRequest { Topics = [] }, stopped)).Brokers;
            brokers.ForEach(broker => Learn(broker.NodeId, new BrokerAddress(broker.Host, broker.Port)));
            _live = brokers.Count > 0 ? [.. brokers.Select(broker => broker.NodeId).Order()] : throw new IOException("It lists no brokers yet.");
            IsReachable = true;
        }
        catch (Exception error) when (Link.IsLoss(error))
        {
            if (IsReachable != false && !stopped.IsCancellationRequested)
            {
                Log.ClusterUnreachable(_logger, error.Message);
            }

            IsReachable = false;
        }
    }
}
