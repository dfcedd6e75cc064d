using System.Buffers;
using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Ledger;

/// <summary>One WebSocket. It reads the database at its client's pace, so a slow client has no queue and delays nobody.</summary>
/// <param name="call">The handshake.</param>
/// <param name="ledger">The ledger.</param>
/// <param name="read">Reads the client's request.</param>
/// <param name="explain">Gives what to tell the client of a failure.</param>
internal sealed class EventStream(Call call, ContractLedger ledger, Func<StreamRequest, Subscription> read, Func<Exception, ApiError> explain)
{
    private const string Protocol = "daml.ws.auth";
    private const int MaxParts = 10_000;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Goodbye = TimeSpan.FromSeconds(2);

    private WebSocket _socket = null!;
    private Task<JsonElement?> _next = null!;

    public async Task RunAsync(CancellationToken stopping)
    {
        var (caller, sockets) = (call.Grant.ForQuery(), call.Context.WebSockets);
        using var socket = _socket = sockets.IsWebSocketRequest
            ? await sockets.AcceptWebSocketAsync(sockets.WebSocketRequestedProtocols.Contains(Protocol) ? Protocol : null)
            : throw ApiError.BadRequest("This route is a WebSocket.");
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stopping, call.Aborted);
        try
        {
            var status = await ServeAsync(caller, end.Token);
            using var goodbye = new CancellationTokenSource(Goodbye);
            await socket.CloseOutputAsync(status, statusDescription: null, goodbye.Token);
            await ((Task)_next).WaitAsync(goodbye.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception error) when (error is WebSocketException or IOException or OperationCanceledException)
        {
            // The client is gone, or has stopped reading.
        }
    }

    private async Task<WebSocketCloseStatus> ServeAsync(Caller caller, CancellationToken end)
    {
        try
        {
            if (await ReadRequestAsync(caller, end) is { } request)
            {
                await FollowAsync(read(request), caller, end);
            }

            return await _next is null ? WebSocketCloseStatus.NormalClosure : throw ApiError.BadRequest("A socket takes one request.");
        }
        catch (Exception error) when (error is not (WebSocketException or IOException or OperationCanceledException))
        {
            await SendAsync(Call.BodyOf(explain(error)), end);
            return error is ApiError ? WebSocketCloseStatus.PolicyViolation : WebSocketCloseStatus.InternalServerError;
        }
        catch (OperationCanceledException) when (_socket.State == WebSocketState.Open)
        {
            return WebSocketCloseStatus.EndpointUnavailable;
        }
    }

    /// <returns>Null if the client has closed first.</returns>
    private async Task<StreamRequest?> ReadRequestAsync(Caller caller, CancellationToken end)
    {
        var first = await NextAsync();
        bool isOffset = first is { ValueKind: JsonValueKind.Object } frame && frame.TryGetProperty("offset", out _) && frame.GetPropertyCount() == 1;
        if ((isOffset ? await NextAsync() : first) is not { } request)
        {
            return null;
        }

        _next = ReceiveAsync();
        long head = await ledger.GetOffsetAsync(end);
        JsonElement[] parts = request.ValueKind == JsonValueKind.Array ? [.. request.EnumerateArray()] : [request];
        return parts.Length is > 0 and <= MaxParts
            ? new StreamRequest(caller, parts, isOffset && Requests.Read(first!.Value, Requests.Default.QueryRequest).Offset is { } offset ? Offsets.Parse(offset, head) : null, head)
            : throw ApiError.BadRequest($"A request must have from 1 to {MaxParts} parts.");

        async Task<JsonElement?> NextAsync()
        {
            await ((Task)(_next = ReceiveAsync())).WaitAsync(Patience, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            end.ThrowIfCancellationRequested();
            return _next.IsCompleted ? await _next : throw ApiError.BadRequest($"No request has come within {Patience}.");
        }
    }

    /// <summary>Sends the snapshot and then each transaction, until the client says anything more.</summary>
    private async Task FollowAsync(Subscription subscription, Caller caller, CancellationToken end)
    {
        if (Call.Warning("unknownTemplateIds", subscription.UnknownTemplates) is { } warnings)
        {
            await SendAsync(new JsonObject { ["warnings"] = warnings }, end);
        }

        await foreach (var page in subscription.SnapshotAsync(end).Where(page => page.Count > 0))
        {
            await SendEventsAsync(page, offset: null, end);
        }

        long live = subscription.SnapshotOffset ?? subscription.Start;
        for (long offset = subscription.Start, lastBeat = 0; !_next.IsCompleted;)
        {
            if (offset >= live && (lastBeat == 0 || Stopwatch.GetElapsedTime(lastBeat) >= ledger.Options.HeartbeatInterval))
            {
                await SendEventsAsync([], offset, end);
                lastBeat = Stopwatch.GetTimestamp();
            }

            long head = offset < live ? live : await ledger.Watcher.WaitAsync(offset, ledger.Options.PollInterval, end);
            (var transactions, offset) = await ledger.Projections.ReadPageAsync(caller.Readers, offset, head, end);
            foreach (var transaction in transactions)
            {
                // A contract that came and went within the transaction is left out, and archives come first, for the sake of keys.
                var lasting = transaction.Events.GroupBy(change => change.Contract.Stored.Id).Where(same => same.Count() == 1).Select(same => same.Single()).OrderBy(change => !change.IsArchive);
                if (lasting.Select(change => subscription.Show(change, transaction.Offset)).OfType<JsonObject>().ToList() is [_, ..] events)
                {
                    await SendEventsAsync(events, transaction.Offset > live ? transaction.Offset : null, end);
                }
            }
        }
    }

    private Task SendEventsAsync(List<JsonObject> events, long? offset, CancellationToken end)
    {
        var frame = call.Grant.Expires <= DateTime.UtcNow ? throw new ApiError(StatusCodes.Status401Unauthorized, "The token has expired.") : new JsonObject { ["events"] = new JsonArray([.. events]) };
        if (offset is { } reached)
        {
            frame["offset"] = Offsets.Format(reached);
        }

        return SendAsync(frame, end);
    }

    private async Task SendAsync(JsonObject frame, CancellationToken end)
    {
        var bytes = new ArrayBufferWriter<byte>();
        await using (var writer = new Utf8JsonWriter(bytes, Call.Readable))
        {
            frame.WriteTo(writer);
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(end);
        patience.CancelAfter(Patience);
        await _socket.SendAsync(bytes.WrittenMemory, WebSocketMessageType.Text, endOfMessage: true, patience.Token);
    }

    /// <returns>Null once the client has closed.</returns>
    private async Task<JsonElement?> ReceiveAsync()
    {
        int limit = ledger.Options.MaxMessageBytes;
        for (var message = new ArrayBufferWriter<byte>(); await _socket.ReceiveAsync(message.GetMemory(), CancellationToken.None) is { MessageType: not WebSocketMessageType.Close } part;)
        {
            message.Advance(part.Count);
            if (message.WrittenCount > limit)
            {
                throw new ApiError(StatusCodes.Status413PayloadTooLarge, $"A message is over the limit of {limit} bytes, which is {nameof(LedgerOptions.MaxMessageBytes)}.");
            }

            if (part.EndOfMessage)
            {
                return Requests.Parse(message.WrittenMemory);
            }
        }

        return null;
    }
}
