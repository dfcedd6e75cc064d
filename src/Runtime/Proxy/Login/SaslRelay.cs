namespace Tickwire.Proxy;

/// <summary>Carries a login to the broker unread, where the proxy has been told of no logins. The client stays anonymous to the proxy.</summary>
internal sealed class SaslRelay(RequestSender sender) : SaslGate
{
    private int _tokensLeft;

    public override bool ExpectsToken => _tokensLeft > 0;

    public override async Task TakeAsync(RequestFrame request)
    {
        byte[] answer = await sender.ExchangeAsync(request.Bytes, request.CorrelationId);
        if (request is { Api.Key: ApiKeys.SaslHandshake, Version: 0 } && KafkaFrame.ReadResponse(answer, ApiKeys.SaslHandshake, 0).Body is SaslHandshakeResponse { ErrorCode: 0 })
        {
            _tokensLeft = new SaslHandshakeRequest.View(request.Body.Span, 0).Mechanism.StartsWith("SCRAM"u8) ? 2 : 1;
        }

        await sender.AnswerAsync(answer);
    }

    public override async Task TakeTokenAsync(ReadOnlyMemory<byte> token)
    {
        _tokensLeft--;
        await sender.AnswerAsync(await sender.ExchangeAsync(token, correlationId: null));
    }
}
