using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>A socket, and the stream over it, which may be TLS.</summary>
internal sealed class Link : IDisposable
{
    private readonly Socket _socket;

    public Link(Socket socket)
    {
        _socket = socket;
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        Stream = new NetworkStream(socket, ownsSocket: true);
    }

    public Stream Stream { get; set; }

    public bool CanGather => Stream is NetworkStream;

    /// <summary>Whether an exception means only that a peer has gone, or that the link was closed.</summary>
    public static bool IsLoss(Exception error) => error is IOException or SocketException or ObjectDisposedException or OperationCanceledException;

    /// <summary>Writes several pieces at once, where <see cref="CanGather"/> says that there is no TLS.</summary>
    public ValueTask GatherAsync(List<ArraySegment<byte>> pieces) => new(_socket.SendAsync(pieces, SocketFlags.None));

    public void Shutdown(SocketShutdown direction)
    {
        try
        {
            _socket.Shutdown(direction);
        }
        catch (Exception error) when (IsLoss(error))
        {
            // It is already down.
        }
    }

    public void Dispose()
    {
        // Without this, closing a socket that is being read resets it, and drops what is not yet sent.
        Shutdown(SocketShutdown.Both);
        _socket.Dispose();
        Stream.Dispose();
    }
}
