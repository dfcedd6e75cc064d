using System.Globalization;

namespace Tickwire.Gateway;

/// <summary>The calls that read a gateway's channel, a whole basket, or one key of a basket.</summary>
/// <typeparam name="T">The records.</typeparam>
public abstract class ChannelReaderClient<T>
    where T : IStruct<T>
{
    private protected ChannelReaderClient(ClientConnection connection, string name, string? key) => (Connection, Name, Key) = (connection, name, key);

    private protected ClientConnection Connection { get; }

    private protected string Name { get; }

    private protected string? Key { get; }

    /// <summary>Gives the records of the last tick, which are none before the first. It sees every send before it.</summary>
    public Task<IReadOnlyList<Stamped<T>>> LastAsync(CancellationToken cancellationToken = default) => CallAsync(PathOf("last", Name, Key), body: null, cancellationToken);

    /// <summary>Waits for the next tick, and gives its records, or none if the time runs out or the gateway stops.</summary>
    /// <param name="timeout">How long to wait. The default is the gateway's.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public Task<IReadOnlyList<Stamped<T>>> NextAsync(TimeSpan? timeout = null, CancellationToken cancellationToken = default) =>
        CallAsync(PathOf("next", Name, Key) + (timeout is { } time ? $"?timeout={time.TotalSeconds.ToString(CultureInfo.InvariantCulture)}" : ""), body: null, cancellationToken);

    /// <summary>Gives the last record for each key of a state.</summary>
    /// <param name="query">Which of them, and in what order. The default is all, by key.</param>
    /// <param name="name">The state, if it has a name of its own.</param>
    /// <param name="cancellationToken">Ends the call.</param>
    public Task<IReadOnlyList<Stamped<T>>> StateAsync(StateQuery? query = null, string? name = null, CancellationToken cancellationToken = default) =>
        CallAsync(PathOf("state", name ?? Name, Key) + (query is null ? "" : $"?query={Uri.EscapeDataString(query.ToString())}"), body: null, cancellationToken);

    /// <summary>Finds a recent record by its id.</summary>
    /// <returns>The record, or null.</returns>
    public async Task<Stamped<T>?> LookupAsync(string id, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(id);
        return await CallAsync(PathOf("lookup", Name, id), body: null, cancellationToken).ConfigureAwait(false) is [var found] ? found : null;
    }

    /// <summary>Opens a WebSocket, and subscribes on it. It gets every tick after this has returned.</summary>
    public async Task<ChannelStream<T>> SubscribeAsync(CancellationToken cancellationToken = default)
    {
        var stream = await OpenStreamAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            await stream.SubscribeAsync(cancellationToken).ConfigureAwait(false);
            return stream;
        }
        catch
        {
            await stream.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Opens a WebSocket without subscribing, such as to send on.</summary>
    public async Task<ChannelStream<T>> OpenStreamAsync(CancellationToken cancellationToken = default) => new(await Connection.OpenSocketAsync(cancellationToken).ConfigureAwait(false), Name, Key);

    internal static byte[] ToJson(IEnumerable<T> records) => BodyFormat.Json.Array([.. records.Select(ReadOnlyMemory<byte> (record) => JsonCodec.ToArray(record))]);

    private protected Task<IReadOnlyList<Stamped<T>>> SendBodyAsync(byte[] body, CancellationToken cancellation) => CallAsync(PathOf("send", Name, Key), body, cancellation);

    private static string PathOf(string verb, string name, string? last) => last is "." or ".."
        ? throw new ArgumentException($"A URL cannot carry '{last}' as a key or an id.", nameof(last))
        : $"{verb}/{Uri.EscapeDataString(name)}{(last is null ? "" : "/" + Uri.EscapeDataString(last))}";

    private async Task<IReadOnlyList<Stamped<T>>> CallAsync(string path, byte[]? body, CancellationToken cancellation) =>
        Stamped<T>.ReadAll(await Connection.CallAsync(body is null ? HttpMethod.Get : HttpMethod.Post, path, body, cancellation).ConfigureAwait(false));
}
