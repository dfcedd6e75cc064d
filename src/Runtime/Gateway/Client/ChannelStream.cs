using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Net.WebSockets;
using System.Text.Json;
using System.Threading.Channels;

namespace Tickwire.Gateway;

/// <summary>A WebSocket for one channel. Enumerate it for the ticks, which end when the gateway stops, and fail if it closes the socket for another reason.</summary>
/// <remarks>It holds 65,536 unread ticks. Then it stops reading, also the answers to its own calls, and the gateway closes it as slow.</remarks>
/// <typeparam name="T">The records.</typeparam>
[SuppressMessage("Naming", "CA1711", Justification = "It is named after the route.")]
public sealed class ChannelStream<T> : IAsyncEnumerable<StreamTick<T>>, IAsyncDisposable
    where T : IStruct<T>
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    private readonly Channel<StreamTick<T>> _ticks = Channel.CreateBounded<StreamTick<T>>(PushGroup.DefaultCapacity);
    private readonly ConcurrentDictionary<long, TaskCompletionSource<JsonElement>> _calls = new();
    private readonly WebSocket _socket;
    private readonly string _name;
    private readonly string? _key;
    private readonly Task<Exception> _reading;
    private long _lastId;

    internal ChannelStream(WebSocket socket, string name, string? key)
    {
        (_socket, _name, _key) = (socket, name, key);
        _reading = ReadAllAsync();
    }

    /// <summary>Starts the ticks.</summary>
    public Task SubscribeAsync(CancellationToken cancellationToken = default) => CallAsync(StreamRequest.Subscribe, data: null, cancellationToken);

    /// <summary>Stops the ticks, and keeps the socket.</summary>
    public Task UnsubscribeAsync(CancellationToken cancellationToken = default) => CallAsync(StreamRequest.Unsubscribe, data: null, cancellationToken);

    /// <inheritdoc cref="ChannelClient{T}.SendAsync(T, CancellationToken)"/>
    public async Task<Stamped<T>> SendAsync(T record, CancellationToken cancellationToken = default) => (await SendAsync([record], cancellationToken).ConfigureAwait(false))[0];

    /// <inheritdoc cref="ChannelClient{T}.SendAsync(IEnumerable{T}, CancellationToken)"/>
    public async Task<IReadOnlyList<Stamped<T>>> SendAsync(IEnumerable<T> records, CancellationToken cancellationToken = default) =>
        Stamped<T>.ReadAll((await CallAsync(StreamRequest.Send, ClientConnection.Parse(ChannelReaderClient<T>.ToJson(records)), cancellationToken).ConfigureAwait(false)).GetProperty("data"));

    /// <inheritdoc/>
    public IAsyncEnumerator<StreamTick<T>> GetAsyncEnumerator(CancellationToken cancellationToken = default) => _ticks.Reader.ReadAllAsync(cancellationToken).GetAsyncEnumerator(cancellationToken);

    /// <summary>Closes the socket.</summary>
    public async ValueTask DisposeAsync()
    {
        _ticks.Writer.TryComplete();
        await Task.WhenAll(SayGoodbyeAsync(), _reading).WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _socket.Dispose();
    }

    private async Task SayGoodbyeAsync()
    {
        try
        {
            await _socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception error) when (Outbox.IsConnectionLost(error))
        {
            // It is closed already.
        }
    }

    private async Task<JsonElement> CallAsync(string action, JsonElement? data, CancellationToken cancellation)
    {
        long id = Interlocked.Increment(ref _lastId);
        var answer = _calls[id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            var request = new StreamRequest(action, _name, _key, data, JsonElement.Parse(id.ToString(CultureInfo.InvariantCulture)));
            await _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(request, GatewayJson.Types.StreamRequest), WebSocketMessageType.Text, endOfMessage: true, cancellation).ConfigureAwait(false);
            await Task.WhenAny(answer.Task, _reading).WaitAsync(cancellation).ConfigureAwait(false);
            return answer.Task.IsCompleted ? await answer.Task.ConfigureAwait(false) : throw await _reading.ConfigureAwait(false);
        }
        finally
        {
            _calls.TryRemove(id, out _);
        }
    }

    /// <returns>Why no more answers will come.</returns>
    private async Task<Exception> ReadAllAsync()
    {
        Exception end;
        try
        {
            for (var message = new ArrayBufferWriter<byte>(); await _socket.ReceiveAsync(message.GetMemory(4096), CancellationToken.None).ConfigureAwait(false) is { MessageType: not WebSocketMessageType.Close } part;)
            {
                message.Advance(part.Count);
                if (part.EndOfMessage)
                {
                    await TakeAsync(ClientConnection.Parse(message.WrittenSpan)).ConfigureAwait(false);
                    message.ResetWrittenCount();
                }
            }

            end = new WebSocketException($"The gateway closed the socket with {(int?)_socket.CloseStatus}: {_socket.CloseStatusDescription}");
            await SayGoodbyeAsync().ConfigureAwait(false);
        }
        catch (Exception error)
        {
            end = error;
        }

        _ticks.Writer.TryComplete(_socket.CloseStatus is WebSocketCloseStatus.NormalClosure or WebSocketCloseStatus.EndpointUnavailable ? null : end);
        return end;
    }

    private async ValueTask TakeAsync(JsonElement frame)
    {
        var error = frame.TryGetProperty("error", out var reason) ? ClientConnection.Refused((HttpStatusCode)frame.GetProperty("status_code").GetInt32(), reason.GetString()) : null;
        if (frame.TryGetProperty("id", out var id))
        {
            _ = _calls.TryGetValue(id.GetInt64(), out var call) && (error is null ? call.TrySetResult(frame) : call.TrySetException(error));
            return;
        }

        var tick = error is null ? new StreamTick<T>(frame.TryGetProperty("key", out var key) ? key.GetString() : null, Stamped<T>.ReadAll(frame.GetProperty("data"))) : throw error;
        while (!_ticks.Writer.TryWrite(tick) && await _ticks.Writer.WaitToWriteAsync().ConfigureAwait(false))
        {
        }
    }
}
