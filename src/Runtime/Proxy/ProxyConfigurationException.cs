using System.Net;

namespace Tickwire.Proxy;

/// <summary>A variable, a resource or a plugin's configuration is wrong. The message names each fault and its place, one to a line.</summary>
/// <param name="message">The faults.</param>
/// <param name="innerException">The failure that revealed them, if any.</param>
public sealed class ProxyConfigurationException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>What the admin API answers.</summary>
    internal HttpStatusCode Status { get; init; } = HttpStatusCode.BadRequest;
}
