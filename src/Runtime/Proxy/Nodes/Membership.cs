using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>The nodes that are up, and which of them clients are sent to for each broker.</summary>
/// <remarks>Each says every second where its brokers are. Silence is timed by the reader's own clock. A node that hears nobody serves every broker.</remarks>
internal sealed class Membership(ProxyServices services, NodeSettings settings) : IDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private const int Format = 1;

    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(5);

    private readonly string _id = Guid.NewGuid().ToString();
    private readonly Dictionary<Cluster, TopicLog> _logs = services.Clusters.ToDictionary(cluster => cluster, cluster => new TopicLog(cluster, settings.Topic("nodes"), isKept: false));
    private readonly ConcurrentDictionary<string, Node> _others = new();
    private bool _hasFailed;

    public int Count => Others.Count() + 1;

    private IEnumerable<Node> Others => _others.Values.Where(IsAlive);

    /// <summary>Gives a broker's address at the node that serves it. All nodes agree, and a node in the broker's rack comes first.</summary>
    public BrokerAddress AddressOf(int broker, Cluster cluster, BrokerAddress own)
    {
        var nodes = Others.Where(node => node.Brokers.ContainsKey(broker)).Select(node => (node.Rack, Address: node.Brokers[broker])).ToList();
        if (services.IsServing || nodes.Count == 0)
        {
            nodes.Add((settings.Rack, own));
        }

        string? rack = cluster.RackOf(broker) is { } its && nodes.Exists(node => node.Rack == its) ? its : null;
        var candidates = nodes.Where(node => rack is null || node.Rack == rack).Select(node => node.Address).Distinct().OrderBy(address => $"{address}", StringComparer.Ordinal).ToList();
        return candidates[cluster.LiveBrokers.Count(other => other < broker && (rack is null || cluster.RackOf(other) == rack)) % candidates.Count];
    }

    /// <summary>Says that this node is up, or that it is not, and hears the others.</summary>
    public async Task BeatAsync(CancellationToken cancellation)
    {
        var cluster = services.Cluster;
        try
        {
            await _logs[cluster].ReadAsync(Hear, cancellation);
            await _logs[cluster].AppendAsync([new LogRecord(_id, services.IsReady ? Describe(cluster) : null)], cancellation);
            _hasFailed = false;
        }
        catch (IOException error)
        {
            if (!_hasFailed && !cancellation.IsCancellationRequested)
            {
                Log.NodesUnknown(services.Logger, error.Message);
            }

            _hasFailed = true;
        }

        _others.Where(other => !IsAlive(other.Value)).ToList().ForEach(other => _others.TryRemove(other));
    }

    public void Dispose() => _logs.Values.ToList().ForEach(log => log.Dispose());

    private bool IsAlive(Node node) => services.Time.GetElapsedTime(node.HeardAt) < Silence;

    private byte[] Describe(Cluster cluster) => Encoding.UTF8.GetBytes(new JsonObject
    {
        ["format"] = Format,
        ["rack"] = settings.Rack,
        ["brokers"] = new JsonObject(cluster.LiveBrokers.Select(id => KeyValuePair.Create<string, JsonNode?>($"{id}", $"{services.Router.AddressOf(id)}"))),
    }.ToJsonString());

    private void Hear(LogRecord record)
    {
        try
        {
            var node = record.Key == _id || record.Value is null ? null : new ConfigReader(SavedJson.Parse(record.Value));
            if (node?.Number("format") == Format && node.Section("brokers") is { } brokers)
            {
                var addresses = brokers.Names.ToDictionary(id => int.Parse(id, CultureInfo.InvariantCulture), id => BrokerAddress.Parse(brokers.Text(id) ?? "") ?? throw brokers.Missing(id));
                _others[record.Key] = new Node(node.Text("rack"), addresses, services.Time.GetTimestamp());
                return;
            }
        }
        catch (Exception error) when (error is ProxyConfigurationException or FormatException or OverflowException or ArgumentException)
        {
            // Clients are not sent to a node that cannot be understood.
        }

        _others.TryRemove(record.Key, out _);
    }

    private sealed record Node(string? Rack, Dictionary<int, BrokerAddress> Brokers, long HeardAt);
}
