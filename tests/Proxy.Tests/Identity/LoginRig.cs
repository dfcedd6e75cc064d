using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests.Identity;

/// <summary>A proxy with a certificate and a clock that a test moves, in front of a fake broker that demands a login.</summary>
internal sealed class LoginRig : IAsyncDisposable
{
    public const string Secret = "GATEWAY_USER_POOL_SECRET_KEY=AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8=";

    private readonly Witness _witness = new();
    private readonly ConcurrentBag<RawClient> _clients = [];
    private bool _hasTls;

    public LoginRig()
    {
        Broker.NewGuard = Logins.NewGuard;
        File.WriteAllText(Files["proxy.pem"], Authority.Pem(Authority.Issue("CN=proxy")));
        File.WriteAllText(Files["ca.pem"], Authority.Root.ExportCertificatePem());
    }

    public Scratch Files { get; } = new();

    public Authority Authority { get; } = new();

    public FakeBroker Broker { get; } = new();

    public BrokerLogins Logins { get; } = new();

    public FakeTimeProvider Time { get; } = new(DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));

    public Front Front { get; private set; }

    /// <summary>Whom interceptors saw ask for metadata, each as <c>name@cluster</c> and then its groups.</summary>
    public IReadOnlyCollection<string> Seen => _witness.Seen;

    /// <summary>The variables that ask clients for a certificate of <see cref="Authority"/>.</summary>
    public string[] Mutual => ["GATEWAY_SSL_CLIENT_AUTH=REQUIRE", $"GATEWAY_SSL_TRUST_STORE_PATH={Files["ca.pem"]}", "GATEWAY_SSL_PRINCIPAL_MAPPING_RULES=RULE:CN=([a-z]+)/$1/"];

    public static string Jaas(string module, string username, string password) => $"KAFKA_SASL_JAAS_CONFIG={module}LoginModule required username=\"{username}\" password=\"{password}\";";

    public static Task<LoginRig> WithAsync(string protocol, params string[] variables) => new LoginRig().StartAsync(protocol, variables);

    public async Task<LoginRig> StartAsync(string protocol, params string[] variables)
    {
        _hasTls = protocol.EndsWith("SSL", StringComparison.Ordinal);
        string[] own =
        [
            $"GATEWAY_SECURITY_PROTOCOL={protocol}", "GATEWAY_AUTHENTICATION_TIMEOUT_MS=0", Secret, $"GATEWAY_SSL_KEY_STORE_PATH={(_hasTls ? Files["proxy.pem"] : "")}",
            "KAFKA_SECURITY_PROTOCOL=SASL_PLAINTEXT", Jaas("Plain", "proxy", "proxy-secret"),
        ];
        Front = await Front.StartAsync(Broker.Address, Configure, [.. own, .. variables]);
        return this;

        void Configure(ProxyBuilder proxy, IServiceCollection services)
        {
            services.AddSingleton<TimeProvider>(Time).AddSingleton(_witness);
            proxy.AddInterceptor<Witness>();
        }
    }

    public async Task<RawClient> ConnectAsync(X509Certificate2 identity = null, params X509Certificate2[] chain)
    {
        var client = await (_hasTls ? Authority.ConnectAsync(Front.BootstrapServers, identity, chain) : Front.ConnectAsync());
        _clients.Add(client);
        return client;
    }

    /// <summary>Makes a connection whose login must succeed.</summary>
    public async Task<RawClient> LogInAsync(Credential credential)
    {
        var client = await ConnectAsync();
        Assert.True((await credential.PresentAsync(client)).ErrorCode == 0, Front.Log.Last());
        return client;
    }

    /// <summary>Checks that a login fails, that the connection closes, and that the log has a cause.</summary>
    /// <returns>What the client is told.</returns>
    public async Task<string> RefusesAsync(Credential credential, string cause, RawClient client = null)
    {
        client ??= await ConnectAsync();
        var response = await credential.PresentAsync(client);
        Assert.Equal(KafkaError.SaslAuthenticationFailed, (KafkaError)response.ErrorCode);
        await ClosesAsync(client, cause);
        return response.ErrorMessage;
    }

    public async Task ClosesAsync(RawClient client, string cause)
    {
        await client.ClosesAsync();

        // A cause is logged before its connection is closed.
        Assert.Contains(cause, Front.Log.Last(line => line.StartsWith("Closed", StringComparison.Ordinal)));
    }

    public async Task<string> WhoAsync(RawClient client)
    {
        await client.CallAsync<MetadataResponse>(new MetadataRequest(), 1);
        return Seen.Last();
    }

    public async Task<string> WhoAsync(Credential credential) => await WhoAsync(await LogInAsync(credential));

    public Task PutAsync(string route, string kind, string metadata, string spec, HttpStatusCode expected = HttpStatusCode.OK) =>
        Front.CallAsync("PUT", $"gateway/v2/{route}", Front.Resource(kind, metadata, spec), expected);

    public Task PutAccountAsync(string name, string externalName = null, string cluster = "passthrough", HttpStatusCode expected = HttpStatusCode.OK) => PutAsync(
        "service-account", "GatewayServiceAccount", $"{{'name':'{name}','vCluster':'{cluster}'}}", externalName is null ? "{'type':'LOCAL'}" : $"{{'type':'EXTERNAL','externalNames':['{externalName}']}}", expected);

    public Task DeleteAccountAsync(string name) => Front.CallAsync("DELETE", "gateway/v2/service-account", $"{{'name':'{name}'}}", HttpStatusCode.NoContent);

    /// <summary>Makes a local account, and gives its login.</summary>
    public async Task<Credential> EnrolAsync(string name, int seconds = 3600, string cluster = "passthrough")
    {
        await PutAccountAsync(name, cluster: cluster);
        var answer = await Front.CallAsync("POST", "gateway/v2/token", $"{{'username':'{name}','vCluster':'{cluster}','lifeTimeSeconds':{seconds}}}");
        return new Credential("PLAIN", name, (string)answer["token"]);
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ToList().ForEach(client => client.Dispose());
        await (Front?.DisposeAsync() ?? default);
        Broker.Dispose();
        Files.Dispose();
    }

    private sealed class Witness : Interceptor
    {
        public Witness() => OnRequest<MetadataRequest>((call, _) => Seen.Enqueue(string.Join(' ', call.Client.Groups.Prepend($"{call.Client.Username}@{call.Client.VirtualCluster}"))));

        public ConcurrentQueue<string> Seen { get; } = new();
    }
}
