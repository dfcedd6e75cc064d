using System.Net.WebSockets;
using System.Threading.Channels;

namespace Tickwire.Gateway;

/// <summary>What waits to be sent to one WebSocket client. Posting never waits: a client that falls behind is closed, and holds up nobody.</summary>
internal sealed class Outbox : IDisposable
{
    /// <summary>How long a client has to reach its close frame, which is behind all that it has not read.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan GraceAtShutdown = TimeSpan.FromSeconds(3);

    private readonly Channel<(Tick? Tick, byte[]? Frame, int Cost)> _queue = Channel.CreateUnbounded<(Tick?, byte[]?, int)>(new UnboundedChannelOptions { SingleReader = true });
    private readonly WebSocket _socket;
    private readonly GatewayRuntime _gateway;
    private readonly Action _onSlow;
    private readonly Timer _abort;
    private Closing? _closing;
    private int _backlog;

    /// <param name="socket">The socket.</param>
    /// <param name="abort">Drops its connection.</param>
    /// <param name="gateway">The gateway.</param>
    /// <param name="onSlow">Is told if the client is closed for being slow.</param>
    public Outbox(WebSocket socket, Action abort, GatewayRuntime gateway, Action onSlow) => (_socket, _gateway, _onSlow, _abort) = (socket, gateway, onSlow, new Timer(_ => abort()));

    public bool IsClosing => Volatile.Read(ref _closing) is not null;

    public void Post(Tick tick) => Post(tick, frame: null, tick.Cost);

    public void Post(byte[] frame) => Post(tick: null, frame, Record.CostOf(frame.Length));

    /// <summary>Closes the socket without what still waits. Only the first reason counts.</summary>
    public void Close(WebSocketCloseStatus status, string reason) => TryClose(new Closing(status, reason, SendsRest: false));

    public void CloseForShutdown()
    {
        TryClose(new Closing(WebSocketCloseStatus.EndpointUnavailable, "The gateway is stopping", SendsRest: true));
        _abort.Change(GraceAtShutdown, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Sends until the socket is closed.</summary>
    public async Task RunAsync()
    {
        try
        {
            while (await _queue.Reader.WaitToReadAsync())
            {
                while (_queue.Reader.TryRead(out var item))
                {
                    var sent = _closing is { SendsRest: false } ? default : _socket.SendAsync((ReadOnlyMemory<byte>)(item.Frame ?? item.Tick!.Frame), WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
                    await (sent.IsCompleted ? sent : WaitForAsync(sent.AsTask()));
                    Interlocked.Add(ref _backlog, -item.Cost);
                }
            }

            await _socket.CloseOutputAsync(_closing!.Status, _closing.Reason, CancellationToken.None);
        }
        catch (Exception error) when (IsConnectionLost(error))
        {
            Close(WebSocketCloseStatus.NormalClosure, "");
        }
    }

    public void Dispose()
    {
        // The request's context goes on to serve another, which a late abort must not hit.
        using var done = new ManualResetEvent(initialState: false);
        if (_abort.Dispose(done))
        {
            done.WaitOne();
        }
    }

    public static bool IsConnectionLost(Exception error) => error is WebSocketException or IOException or OperationCanceledException or ObjectDisposedException;

    private void Post(Tick? tick, byte[]? frame, int cost)
    {
        int limit = _gateway.Options.Limits.MaxClientBacklog;
        if (IsClosing)
        {
            return;
        }

        // One tick may be larger than the limit, and is no sign of a slow client.
        if (Interlocked.Add(ref _backlog, cost) - cost >= limit)
        {
            CloseAsSlow($"Too slow: {limit} records behind, which is {nameof(GatewayLimits.MaxClientBacklog)}");
        }

        _queue.Writer.TryWrite((tick, frame, cost));
    }

    private async ValueTask WaitForAsync(Task sent)
    {
        var patience = _gateway.Options.Limits.SlowClientTimeout;
        await sent.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!sent.IsCompleted)
        {
            CloseAsSlow($"Too slow: nothing read for {patience}, which is {nameof(GatewayLimits.SlowClientTimeout)}");
        }

        await sent;
    }

    private void CloseAsSlow(string reason)
    {
        if (TryClose(new Closing(WebSocketCloseStatus.PolicyViolation, reason, SendsRest: false)))
        {
            _onSlow();
            Log.ClientClosed(_gateway.Logger, reason);
        }
    }

    private bool TryClose(Closing closing)
    {
        if (Interlocked.CompareExchange(ref _closing, closing, null) is not null)
        {
            return false;
        }

        _abort.Change(Grace, Timeout.InfiniteTimeSpan);
        return _queue.Writer.TryComplete();
    }

    private sealed record Closing(WebSocketCloseStatus Status, string Reason, bool SendsRest);
}
