using System.Buffers;
using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>Makes the proxy's own requests of one broker, one at a time.</summary>
internal sealed class BrokerClient(Link link)
{
    private const string ClientId = "tickwire-proxy";

    private List<ApiVersionsResponse.ApiVersion>? _offers;
    private int _correlationId;

    /// <summary>Sends a request in the newest version that both sides have, up to a limit.</summary>
    /// <exception cref="IOException">The broker has gone, does not have the API, or does not speak Kafka.</exception>
    public async Task<TResponse> SendAsync<TResponse>(IKafkaMessage request, CancellationToken cancellation, short highestVersion = short.MaxValue)
        where TResponse : IKafkaMessage
    {
        _offers ??= ((ApiVersionsResponse)await SendAsync(new ApiVersionsRequest(), version: 0, cancellation)).ApiKeys;
        var offer = _offers.Find(offer => offer.ApiKey == request.Descriptor.ApiKey) ?? throw new IOException($"It does not take {request.Descriptor.Name}.");
        short version = Math.Min(Math.Min(offer.MaxVersion, highestVersion), request.Descriptor.Versions.Highest);
        return (TResponse)await SendAsync(request, version, cancellation);
    }

    private async Task<IKafkaMessage> SendAsync(IKafkaMessage request, short version, CancellationToken cancellation)
    {
        var header = new RequestHeader { RequestApiKey = request.Descriptor.ApiKey.GetValueOrDefault(), RequestApiVersion = version, CorrelationId = ++_correlationId, ClientId = ClientId };
        var output = new ArrayBufferWriter<byte>();
        KafkaFrame.WriteRequest(output, header, request);
        await link.Stream.WriteAsync(output.WrittenMemory, cancellation);
        try
        {
            return KafkaFrame.ReadResponse(await ReadFrameAsync(cancellation), header.RequestApiKey, version).Body;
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

    private async Task<byte[]> ReadFrameAsync(CancellationToken cancellation)
    {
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
