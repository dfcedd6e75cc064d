using System.Buffers;
using System.Net.WebSockets;
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Gateway;

/// <summary>Reads one WebSocket client's requests, and carries them out in order. A mistake gets an error frame, and leaves the socket open.</summary>
internal sealed class StreamSession(WebSocket socket, Outbox outbox, GatewayRuntime gateway, bool maySend) : IDisposable
{
    private const int UsualBytes = 4096;
    private const int LongestId = 256;

    private static readonly byte[] Ping = """{"channel":"heartbeat","data":"PING"}"""u8.ToArray();

    private readonly Dictionary<Lane, ServedChannel> _subscriptions = [];
    private readonly Sender _sender = new(gateway);
    private ITimer? _heartbeat;

    /// <summary>Reads until the client has closed, or is gone.</summary>
    public async Task RunAsync()
    {
        try
        {
            await ReadAllAsync();
        }
        catch (Exception error) when (Outbox.IsConnectionLost(error))
        {
            // There is nobody to tell.
        }
        finally
        {
            outbox.Close(WebSocketCloseStatus.NormalClosure, "");
        }
    }

    public void Dispose()
    {
        _heartbeat?.Dispose();
        foreach (var (lane, channel) in _subscriptions)
        {
            channel.Unsubscribe(lane, outbox);
        }
    }

    /// <summary>Finds the id of a request that may be wrong in other ways.</summary>
    private static JsonElement? IdOf(ReadOnlyMemory<byte> json)
    {
        var id = json.Span[0] == '{' ? BodyFormat.Json.Members(json).FirstOrDefault(member => member.Name == "id").Value : default;
        return id.IsEmpty ? null
            : id.Length <= LongestId && (id.Span[0] is not ((byte)'{' or (byte)'[' or (byte)'"') || BodyFormat.Json.TextOf(id) is not null) ? JsonElement.Parse(id.Span)
            : throw Refusal.BadRequest($"An id must be a number, or text of at most {LongestId} bytes");
    }

    private async Task ReadAllAsync()
    {
        int limit = gateway.Options.Limits.MaxMessageBytes;
        for (var message = new ArrayBufferWriter<byte>(UsualBytes); await socket.ReceiveAsync(message.GetMemory(), CancellationToken.None) is { MessageType: not WebSocketMessageType.Close } part;)
        {
            message.Advance(part.Count);
            if (message.WrittenCount > limit)
            {
                outbox.Close(WebSocketCloseStatus.MessageTooBig, $"A message is over the limit of {limit} bytes, which is {nameof(GatewayLimits.MaxMessageBytes)}");
            }

            if (part.EndOfMessage && !outbox.IsClosing)
            {
                await HandleAsync(message.WrittenMemory, part.MessageType);
            }

            if (part.EndOfMessage || outbox.IsClosing)
            {
                message = message.Capacity > UsualBytes ? new ArrayBufferWriter<byte>(UsualBytes) : message;
                message.ResetWrittenCount();
            }
        }
    }

    private async Task HandleAsync(ReadOnlyMemory<byte> message, WebSocketMessageType type)
    {
        JsonElement? id = null;
        try
        {
            var json = type == WebSocketMessageType.Text ? BodyFormat.Json.Open(message) : throw Refusal.BadRequest("A message must be a text frame of JSON");
            id = IdOf(json);
            var request = GatewayJson.Read(json.Span, GatewayJson.Types.StreamRequest, "message");
            byte[]? echo = await CarryOutAsync(request, request.Channel ?? throw Refusal.BadRequest("The message has no channel"));
            if (id is not null)
            {
                outbox.Post(new StreamReply(id, Ok: true, echo is null ? null : JsonElement.Parse(echo, new JsonDocumentOptions { MaxDepth = JsonFormat.MaxDepth })).ToFrame());
            }
        }
        catch (Exception error) when (error is Refusal or InvalidDataException)
        {
            outbox.Post(StreamReply.Of(error as Refusal ?? Refusal.BadRequest($"The message is wrong: {error.Message}"), id).ToFrame());
        }
    }

    /// <returns>The records of a send.</returns>
    private async Task<byte[]?> CarryOutAsync(StreamRequest request, string channel)
    {
        switch (request.Action)
        {
            case StreamRequest.Send:
                return await SendAsync(request, channel);
            case StreamRequest.Subscribe or StreamRequest.Unsubscribe:
                SetSubscribed(channel, request.Key, request.Action == StreamRequest.Subscribe);
                return null;
            default:
                throw Refusal.BadRequest($"The action '{Refusal.Quote(request.Action ?? "")}' is unknown. Use subscribe, unsubscribe or send");
        }
    }

    private void SetSubscribed(string name, string? key, bool isWanted)
    {
        if (name == ChannelNames.Heartbeat && key is null)
        {
            var interval = gateway.Options.HeartbeatInterval;
            (isWanted ? null : _heartbeat)?.Dispose();
            _heartbeat = isWanted ? _heartbeat ?? gateway.Time.CreateTimer(_ => outbox.Post(Ping), null, interval, interval) : null;
            return;
        }

        var channel = gateway.FindChannel(name) ?? throw Refusal.NotFound("Channel", name, key);
        foreach (var lane in channel.LaneOf(key) is { } only ? [only] : channel.Channel.Lanes)
        {
            if (isWanted && _subscriptions.TryAdd(lane, channel))
            {
                channel.Subscribe(lane, outbox);
            }
            else if (!isWanted && _subscriptions.Remove(lane))
            {
                channel.Unsubscribe(lane, outbox);
            }
        }
    }

    private async Task<byte[]> SendAsync(StreamRequest request, string name)
    {
        var channel = maySend ? _sender.Open(name) : throw AccessGuard.Unauthorized();
        if (request.Data is not { } data || (channel.Channel.IsBasket && request.Key is null))
        {
            throw Refusal.BadRequest(request.Data is null ? "The send has no data" : $"A send to the basket {channel.Channel.Name} needs a key");
        }

        var parcel = _sender.Read(channel, request.Key, JsonMarshal.GetRawUtf8Value(data).ToArray(), BodyFormat.Json, "data");
        byte[] echo = BodyFormat.Json.Array(parcel.Records);
        while (true)
        {
            try
            {
                gateway.Intake.Send(parcel.Ticks);
                return echo;
            }
            catch (Refusal full) when (full.Status == StatusCodes.Status429TooManyRequests)
            {
                // Many clients never read an answer, so this one is made to wait and not refused.
                await gateway.Intake.PassAsync(CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
