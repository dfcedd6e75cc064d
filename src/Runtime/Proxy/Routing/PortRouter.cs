using System.Collections.Concurrent;
using System.Net;

namespace Tickwire.Proxy;

/// <summary>A port for each broker: the first port, plus how far its id is above the lowest.</summary>
internal sealed class PortRouter(ProxyServices services) : Router(services)
{
    private const int SparePorts = 2;

    // Without a count, ids below this are taken to count from zero, so that ports do not depend on which brokers are up.
    private const int SmallIds = 100;

    private readonly RoutingSettings _settings = services.Settings.Routing;
    private readonly Lock _gate = new();
    private readonly ConcurrentDictionary<int, int> _ports = new();
    private readonly HashSet<int> _reported = [];
    private int? _lowestId = services.Settings.Routing.MinBrokerId;

    private bool SystemPicksPorts => _settings.PortStart == 0;

    public override void Open()
    {
        base.Open();
        for (int offset = 1; offset < _settings.PortCount && !SystemPicksPorts; offset++)
        {
            Services.Listeners.Open(FirstPort + offset);
        }

        foreach (int id in Services.Cluster.LiveBrokers)
        {
            Assign(id);
        }

        Update();
    }

    public override BrokerAddress AddressOf(int brokerId)
    {
        try
        {
            return Bootstrap with { Port = _ports.TryGetValue(brokerId, out int port) ? port : Assign(brokerId) };
        }
        catch (ProxyConfigurationException error)
        {
            lock (_gate)
            {
                if (_reported.Add(brokerId))
                {
                    Log.BrokerHasNoPort(Services.Logger, error.Message);
                }
            }

            return Bootstrap;
        }
    }

    public override void Update()
    {
        var live = Services.Cluster.LiveBrokers;
        foreach (int id in live)
        {
            AddressOf(id);
        }

        if (_settings.PortCount is null && !SystemPicksPorts && live.Count > 0 && _ports.TryGetValue(live[^1], out int last))
        {
            for (int port = last + 1; port <= Math.Min(last + SparePorts, IPEndPoint.MaxPort); port++)
            {
                Services.Listeners.TryOpen(port);
            }
        }
    }

    protected override int? BrokerAt(int port, string? serverName) =>
        SystemPicksPorts ? _ports.Where(pair => pair.Value == port).Select(pair => (int?)pair.Key).FirstOrDefault() : _lowestId + (port - FirstPort);

    protected override bool IsBootstrap(int port, string? serverName) => port == FirstPort;

    private int Assign(int id)
    {
        lock (_gate)
        {
            return _ports.GetOrAdd(id, _ => Services.Listeners.Open(SystemPicksPorts ? 0 : PortOf(id)));
        }
    }

    private int PortOf(int id)
    {
        int lowest = _lowestId ??= GuessLowestId([.. Services.Cluster.LiveBrokers, id]);
        int count = _settings.PortCount ?? IPEndPoint.MaxPort - FirstPort + 1;
        return id >= lowest && id - lowest < count
            ? FirstPort + id - lowest
            : throw new ProxyConfigurationException($"Broker {id} has no port: GATEWAY_MIN_BROKERID is {lowest} and GATEWAY_PORT_COUNT is {count}, which serves the ids {lowest} to {(long)lowest + count - 1}.");
    }

    private int GuessLowestId(int[] ids)
    {
        if (ids.Max() < (_settings.PortCount ?? SmallIds))
        {
            return 0;
        }

        Log.LowestBrokerGuessed(Services.Logger, ids.Min());
        return ids.Min();
    }
}
