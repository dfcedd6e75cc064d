using System.Collections.Concurrent;
using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>The open connections.</summary>
internal sealed class ConnectionSet(ProxyServices services)
{
    private readonly ConcurrentDictionary<ClientConnection, TaskCompletionSource> _open = new();
    private int _count;

    public int Count => Volatile.Read(ref _count);

    public void Accept(Socket socket, int port)
    {
        ClientConnection connection;
        try
        {
            connection = new ClientConnection(services, socket, port);
        }
        catch (Exception error) when (Link.IsLoss(error))
        {
            socket.Dispose();
            return;
        }

        _open[connection] = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (Interlocked.Increment(ref _count) > services.Settings.MaxConnections)
        {
            connection.End(new ConnectionFault(FaultKind.Limit, $"{ProxySettings.MaxConnectionsName} is {services.Settings.MaxConnections}, and that many are open"));
            Forget(connection);
            return;
        }

        _ = Task.Run(async () =>
        {
            await connection.RunAsync();
            Forget(connection);
        });
    }

    public void ForEach(Action<ClientConnection> action)
    {
        foreach (var (connection, _) in _open)
        {
            action(connection);
        }
    }

    /// <summary>Closes the connections that are past a deadline, or have lost their access or their cluster.</summary>
    public void Review() => ForEach(connection => connection.Review());

    /// <summary>Lets each connection finish what it has received, and closes those that are still open when the time is up.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        var ended = Task.WhenAll(_open.Values.Select(end => end.Task));
        ForEach(connection => connection.Drain());
        await ended.WaitAsync(ClientConnection.Grace, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        ForEach(connection => connection.End(null));
    }

    private void Forget(ClientConnection connection)
    {
        Interlocked.Decrement(ref _count);
        _open.TryRemove(connection, out var end);
        end!.SetResult();
    }
}
