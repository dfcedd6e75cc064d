using System.Net;

namespace Tickwire.Proxy;

/// <summary>Who is at the other end of a connection.</summary>
public sealed class ClientIdentity
{
    /// <summary>The name of the cluster as it is, outside any virtual cluster.</summary>
    internal const string Passthrough = "passthrough";

    internal ClientIdentity(string username, string virtualCluster, IReadOnlyList<string> groups, IPEndPoint address) =>
        (Username, VirtualCluster, Groups, Address) = (username, virtualCluster, groups, address);

    /// <summary>The account's name, or <c>anonymous</c>.</summary>
    public string Username { get; }

    /// <summary>The account's virtual cluster, or <c>passthrough</c>.</summary>
    public string VirtualCluster { get; }

    /// <summary>The proxy's groups that the account is in.</summary>
    public IReadOnlyList<string> Groups { get; }

    /// <summary>Where the connection comes from.</summary>
    public IPEndPoint Address { get; }

    /// <summary>How its names are mapped, or null if it sees the cluster as it is.</summary>
    internal Tenant? Tenant { get; init; }
}
