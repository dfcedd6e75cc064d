using System.Buffers;
using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>A connection to one broker, on which the proxy makes its own requests, one at a time.</summary>
internal sealed class BrokerClient(Link link, BrokerAddress address) : IDisposable
{
    private const string ClientId = "tickwire-proxy";

    // As in Java's clients: late enough to be rare, and early enough for the requests in flight.
    private const double RenewalPoint = 0.85;

    private List<ApiVersionsResponse.ApiVersion>? _offers;
    private SaslLogin? _login;
    private long _renewAt = long.MaxValue;

    // Far from the ids of a client that shares the connection.
    private int _correlationId = int.MaxValue;

    public Link Link => link;

    /// <summary>Carries a frame with its id, and gives the answer, once a client's pumps own the link.</summary>
    public Func<ReadOnlyMemory<byte>, int?, Task<byte[]>>? Carrier { get; set; }

    /// <summary>Whether the broker will soon end the session, unless <see cref="RenewAsync"/> comes before the next request.</summary>
    public bool NeedsRenewal => _renewAt != long.MaxValue && Environment.TickCount64 >= _renewAt;

    /// <exception cref="IOException">The broker has refused, or has gone.</exception>
    public async Task LogInAsync(SaslLogin login, CancellationToken cancellation)
    {
        (_login, _renewAt) = (login, long.MaxValue);
        var handshake = await SendAsync<SaslHandshakeResponse>(new SaslHandshakeRequest { Mechanism = login.Mechanism }, cancellation);
        if (handshake.ErrorCode != 0)
        {
            throw new IOException($"It does not take {login.Mechanism} ({((KafkaError)handshake.ErrorCode).WireName}). Its mechanisms are: {string.Join(", ", handshake.Mechanisms.DefaultIfEmpty("none"))}.");
        }

        var (started, lifetime) = (Environment.TickCount64, 0L);
        await login.RunAsync(ExchangeAsync, address, cancellation);
        _renewAt = lifetime > 0 ? started + (long)(Math.Min(lifetime, int.MaxValue) * RenewalPoint) : long.MaxValue;

        async Task<byte[]> ExchangeAsync(byte[] token)
        {
            var response = await SendAsync<SaslAuthenticateResponse>(new SaslAuthenticateRequest { AuthBytes = token }, cancellation);
            lifetime = response.SessionLifetimeMs;
            return response.ErrorCode == 0 ? response.AuthBytes.ToArray() : throw new IOException($"It refused the proxy's login. {Log.Printable(response.ErrorMessage ?? "")}");
        }
    }

    /// <inheritdoc cref="LogInAsync"/>
    public Task RenewAsync(CancellationToken cancellation) => LogInAsync(_login!, cancellation);

    /// <summary>Sends a request in the newest version that both sides have, up to a limit.</summary>
    /// <exception cref="IOException">The broker has gone, does not have the API, or does not speak Kafka.</exception>
    public async Task<TResponse> SendAsync<TResponse>(IKafkaMessage request, CancellationToken cancellation, short highestVersion = short.MaxValue)
        where TResponse : IKafkaMessage
    {
        if (NeedsRenewal)
        {
            await RenewAsync(cancellation);
        }

        var offer = await OfferAsync(request, cancellation) ?? throw new IOException($"It does not take {request.Descriptor.Name}.");
        short version = Math.Min(Math.Max(offer.MinVersion, Math.Min(offer.MaxVersion, highestVersion)), request.Descriptor.Versions.Highest);
        return await SendExactlyAsync<TResponse>(request, version, cancellation);
    }

    /// <summary>Whether the broker has a request's API.</summary>
    public async Task<bool> TakesAsync(IKafkaMessage request, CancellationToken cancellation) => await OfferAsync(request, cancellation) is not null;

    /// <exception cref="IOException">The broker has gone, or does not speak Kafka.</exception>
    public async Task<TResponse> SendExactlyAsync<TResponse>(IKafkaMessage request, short version, CancellationToken cancellation)
        where TResponse : IKafkaMessage
    {
        var header = new RequestHeader { RequestApiKey = request.Descriptor.ApiKey.GetValueOrDefault(), RequestApiVersion = version, CorrelationId = _correlationId--, ClientId = ClientId };
        var output = new ArrayBufferWriter<byte>();
        KafkaFrame.WriteRequest(output, header, request);
        try
        {
            byte[] answer = await (Carrier?.Invoke(output.WrittenMemory[FrameBuffer.PrefixSize..], header.CorrelationId) ?? CarryAsync(output.WrittenMemory, cancellation));
            return (TResponse)KafkaFrame.ReadResponse(answer, header.RequestApiKey, version).Body;
        }
        catch (WireFormatException error)
        {
            throw new IOException($"Its response is malformed. {error.Message}", error);
        }
        catch (EndOfStreamException error)
        {
            throw new IOException($"It closed the connection at {request.Descriptor.Name}, as a broker does that wants TLS or a login.", error);
        }
    }

    public void Dispose() => link.Dispose();

    private async Task<ApiVersionsResponse.ApiVersion?> OfferAsync(IKafkaMessage request, CancellationToken cancellation) =>
        (_offers ??= (await SendExactlyAsync<ApiVersionsResponse>(new ApiVersionsRequest(), version: 0, cancellation)).ApiKeys).Find(offer => offer.ApiKey == request.Descriptor.ApiKey);

    private async Task<byte[]> CarryAsync(ReadOnlyMemory<byte> request, CancellationToken cancellation)
    {
        await link.Stream.WriteAsync(request, cancellation);
        byte[] prefix = new byte[FrameBuffer.PrefixSize];
        await link.Stream.ReadExactlyAsync(prefix, cancellation);
        int length = BinaryPrimitives.ReadInt32BigEndian(prefix);
        if (length is < 0 or > KafkaFrame.DefaultMaxBytes)
        {
            throw new IOException(prefix is [0x15, 0x03, ..] ? "It wants TLS." : "It does not speak Kafka.");
        }

        byte[] frame = GC.AllocateUninitializedArray<byte>(length);
        await link.Stream.ReadExactlyAsync(frame, cancellation);
        return frame;
    }
}
