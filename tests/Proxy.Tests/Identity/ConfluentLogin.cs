using Confluent.Kafka;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

/// <summary>Confluent.Kafka, with a login.</summary>
/// <param name="Servers">Where it connects.</param>
/// <param name="Credential">Its SASL login, if it has one.</param>
/// <param name="Authority">The file that it trusts, if it speaks TLS.</param>
/// <param name="Identity">The PEM file of its certificate and key, if it has them.</param>
internal sealed record ConfluentLogin(string Servers, Credential Credential, string Authority = null, string Identity = null)
{
    public IProducer<string, string> Producer(Action<Error> onError)
    {
        var config = new Dictionary<string, string>
        {
            ["bootstrap.servers"] = Servers,
            ["security.protocol"] = (Credential is null ? "" : "sasl_") + (Authority is null ? "plaintext" : "ssl"),
            ["ssl.ca.location"] = Authority,
            ["ssl.certificate.location"] = Identity,
            ["ssl.key.location"] = Identity,
            ["sasl.mechanism"] = Credential?.Mechanism,
            ["sasl.username"] = Credential?.Username,
            ["sasl.password"] = Credential?.Secret,
            ["enable.metrics.push"] = "false",
            ["broker.address.family"] = "v4",
        };
        return new ProducerBuilder<string, string>(config.Where(setting => !string.IsNullOrEmpty(setting.Value)))
            .SetLogHandler((_, _) => { })
            .SetErrorHandler((_, error) => onError(error))
            .SetOAuthBearerTokenRefreshHandler((client, _) => client.OAuthBearerSetToken(Credential.Secret, DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeMilliseconds(), "unused"))
            .Build();
    }

    public int CountBrokers()
    {
        using var producer = Producer(_ => { });
        using var admin = new DependentAdminClientBuilder(producer.Handle).Build();
        return admin.GetMetadata(Stage.Patience).Brokers.Count;
    }

    public async Task<Error> FirstErrorAsync()
    {
        var first = new TaskCompletionSource<Error>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var producer = Producer(error => first.TrySetResult(error));

        // Only a record makes it connect again, and so notice that it is not served.
        producer.Produce("refused", new() { Value = "x" });
        return await first.Task.WaitAsync(Stage.Patience);
    }
}
