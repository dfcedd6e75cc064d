using System.Buffers.Text;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>RFC 7628, with a token from a provider's client-credentials grant, from a file, or unsigned, for a broker under test.</summary>
internal sealed class OAuthLogin : SaslLogin
{
    private const string EndpointName = "SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL";

    // Sooner than a session is renewed, so that the renewal has a new token.
    private const double UsefulLife = 0.8;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private readonly Func<Task<(string Token, TimeSpan Life)>> _obtain;
    private readonly string _extensions;
    private readonly Lock _gate = new();
    private Task<(string Token, long UsefulUntil)>? _latest;

    public OAuthLogin(Jaas jaas, ClusterProperties properties)
        : base("OAUTHBEARER")
    {
        _extensions = string.Concat(jaas.TakeAll("extension_").Concat(jaas.TakeAll("unsecuredLoginExtension_")).Select(extension => $"{extension.Name}={extension.Value}\u0001"));
        if (properties.Variables.Parse(properties[EndpointName], Web.Address) is not { } endpoint)
        {
            var claims = jaas.TakeAll("unsecuredLoginStringClaim_");
            _obtain = claims.Count > 0 ? () => Task.FromResult((Unsigned(claims), Hour)) : throw new ProxyConfigurationException($"It needs {properties[EndpointName]}.");
        }
        else if (endpoint.IsFile)
        {
            _obtain = async () => ((await Web.ReadAsync(endpoint)).Trim(), TimeSpan.Zero);
        }
        else
        {
            var (credential, scope) = ($"{jaas.Require("clientId")}:{jaas.Require("clientSecret")}", jaas.Take("scope"));
            _obtain = () => GrantAsync(endpoint, credential, scope);
        }
    }

    public override async Task RunAsync(SaslExchange exchange, BrokerAddress broker, CancellationToken cancellation)
    {
        var (token, _) = await CurrentAsync().WaitAsync(cancellation);
        try
        {
            if (await exchange(Encoding.UTF8.GetBytes($"n,,\u0001auth=Bearer {token}\u0001{_extensions}\u0001")) is { Length: > 0 } objection)
            {
                throw new IOException($"It refused the token: {Log.Printable(Encoding.UTF8.GetString(objection))}");
            }
        }
        catch (IOException)
        {
            // It may have been revoked. Some brokers say so with an error code, and some by closing.
            _latest = null;
            throw;
        }
    }

    private static async Task<(string Token, TimeSpan Life)> GrantAsync(Uri endpoint, string credential, string? scope)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, endpoint);
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credential)));
        request.Content = new FormUrlEncodedContent([new("grant_type", "client_credentials"), .. scope is null ? [] : new KeyValuePair<string, string>[] { new("scope", scope) }]);
        try
        {
            var grant = new ConfigReader(SavedJson.Parse(Encoding.UTF8.GetBytes(await Web.SendAsync(request))));
            string token = grant.Text("access_token") ?? throw grant.Missing("access_token");
            return (token, grant.Number("expires_in", 0, int.MaxValue) is { } seconds ? TimeSpan.FromSeconds(seconds) : LifeOf(token));
        }
        catch (ProxyConfigurationException error)
        {
            throw new IOException($"The answer of {endpoint.Host} has no token. {error.Message}", error);
        }
    }

    /// <summary>A grant need not say how long it lasts, and each connection would then ask for its own.</summary>
    private static TimeSpan LifeOf(string token)
    {
        try
        {
            return SignedTokens.Handler.ReadJsonWebToken(token).ValidTo - DateTime.UtcNow;
        }
        catch (ArgumentException)
        {
            return TimeSpan.Zero;
        }
    }

    private static string Unsigned(List<(string Name, string Value)> claims)
    {
        var now = DateTimeOffset.UtcNow;
        var payload = new JsonObject { ["iat"] = now.ToUnixTimeSeconds(), ["exp"] = (now + Hour).ToUnixTimeSeconds() };
        claims.ForEach(claim => payload[claim.Name] = claim.Value);
        return $"{Base64Url.EncodeToString("""{"alg":"none"}"""u8)}.{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(payload.ToJsonString()))}.";
    }

    private Task<(string Token, long UsefulUntil)> CurrentAsync()
    {
        lock (_gate)
        {
            return _latest is { } latest && (!latest.IsCompleted || (latest.IsCompletedSuccessfully && latest.Result.UsefulUntil > Environment.TickCount64)) ? latest : _latest = ObtainAsync();
        }
    }

    private async Task<(string Token, long UsefulUntil)> ObtainAsync()
    {
        long asked = Environment.TickCount64;
        var (token, life) = await _obtain();
        return (token, asked + (long)(life.TotalMilliseconds * UsefulLife));
    }
}
