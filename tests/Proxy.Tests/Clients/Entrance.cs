using System.Text;
using Confluent.Kafka;

namespace Tickwire.Tests.Clients;

/// <summary>Where a client connects, and its PLAIN login if it has one.</summary>
internal sealed record Entrance(string Servers, string? User = null, string? Password = null)
{
    /// <summary>What makes a proxy ask for such logins.</summary>
    public static readonly string[] Variables =
        ["GATEWAY_SECURITY_PROTOCOL=SASL_PLAINTEXT", $"GATEWAY_USER_POOL_SECRET_KEY={Convert.ToBase64String(new byte[32])}", "GATEWAY_AUTHENTICATION_TIMEOUT_MS=0"];

    /// <summary>The login as librdkafka's settings.</summary>
    public Dictionary<string, string> Settings => User is null
        ? []
        : new() { ["security.protocol"] = "SASL_PLAINTEXT", ["sasl.mechanism"] = "PLAIN", ["sasl.username"] = User, ["sasl.password"] = Password };

    /// <summary>The login as the last arguments of a client's program.</summary>
    public string[] Arguments => User is null ? [] : [User, Password];

    public static implicit operator Entrance(string servers) => new(servers);

    /// <summary>Makes an account, and its virtual cluster if that is new.</summary>
    public static async Task<Entrance> EnrolAsync(Front front, string cluster, string user) =>
        new(front.BootstrapServers, user, (string)(await front.CallAsync("POST", $"admin/vclusters/v1/vcluster/{cluster}/username/{user}", "{'lifeTimeSeconds':3600}"))["token"]);

    public TConfig Configure<TConfig>(TConfig config)
        where TConfig : ClientConfig
    {
        config.BootstrapServers = Servers;
        foreach (var (name, value) in Settings)
        {
            config.Set(name, value);
        }

        return config;
    }

    public async Task<RawClient> ConnectAsync()
    {
        var client = await RawClient.ConnectAsync(Servers);
        if (User is not null)
        {
            await client.CallAsync<SaslHandshakeResponse>(new SaslHandshakeRequest { Mechanism = "PLAIN" }, 1);
            Assert.Equal(0, (await client.CallAsync<SaslAuthenticateResponse>(new SaslAuthenticateRequest { AuthBytes = Encoding.UTF8.GetBytes($"\0{User}\0{Password}") }, 1)).ErrorCode);
        }

        return client;
    }
}
