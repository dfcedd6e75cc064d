using System.Diagnostics.Metrics;

namespace Tickwire.Proxy;

/// <summary>What <c>/metrics</c> shows. Forwarding only adds to plain numbers, which are read when someone asks.</summary>
internal sealed class ProxyMetrics : IDisposable
{
    public const string MeterName = "Tickwire.Proxy";

    private readonly Meter _meter = new(MeterName);
    private readonly long[] _requests = new long[ApiKeys.Count];
    private readonly Counter<long> _refusals;
    private readonly Counter<long> _closed;
    private long _received;
    private long _sent;

    public ProxyMetrics(ProxyServices proxy)
    {
        _refusals = _meter.CreateCounter<long>("gateway.refusals", description: "Requests refused in whole or in part.");
        _closed = _meter.CreateCounter<long>("gateway.connection_faults", description: "Connections that the proxy closed.");
        _meter.CreateObservableCounter("gateway.requests", Requests, description: "Requests from clients.");
        _meter.CreateObservableCounter("gateway.received", () => Volatile.Read(ref _received), "By", "Bytes from clients.");
        _meter.CreateObservableCounter("gateway.sent", () => Volatile.Read(ref _sent), "By", "Bytes to clients.");
        _meter.CreateObservableCounter("gateway.allocated", () => GC.GetTotalAllocatedBytes(precise: true), "By", "Managed memory that the process has allocated.");
        _meter.CreateObservableGauge("gateway.connections", () => proxy.Connections.Count, description: "Open client connections.");
        _meter.CreateObservableGauge("gateway.buffered", () => proxy.Budget.Lent, "By", "Memory that holds frames in transit.");
        _meter.CreateObservableGauge("gateway.nodes", () => proxy.Nodes?.Count ?? 1, description: "Nodes that share the brokers.");
        _meter.CreateObservableGauge("gateway.failover", () => proxy.Cluster == proxy.Clusters[0] ? 0 : 1, description: "1 while clients go to the failover cluster.");
        _meter.CreateObservableGauge("gateway.brokers", () => proxy.Cluster.IsReachable == true ? proxy.Cluster.LiveBrokers.Count : 0, description: "Brokers that the cluster lists.");
    }

    public bool Owns(Instrument instrument) => instrument.Meter == _meter;

    public void CountRequest(KafkaApi api) => Interlocked.Increment(ref _requests[api.Key]);

    public void CountReceived(int bytes) => Interlocked.Add(ref _received, bytes);

    public void CountSent(int bytes) => Interlocked.Add(ref _sent, bytes);

    public void CountRefusal(string interceptor) => _refusals.Add(1, new KeyValuePair<string, object?>("interceptor", interceptor));

    public void CountClosed(FaultKind kind) => _closed.Add(1, new KeyValuePair<string, object?>("cause", Choices.Name(kind)));

    public void Dispose() => _meter.Dispose();

    private IEnumerable<Measurement<long>> Requests() =>
        KafkaMessages.Apis.Where(api => _requests[api.Key] > 0).Select(api => new Measurement<long>(_requests[api.Key], new KeyValuePair<string, object?>("api", api.Name)));
}
