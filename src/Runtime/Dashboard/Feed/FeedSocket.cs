using System.Buffers;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>
/// The WebSocket that fills a browser's tables. The browser names those that it shows, one on a line, and gets one answer.
/// It asks again only once it has taken that in, so nothing queues on either side.
/// </summary>
internal sealed class FeedSocket(TableSources tables, GatewayRuntime gateway, CancellationToken stopping)
{
    private const int MaxRequestBytes = 64 << 10;

    public async Task ServeAsync(HttpContext context)
    {
        using var socket = context.WebSockets.IsWebSocketRequest
            ? await context.WebSockets.AcceptWebSocketAsync(new WebSocketAcceptContext { KeepAliveInterval = TimeSpan.FromSeconds(30), KeepAliveTimeout = TimeSpan.FromSeconds(30) })
            : throw Refusal.BadRequest("This route is a WebSocket");
        try
        {
            await AnswerAllAsync(socket);
        }
        catch (Exception error) when (Outbox.IsConnectionLost(error))
        {
            // The browser is gone or too slow, or the application is stopping. It connects again by itself.
        }
    }

    private async Task AnswerAllAsync(WebSocket socket)
    {
        var (cursor, request, answer) = (new FeedCursor(tables, gateway), new byte[MaxRequestBytes], new ArrayBufferWriter<byte>());
        while (await ReceiveAsync(socket, request) is { } names)
        {
            answer.ResetWrittenCount();
            using (var json = new Utf8JsonWriter(answer))
            {
                cursor.Write(json, [.. names.Split('\n')]);
            }

            using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            patience.CancelAfter(gateway.Options.Limits.SlowClientTimeout);
            await socket.SendAsync(answer.WrittenMemory, WebSocketMessageType.Text, endOfMessage: true, patience.Token);
        }

        await socket.CloseOutputAsync(socket.CloseStatus is null ? WebSocketCloseStatus.MessageTooBig : WebSocketCloseStatus.NormalClosure, statusDescription: null, stopping);
    }

    /// <returns>Null if the browser has closed, or has said too much.</returns>
    private async Task<string?> ReceiveAsync(WebSocket socket, byte[] buffer)
    {
        for (int length = 0; length < buffer.Length && await socket.ReceiveAsync(buffer.AsMemory(length), stopping) is { MessageType: not WebSocketMessageType.Close } part;)
        {
            length += part.Count;
            if (part.EndOfMessage)
            {
                return Encoding.UTF8.GetString(buffer, 0, length);
            }
        }

        return null;
    }
}
