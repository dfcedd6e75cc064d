using System.Diagnostics.Metrics;

namespace Tickwire.Gateway;

/// <summary>The gateway's instruments. Each reads a count that is kept anyway, so none costs a tick anything.</summary>
internal sealed class GatewayMetrics
{
    public const string MeterName = "Tickwire.Gateway";

    public GatewayMetrics(IMeterFactory factory, GatewayRuntime gateway, StreamHub streams)
    {
        var meter = factory.Create(MeterName);
        meter.CreateObservableCounter("tickwire.gateway.ticks", () => gateway.Channels.Select(channel => Of(channel.TickCount, "channel", channel.Channel.Name)), description: "Ticks of each served channel.");
        meter.CreateObservableGauge("tickwire.gateway.queued_records", () => gateway.Intake.Queued, description: "Sent records that wait for the graph.");
        meter.CreateObservableGauge("tickwire.gateway.stream_clients", () => streams.Count, description: "Open WebSockets.");
        meter.CreateObservableCounter("tickwire.gateway.slow_clients", () => streams.SlowClients, description: "WebSockets that were closed for being slow.");
        meter.CreateObservableGauge("tickwire.gateway.state_keys", () => gateway.States.Select(state => Of(state.Table.Count, "state", state.Name)), description: "Keys of each state, as of its last write.");
    }

    private static Measurement<long> Of(long value, string tag, string name) => new(value, KeyValuePair.Create(tag, (object?)name));
}
