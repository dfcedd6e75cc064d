using System.ComponentModel;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>Calls a gateway. The compiler derives a <c>Client</c> from this inside each <c>[Channels]</c> class, with a property for each channel.</summary>
/// <remarks>A refusal is an <see cref="HttpRequestException"/> with the status and the gateway's reason.</remarks>
public class GatewayClient : IDisposable
{
    private readonly ClientConnection _connection;

    /// <summary>Makes a client. It connects when it is first used.</summary>
    /// <param name="address">The application's address, such as <c>http://localhost:5000</c>.</param>
    /// <param name="options">Its settings.</param>
    public GatewayClient(Uri address, GatewayClientOptions? options = null) => _connection = new ClientConnection(address, options ?? new GatewayClientOptions());

    /// <summary>Gives a channel by its name, such as one that a module adds.</summary>
    public ChannelClient<T> GetChannel<T>(string name)
        where T : IStruct<T> => new(_connection, name, key: null);

    /// <summary>Gives a basket by its name, such as one that a module adds.</summary>
    public BasketClient<TKey, T> GetBasket<TKey, T>(string name)
        where TKey : notnull
        where T : IStruct<T> => new(_connection, name);

    /// <summary>Makes a trip through the gateway's graph, behind every send so far.</summary>
    public Task HeartbeatAsync(CancellationToken cancellationToken = default) => _connection.CallAsync(HttpMethod.Get, "controls/heartbeat", body: null, cancellationToken);

    /// <summary>Gives figures of the gateway's process, such as <c>memory</c> and <c>pid</c>.</summary>
    public async Task<JsonElement> StatsAsync(CancellationToken cancellationToken = default) =>
        (await _connection.CallAsync(HttpMethod.Get, "controls/stats", body: null, cancellationToken).ConfigureAwait(false))[0].GetProperty("data");

    /// <summary>Stops the gateway's application.</summary>
    public Task ShutdownAsync(CancellationToken cancellationToken = default) => _connection.CallAsync(HttpMethod.Post, "controls/shutdown", body: null, cancellationToken);

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Releases the connections, unless they are those of an <see cref="HttpClient"/> that it was given.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void Dispose(bool disposing)
    {
        if (disposing)
        {
            _connection.Dispose();
        }
    }
}
