using System.Net;
using System.Net.Sockets;

namespace Tickwire.Proxy;

internal enum RoutingMechanism
{
    Port,
    Host,
}

/// <summary>Where the proxy listens, and what it tells clients of that.</summary>
internal sealed class RoutingSettings
{
    private const string ListenerName = "GATEWAY_ADVERTISED_LISTENER";

    public RoutingSettings(Variables variables, bool hasTls)
    {
        Mechanism = variables.Choice<RoutingMechanism>("GATEWAY_ROUTING_MECHANISM") ?? RoutingMechanism.Port;
        BindAddress = variables.Text("GATEWAY_BIND_HOST") is { } host ? Resolve(host) ?? variables.Fail<IPAddress>("GATEWAY_BIND_HOST", $"'{host}' is not an address of this machine") ?? IPAddress.Loopback : IPAddress.Loopback;
        string? ownHost = variables.Text("GATEWAY_ADVERTISED_HOST");
        string hostName = variables.Text(ListenerName) is null ? "GATEWAY_ADVERTISED_HOST" : ListenerName;
        AdvertisedHost = (variables.Text(ListenerName) ?? ownHost)?.Trim('[', ']') ?? DefaultHost();
        PortStart = variables.Int("GATEWAY_PORT_START", 0, IPEndPoint.MaxPort) ?? 6969;
        PortCount = variables.Int("GATEWAY_PORT_COUNT", 1, IPEndPoint.MaxPort - PortStart + 1);
        MinBrokerId = variables.Int("GATEWAY_MIN_BROKERID", 0);
        HostPrefix = variables.Text("GATEWAY_ADVERTISED_HOST_PREFIX") ?? "broker";
        HostSeparator = variables.Text("GATEWAY_SNI_HOST_SEPARATOR") ?? "-";

        var kind = Uri.CheckHostName(AdvertisedHost.Replace('_', '-'));
        if (kind == UriHostNameType.Unknown || (Mechanism == RoutingMechanism.Host && kind != UriHostNameType.Dns))
        {
            variables.Fail(hostName, $"'{AdvertisedHost}' is not a host name{(Mechanism == RoutingMechanism.Host ? ", which routing by host needs" : " or an address, without a port")}");
        }

        if (Mechanism == RoutingMechanism.Host && !hasTls)
        {
            variables.Fail("GATEWAY_ROUTING_MECHANISM", "Routing by host needs a GATEWAY_SECURITY_PROTOCOL with TLS, which carries the host's name");
        }
    }

    public RoutingMechanism Mechanism { get; }

    public IPAddress BindAddress { get; }

    public string AdvertisedHost { get; }

    /// <summary>The first port. With 0, the system picks every port.</summary>
    public int PortStart { get; }

    public int? PortCount { get; }

    public int? MinBrokerId { get; }

    public string HostPrefix { get; }

    public string HostSeparator { get; }

    private static IPAddress? Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var address) ? address : Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return null;
        }
    }

    private string DefaultHost() =>
        BindAddress.Equals(IPAddress.Any) || BindAddress.Equals(IPAddress.IPv6Any) ? Dns.GetHostName()
        : Mechanism == RoutingMechanism.Host ? "localhost"
        : BindAddress.ToString();
}
