namespace Tickwire.Proxy;

/// <summary>Carries a client's login to the broker. After the first version of the handshake, its tokens come bare, with no header.</summary>
internal sealed class SaslRelay
{
    private int _tokensLeft;

    public bool ExpectsToken => _tokensLeft > 0;

    public static bool Takes(KafkaApi api) => api.Key == ApiKeys.SaslHandshake;

    public async ValueTask RelayAsync(RequestFrame request, RequestSender sender)
    {
        byte[] answer = await sender.ExchangeAsync(request.Bytes, request.CorrelationId);
        if (request.Version == 0 && KafkaFrame.ReadResponse(answer, ApiKeys.SaslHandshake, 0).Body is SaslHandshakeResponse { ErrorCode: 0 })
        {
            _tokensLeft = new SaslHandshakeRequest.View(request.Body.Span, 0).Mechanism.StartsWith("SCRAM"u8) ? 2 : 1;
        }

        await sender.AnswerAsync(answer);
    }

    public async ValueTask RelayTokenAsync(ReadOnlyMemory<byte> token, RequestSender sender)
    {
        _tokensLeft--;
        await sender.AnswerAsync(await sender.ExchangeAsync(token, correlationId: null));
    }
}
