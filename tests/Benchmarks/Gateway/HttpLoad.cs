using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace Tickwire.Benchmarks;

/// <summary>Makes requests on bare sockets. With HttpClient, the client's own time would hide a difference between two servers.</summary>
internal static class HttpLoad
{
    private const int Connections = 32;

    private static readonly TimeSpan Duration = TimeSpan.FromMilliseconds(500);

    public static async Task<double> RequestsPerSecondAsync(Uri address, string path)
    {
        byte[] request = Encoding.ASCII.GetBytes($"GET {path} HTTP/1.1\r\nHost: {address.Authority}\r\n\r\n");
        long began = Stopwatch.GetTimestamp();
        int[] counts = await Task.WhenAll(Enumerable.Range(0, Connections).Select(_ => Task.Run(AskAsync)));
        return counts.Sum() / Stopwatch.GetElapsedTime(began).TotalSeconds;

        async Task<int> AskAsync()
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            await socket.ConnectAsync(address.Host, address.Port);
            var (buffer, count) = (new byte[4096], 0);
            for (; Stopwatch.GetElapsedTime(began) < Duration; count++)
            {
                await socket.SendAsync(request.AsMemory());
                int length = await socket.ReceiveAsync(buffer.AsMemory());
                if (!buffer.AsSpan(0, length).StartsWith("HTTP/1.1 200"u8) || buffer[length - 1] != ']')
                {
                    throw new InvalidDataException($"{path} gave: {Encoding.UTF8.GetString(buffer, 0, length)}");
                }
            }

            return count;
        }
    }
}
