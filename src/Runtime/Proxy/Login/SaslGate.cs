namespace Tickwire.Proxy;

/// <summary>Takes one connection's SASL requests. After the first version of the handshake, tokens come bare, with no header.</summary>
internal abstract class SaslGate
{
    /// <summary>Whether the next frame is a bare token.</summary>
    public abstract bool ExpectsToken { get; }

    /// <summary>Whether a login has begun and not ended. No other request may come between.</summary>
    public virtual bool IsUnderWay => ExpectsToken;

    public static bool Takes(KafkaApi api) => api.Key is ApiKeys.SaslHandshake or ApiKeys.SaslAuthenticate;

    public static SaslGate For(ClientConnection connection, RequestSender sender) => connection.Services.Settings.Login switch
    {
        { IsManaged: true } => new SaslServer(connection, sender, new ManagedLogin(connection.Services)),
        { Protocol.IsDelegated: true } => new SaslServer(connection, sender, new DelegatedLogin(connection)),

        // A client must not take over a connection that is logged in as the proxy.
        _ => connection.Cluster.Settings.Login is null ? new SaslRelay(sender) : new SaslServer(connection, sender, checker: null),
    };

    /// <exception cref="ConnectionFault">The login has failed.</exception>
    public abstract Task TakeAsync(RequestFrame request);

    /// <inheritdoc cref="TakeAsync"/>
    public abstract Task TakeTokenAsync(ReadOnlyMemory<byte> token);
}
