using System.Net.WebSockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Gateway;

/// <summary>The route <c>stream</c>, and the WebSockets that are open on it.</summary>
internal sealed class StreamHub(GatewayRuntime gateway, AccessGuard guard)
{
    private readonly Lock _gate = new();
    private readonly HashSet<Outbox> _clients = [];
    private long _slowClients;
    private bool _isClosed;

    public int Count => _clients.Count;

    public long SlowClients => Volatile.Read(ref _slowClients);

    public void MapTo(IEndpointRouteBuilder api)
    {
        // The application need not have added this middleware itself.
        var pipeline = api.CreateApplicationBuilder().UseWebSockets();
        pipeline.Run(ServeAsync);
        api.Route("stream", "GET, HEAD, CONNECT", Permission.Read, pipeline.Build());
    }

    /// <summary>Closes every socket, after what it has yet to be sent.</summary>
    public void CloseAll()
    {
        lock (_gate)
        {
            _isClosed = true;
            Array.ForEach([.. _clients], client => client.CloseForShutdown());
        }
    }

    private async Task ServeAsync(HttpContext context)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            await context.ReplyAsync([.. gateway.Channels.SelectMany(channel => channel.Channel.Lanes).Select(lane => lane.Name), ChannelNames.Heartbeat], GatewayJson.Types.StringArray);
            return;
        }

        bool maySend = await guard.AllowsAsync(context, Permission.Send);
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        using var outbox = new Outbox(socket, context.Abort, gateway, onSlow: () => Interlocked.Increment(ref _slowClients));
        using var session = new StreamSession(socket, outbox, gateway, maySend);
        lock (_gate)
        {
            _clients.Add(outbox);
            if (_isClosed)
            {
                outbox.CloseForShutdown();
            }
        }

        try
        {
            await Task.WhenAll(outbox.RunAsync(), session.RunAsync());
        }
        finally
        {
            lock (_gate)
            {
                _clients.Remove(outbox);
            }
        }
    }
}
