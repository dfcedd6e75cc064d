using System.Net;
using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>The listening sockets. More are opened as brokers appear.</summary>
internal sealed class Listeners(IPAddress address, Action<Socket, int> accept, ILogger logger) : IDisposable
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(500);

    private readonly Lock _gate = new();
    private readonly Dictionary<int, Socket> _sockets = [];
    private volatile bool _isClosed;

    /// <summary>Listens on a port, unless that is being done already. With 0, the system picks one.</summary>
    /// <exception cref="ProxyConfigurationException">The port cannot be had.</exception>
    public int Open(int port)
    {
        lock (_gate)
        {
            if (_isClosed || _sockets.ContainsKey(port))
            {
                return port;
            }

            var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                if (address.Equals(IPAddress.IPv6Any))
                {
                    socket.DualMode = true;
                }

                socket.Bind(new IPEndPoint(address, port));
                socket.Listen();
            }
            catch (SocketException error)
            {
                socket.Dispose();
                throw new ProxyConfigurationException($"Cannot listen on {new IPEndPoint(address, port)}: {error.Message}. See GATEWAY_PORT_START and GATEWAY_BIND_HOST.", error);
            }

            port = ((IPEndPoint)socket.LocalEndPoint!).Port;
            _sockets.Add(port, socket);
            _ = Task.Run(() => AcceptAsync(socket, port));
            return port;
        }
    }

    /// <summary>Listens on a port that nothing needs yet, if it is free.</summary>
    public void TryOpen(int port)
    {
        try
        {
            Open(port);
        }
        catch (ProxyConfigurationException)
        {
            // It is reported if a broker comes to need it.
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
            foreach (var socket in _sockets.Values)
            {
                socket.Dispose();
            }
        }
    }

    private async Task AcceptAsync(Socket listener, int port)
    {
        while (!_isClosed)
        {
            try
            {
                accept(await listener.AcceptAsync(), port);
            }
            catch (Exception error) when (Link.IsLoss(error))
            {
                if (!_isClosed && error is not SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.ConnectionAborted })
                {
                    Log.AcceptFailed(logger, port, error.Message);
                    await Task.Delay(PauseAfterFailure);
                }
            }
        }
    }
}
