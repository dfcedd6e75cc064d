namespace Tickwire.Proxy;

/// <summary>Judges the tokens of one connection's logins.</summary>
internal interface ILoginChecker
{
    /// <summary>Begins a login.</summary>
    Task<SaslHandshakeResponse> BeginAsync(string mechanism);

    /// <returns>The reply to a token, and the principal if that was the last.</returns>
    /// <exception cref="LoginRefusal">The login is refused.</exception>
    Task<(byte[] Reply, Principal? Principal)> CheckAsync(byte[] token, short version);
}

/// <summary>The broker's part in a login, first or repeated (KIP-368).</summary>
/// <param name="connection">The connection.</param>
/// <param name="sender">Its way to the client.</param>
/// <param name="checker">What judges tokens, or null where the protocol has no SASL.</param>
internal sealed class SaslServer(ClientConnection connection, RequestSender sender, ILoginChecker? checker) : SaslGate
{
    private short? _handshakeVersion;

    public override bool ExpectsToken => _handshakeVersion == 0;

    public override bool IsUnderWay => _handshakeVersion is not null;

    public override Task TakeAsync(RequestFrame request)
    {
        var message = request.Api.Request!.Create();
        message.Read(request.Body, request.Version);
        return (message, IsUnderWay) switch
        {
            (SaslHandshakeRequest handshake, false) when checker is not null => ShakeHandsAsync(request, handshake.Mechanism),
            (SaslAuthenticateRequest authenticate, true) => CheckAsync(authenticate.AuthBytes.ToArray(), request),
            _ => RefuseOutOfTurnAsync(request),
        };
    }

    public override Task TakeTokenAsync(ReadOnlyMemory<byte> token) => CheckAsync(token.ToArray(), request: null);

    private async Task RefuseOutOfTurnAsync(RequestFrame request)
    {
        const short Illegal = (short)KafkaError.IllegalSaslState;
        await AnswerAsync(request, request.Api.Key == ApiKeys.SaslHandshake ? new SaslHandshakeResponse { ErrorCode = Illegal } : new SaslAuthenticateResponse { ErrorCode = Illegal });
        throw new ConnectionFault(FaultKind.Login, $"it sent {request.Api.Name} {(checker is null ? "and GATEWAY_SECURITY_PROTOCOL has no SASL" : "out of turn")}");
    }

    private async Task ShakeHandsAsync(RequestFrame request, string mechanism)
    {
        connection.LoggingIn.Set(connection.Services.Settings.FrameTimeout);
        var response = await checker!.BeginAsync(mechanism);
        await AnswerAsync(request, response);
        _handshakeVersion = response.ErrorCode == 0
            ? request.Version
            : throw new ConnectionFault(FaultKind.Login, $"it asked for the mechanism '{mechanism}', and those here are: {string.Join(", ", response.Mechanisms.DefaultIfEmpty("none"))}");
    }

    private async Task CheckAsync(byte[] token, RequestFrame? request)
    {
        var response = new SaslAuthenticateResponse();
        try
        {
            (response.AuthBytes, var principal) = await checker!.CheckAsync(token, request?.Version ?? 0);
            if (principal is not null)
            {
                // Another node may have made the account a moment ago.
                await connection.Services.CatchUpForAsync(principal, connection.Aborted);
                var lifetime = connection.Session.Begin(principal);
                (_handshakeVersion, response.SessionLifetimeMs) = (null, request?.Version > 0 ? (long)(lifetime?.TotalMilliseconds ?? 0) : 0);
                connection.LoggingIn.Clear();
                connection.Services.Failures.Forget(connection.RemoteAddress.Address);
            }
        }
        catch (LoginRefusal refusal)
        {
            await RefuseAsync(refusal, request);
            throw new ConnectionFault(FaultKind.Login, $"its login is refused: {refusal.Message.TrimEnd('.')}");
        }

        await (request is null ? sender.AnswerAsync(response.AuthBytes.Span) : AnswerAsync(request.Value, response));
    }

    private async Task RefuseAsync(LoginRefusal refusal, RequestFrame? request)
    {
        // A broker has made its own pause.
        await Task.Delay(refusal.Answer is null ? connection.Services.Failures.Count(connection.RemoteAddress.Address) : TimeSpan.Zero, connection.Aborted);

        // A bare token has no place for an error.
        if (request is not null)
        {
            string answer = refusal.Answer ?? "Authentication failed. The proxy's log has the cause.";
            await AnswerAsync(request.Value, new SaslAuthenticateResponse { ErrorCode = (short)KafkaError.SaslAuthenticationFailed, ErrorMessage = answer });
        }
    }

    private ValueTask AnswerAsync(RequestFrame request, IKafkaMessage response) => sender.AnswerAsync(request.CorrelationId, response, request.Version);
}
