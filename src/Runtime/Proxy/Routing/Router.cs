namespace Tickwire.Proxy;

/// <summary>Gives each broker an address at the proxy, and finds the broker again from the address that a client used.</summary>
internal abstract class Router(ProxyServices services)
{
    /// <summary>The address that leads to any live broker.</summary>
    public BrokerAddress Bootstrap => new(services.Settings.Routing.AdvertisedHost, FirstPort);

    protected ProxyServices Services => services;

    protected int FirstPort { get; private set; }

    /// <exception cref="ProxyConfigurationException">A port cannot be had, or the brokers do not fit the ports.</exception>
    public virtual void Open() => FirstPort = services.Listeners.Open(services.Settings.Routing.PortStart);

    /// <summary>Gives a broker's address, and makes sure that it works.</summary>
    public abstract BrokerAddress AddressOf(int brokerId);

    /// <summary>Follows the brokers that the cluster now lists.</summary>
    public virtual void Update()
    {
    }

    /// <exception cref="ConnectionFault">The broker cannot be reached.</exception>
    public async Task<(BrokerClient Broker, Route Route)> ConnectAsync(Cluster cluster, int port, string? serverName, CancellationToken cancellation)
    {
        bool logsIn = !services.Settings.Login.Protocol.IsDelegated;
        if (cluster.LiveBrokers.Count == 0 || (BrokerAt(port, serverName) is { } wanted && !cluster.Knows(wanted) && port != FirstPort))
        {
            await cluster.RefreshAsync(cancellation);
            Update();
        }

        int? id = BrokerAt(port, serverName);
        try
        {
            if (id is { } known && cluster.Knows(known))
            {
                try
                {
                    return (await cluster.ConnectAsync(known, logsIn, cancellation), new Route(id));
                }
                catch (IOException) when (IsBootstrap(port, serverName))
                {
                    // Clients that know only this address must still find the others.
                }
            }

            return (await cluster.ConnectAsync(id: null, logsIn, cancellation), new Route(id, id is null ? null : cluster));
        }
        catch (IOException error)
        {
            // The broker may have moved.
            _ = cluster.RefreshAsync(CancellationToken.None);
            throw new ConnectionFault(FaultKind.Broker, $"{(id is null ? "no broker can" : $"broker {id} cannot")} be reached. {error.Message.TrimEnd('.')}");
        }
    }

    protected abstract int? BrokerAt(int port, string? serverName);

    protected abstract bool IsBootstrap(int port, string? serverName);
}
