using System.Globalization;

namespace Tickwire.Proxy;

/// <summary>A host and a port.</summary>
internal readonly record struct BrokerAddress(string Host, int Port)
{
    /// <summary>Reads <c>host:port</c>, where the host may be an IPv6 address in brackets, and a listener's name may come first.</summary>
    public static BrokerAddress? Parse(string text)
    {
        text = text.Split("://", 2)[^1];
        int colon = text.LastIndexOf(':');
        return colon > 0 && ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) && port > 0
            && Uri.CheckHostName(text[..colon].Replace('_', '-')) != UriHostNameType.Unknown
            ? new BrokerAddress(text[..colon].Trim('[', ']'), port)
            : null;
    }

    public override string ToString() => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
