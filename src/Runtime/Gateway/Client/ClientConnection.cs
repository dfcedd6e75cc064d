using System.Net;
using System.Net.WebSockets;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>Makes a client's requests, and opens its sockets.</summary>
internal sealed class ClientConnection(Uri address, GatewayClientOptions options) : IDisposable
{
    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = JsonFormat.MaxDepth };

    // The gateway ends a wait for the next tick itself. A redirect would take the key to another host.
    private readonly HttpClient _http = options.HttpClient ?? new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = Timeout.InfiniteTimeSpan };
    private readonly string _root = $"{address.GetLeftPart(UriPartial.Path).TrimEnd('/')}{options.Prefix}/";

    public static JsonElement Parse(ReadOnlySpan<byte> json) => JsonElement.Parse(json, Deep);

    public async Task<JsonElement> CallAsync(HttpMethod method, string path, byte[]? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, _root + path);
        request.Content = body is null ? null : new ByteArrayContent(body) { Headers = { ContentType = new(BodyFormat.Json.ContentType) } };
        if (options.ApiKey is not null)
        {
            request.Headers.Add(options.ApiKeyName, options.ApiKey);
        }

        using var response = await _http.SendAsync(request, cancellation).ConfigureAwait(false);
        byte[] answer = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
        return response.IsSuccessStatusCode
            ? Parse(answer)
            : throw Refused(response.StatusCode, response.Content.Headers.ContentType?.MediaType == BodyFormat.Json.ContentType ? ReasonOf(Parse(answer)) : response.ReasonPhrase);
    }

    public async Task<WebSocket> OpenSocketAsync(CancellationToken cancellation)
    {
        var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        socket.Options.SetRequestHeader(options.ApiKeyName, options.ApiKey);
        try
        {
            await socket.ConnectAsync(new Uri($"ws{_root["http".Length..]}stream"), _http, cancellation).ConfigureAwait(false);
            return socket;
        }
        catch (WebSocketException) when (socket.HttpStatusCode >= HttpStatusCode.BadRequest)
        {
            throw Refused(socket.HttpStatusCode, "the WebSocket was refused");
        }
    }

    public void Dispose() => (options.HttpClient is null ? _http : null)?.Dispose();

    public static HttpRequestException Refused(HttpStatusCode status, string? reason) => new($"The gateway answered {(int)status}: {reason}", inner: null, status);

    private static string ReasonOf(JsonElement error) => (error.ValueKind == JsonValueKind.Object && error.TryGetProperty("detail", out var detail) ? detail : error).ToString();
}
