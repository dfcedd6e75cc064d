using System.Buffers;
using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

/// <summary>One end of a Kafka connection, frame by frame.</summary>
internal sealed class RawClient(Socket socket) : IDisposable
{
    private readonly Queue<(short Key, short Version)> _asked = new();
    private int _correlationId;

    public Stream Stream { get; set; } = new NetworkStream(socket, ownsSocket: true);

    public string ClientId { get; set; } = "raw";

    public static async Task<RawClient> ConnectAsync(string address)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, BrokerAddress.Parse(address).Value.Port);
        return new RawClient(socket);
    }

    public static byte[] Framed(ReadOnlySpan<byte> frame) => [.. BitConverter.GetBytes(IPAddress.HostToNetworkOrder(frame.Length)), .. frame];

    public byte[] Encode(IKafkaMessage request, int version)
    {
        var output = new ArrayBufferWriter<byte>();
        var header = new RequestHeader { RequestApiKey = request.Descriptor.ApiKey.Value, RequestApiVersion = (short)version, CorrelationId = ++_correlationId, ClientId = ClientId };
        KafkaFrame.WriteRequest(output, header, request);
        if (request is not ProduceRequest { Acks: 0 })
        {
            _asked.Enqueue((header.RequestApiKey, header.RequestApiVersion));
        }

        return output.WrittenSpan.ToArray();
    }

    public async Task WriteAsync(params byte[] bytes) => await Stream.WriteAsync(bytes);

    public Task SendAsync(IKafkaMessage request, int version) => WriteAsync(Encode(request, version));

    public async Task<(int CorrelationId, IKafkaMessage Body)> ReceiveAsync()
    {
        var (key, version) = _asked.Dequeue();
        var (header, body, _) = KafkaFrame.ReadResponse(await ReadFrameAsync() ?? throw new EndOfStreamException("The connection has closed."), key, version);
        return (header.CorrelationId, body);
    }

    public async Task<TResponse> CallAsync<TResponse>(IKafkaMessage request, int version)
    {
        await SendAsync(request, version);
        var (id, body) = await ReceiveAsync();
        Assert.Equal(_correlationId, id);
        return (TResponse)body;
    }

    /// <returns>Null if the connection has closed.</returns>
    public async Task<byte[]> ReadFrameAsync()
    {
        try
        {
            byte[] length = new byte[4];
            await Stream.ReadExactlyAsync(length).AsTask().WaitAsync(Stage.Patience);
            byte[] frame = new byte[BinaryPrimitives.ReadInt32BigEndian(length)];
            await Stream.ReadExactlyAsync(frame).AsTask().WaitAsync(Stage.Patience);
            return frame;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return null;
        }
    }

    public async Task ClosesAsync() => Assert.Null(await ReadFrameAsync());

    public void StopSending() => socket.Shutdown(SocketShutdown.Send);

    public void Dispose()
    {
        _ = Record.Exception(StopSending);
        Stream.Dispose();
    }
}
