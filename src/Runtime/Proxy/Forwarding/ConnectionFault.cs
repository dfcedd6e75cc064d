namespace Tickwire.Proxy;

/// <summary>Why the proxy closes a connection. It labels a metric, so there are few.</summary>
internal enum FaultKind
{
    Malformed,
    Limit,
    Timeout,
    Tls,
    Login,
    Broker,
    Interceptor,
    Switch,
}

/// <summary>Ends one connection, with a line in the log.</summary>
internal sealed class ConnectionFault(FaultKind kind, string cause, Exception? error = null) : Exception(cause, error)
{
    public FaultKind Kind => kind;
}
