using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy.Protection;

internal enum VaultLogin
{
    Token,
    UsernamePassword,
    AppRole,
}

/// <summary>Master keys in the transit engine of HashiCorp Vault.</summary>
internal sealed class VaultTransit : IKeyService
{
    // A redirect would take the token to another host.
    private static readonly HttpClient Http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) })
    {
        MaxResponseContentBufferSize = 1024 * 1024,
    };

    private readonly string? _namespace;
    private readonly (string Path, string Body)? _login;
    private volatile string? _token;

    public VaultTransit(ConfigReader config)
    {
        Address = config.Address("uri") ?? throw config.Missing("uri");
        Mount = config.Text("mount") ?? "transit";
        _namespace = config.Text("namespace");
        config.Number("version", 1, 1);
        if (!Mount.Split('/').All(KeyName.IsWord))
        {
            throw config.Fault("mount", "It must be a path such as transit");
        }

        switch (config.Choice<VaultLogin>("type") ?? (config.Find("username") is not null ? VaultLogin.UsernamePassword : config.Find("roleId") is not null ? VaultLogin.AppRole : VaultLogin.Token))
        {
            case VaultLogin.UsernamePassword:
                _login = ($"auth/userpass/login/{Uri.EscapeDataString(Required("username"))}", new JsonObject { ["password"] = Secret("password") }.ToJsonString());
                break;
            case VaultLogin.AppRole:
                _login = ("auth/approle/login", new JsonObject { ["role_id"] = Required("roleId"), ["secret_id"] = Secret("secretId") }.ToJsonString());
                break;
            default:
                _token = Secret("token");
                break;
        }

        string Required(string name) => config.Text(name) ?? throw config.Missing(name);

        string Secret(string name) => config.Secret(name) ?? throw config.Missing(name);
    }

    public Uri Address { get; }

    public string Mount { get; }

    public async Task<(byte[] Secret, byte[] Wrapped)> MakeAsync(KeyOrder order, CancellationToken cancellation)
    {
        // Vault makes a master key that "encrypt" names and that it lacks, which a client must not be able to have it do.
        byte[] secret = RandomNumberGenerator.GetBytes(order.Size);
        var data = order.IsFromRecord
            ? await CallAsync("datakey/plaintext", order.Master, new JsonObject { ["bits"] = 8 * order.Size }, cancellation)
            : await CallAsync("encrypt", order.Master, new JsonObject { ["plaintext"] = Convert.ToBase64String(secret) }, cancellation);
        return (order.IsFromRecord ? Convert.FromBase64String(Text(data, "plaintext")) : secret, Encoding.UTF8.GetBytes(Text(data, "ciphertext")));
    }

    public async Task<byte[]> UnwrapAsync(WrappedKey key, CancellationToken cancellation) =>
        Convert.FromBase64String(Text(await CallAsync("decrypt", key.Master, new JsonObject { ["ciphertext"] = Encoding.UTF8.GetString(key.Bytes) }, cancellation), "plaintext"));

    private static string Text(JsonNode? parent, string name) => (string?)parent?[name] ?? throw new KeyFault($"Vault's answer has no {name}", isOutage: true);

    private async Task<JsonNode?> CallAsync(string action, KeyName key, JsonObject body, CancellationToken cancellation)
    {
        string? earlier = _token;
        var (status, answer) = await PostAsync(earlier ?? await LogInAsync(cancellation));
        if (status == HttpStatusCode.Forbidden && earlier is not null && _login is not null)
        {
            // The token has run out.
            (status, answer) = await PostAsync(await LogInAsync(cancellation));
        }

        return answer?["data"] ?? throw new KeyFault($"Vault answered {action} with status {(int)status}", isOutage: status != HttpStatusCode.BadRequest);

        Task<(HttpStatusCode, JsonNode?)> PostAsync(string token) => SendAsync($"{Mount}/{action}/{key.Name}", token, body.ToJsonString(), cancellation);
    }

    private async Task<string> LogInAsync(CancellationToken cancellation)
    {
        var (status, answer) = await SendAsync(_login!.Value.Path, token: null, _login.Value.Body, cancellation);
        return _token = Text(answer?["auth"] ?? throw new KeyFault($"Vault answered the login with status {(int)status}", isOutage: true), "client_token");
    }

    private async Task<(HttpStatusCode Status, JsonNode? Answer)> SendAsync(string path, string? token, string body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Address, "v1/" + path)) { Content = new StringContent(body, Encoding.UTF8, "application/json") };
        foreach (var (name, value) in new[] { ("X-Vault-Token", token), ("X-Vault-Namespace", _namespace) }.Where(header => header.Item2 is not null))
        {
            request.Headers.Add(name, value);
        }

        using var response = await Http.SendAsync(request, cancellation);
        return (response.StatusCode, response.StatusCode == HttpStatusCode.OK ? JsonNode.Parse(await response.Content.ReadAsByteArrayAsync(cancellation)) : null);
    }
}
