namespace Tickwire.Gateway;

/// <summary>The settings of a gateway's client.</summary>
public sealed class GatewayClientOptions
{
    /// <summary>The API key, or null.</summary>
    public string? ApiKey { get; init; }

    /// <summary>The header that carries the key. The default is <c>token</c>.</summary>
    public string ApiKeyName { get; init; } = "token";

    /// <summary>The path that the API is under. The default is <c>/api/v1</c>.</summary>
    public string Prefix { get; init; } = "/api/v1";

    /// <summary>What makes the requests and opens the WebSockets, for other authentication or a proxy. It stays yours to dispose.</summary>
    public HttpClient? HttpClient { get; init; }
}
