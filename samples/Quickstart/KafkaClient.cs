using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using Confluent.Kafka;

namespace Quickstart;

internal static class KafkaClient
{
    /// <summary>Points a real Kafka client at a loopback socket, and returns the first frame that it sends.</summary>
    public static async Task<ReadOnlyMemory<byte>> CaptureFirstRequestAsync()
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();

        var config = new ProducerConfig { BootstrapServers = listener.LocalEndpoint.ToString(), ClientId = "quickstart" };
        using var producer = new ProducerBuilder<Null, Null>(config).SetLogHandler((_, _) => { }).Build();
        using var connection = await listener.AcceptTcpClientAsync(timeout.Token);

        var size = new byte[sizeof(int)];
        await connection.GetStream().ReadExactlyAsync(size, timeout.Token);
        var frame = new byte[BinaryPrimitives.ReadInt32BigEndian(size)];
        await connection.GetStream().ReadExactlyAsync(frame, timeout.Token);
        return frame;
    }
}
