using System.Globalization;

namespace Tickwire.Proxy;

/// <summary>One port, and a host name for each broker, which TLS clients send as SNI.</summary>
internal sealed class HostRouter(ProxyServices services) : Router(services)
{
    private readonly string _prefix = services.Settings.Routing.HostPrefix + "main";
    private readonly string _suffix = services.Settings.Routing.HostSeparator + services.Settings.Routing.AdvertisedHost;

    public override BrokerAddress AddressOf(int brokerId) => new($"{_prefix}{brokerId}{_suffix}", FirstPort);

    protected override int? BrokerAt(int port, string? serverName) =>
        serverName?.Length > _prefix.Length + _suffix.Length
        && serverName.StartsWith(_prefix, StringComparison.OrdinalIgnoreCase) && serverName.EndsWith(_suffix, StringComparison.OrdinalIgnoreCase)
        && int.TryParse(serverName.AsSpan(_prefix.Length..^_suffix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int id) ? id : null;

    protected override bool IsBootstrap(int port, string? serverName) => BrokerAt(port, serverName) is null;
}
