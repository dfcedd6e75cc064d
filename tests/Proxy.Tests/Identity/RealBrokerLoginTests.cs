using System.Diagnostics;
using Confluent.Kafka;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

/// <summary>Logins at the secured listeners of the cluster in <c>TICKWIRE_TEST_KAFKA</c>, which docs/contributing.md describes.</summary>
public class RealBrokerLoginTests
{
    private const string Anonymous = "GATEWAY_SECURITY_PROTOCOL=PLAINTEXT";

    private static readonly Credential Alice = new("SCRAM-SHA-512", "alice", "alice-secret");

    public static TheoryData<string> Mechanisms => ["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512", "OAUTHBEARER"];

    [SkippableTheory]
    [MemberData(nameof(Mechanisms))]
    public async Task TheBrokerChecksAClientsLoginAndTheProxyLearnsWhoItIs(string mechanism)
    {
        await using var stage = await Stage.RealAsync(Sasl("SASL_PLAINTEXT", "PLAIN"));
        await stage.Front.InterceptAsync("AuditPlugin", "{'apiKeys':['PRODUCE']}");
        var (right, wrong) = mechanism == "OAUTHBEARER" ? (Bearer(3600), Bearer(-60)) : (Alice with { Mechanism = mechanism }, new Credential(mechanism, "alice", "bob-secret"));

        Assert.Equal(ErrorCode.Local_Authentication, (await new ConfluentLogin(stage.BootstrapServers, wrong).FirstErrorAsync()).Code);
        await stage.Front.LogsAsync("the broker refused 'alice'");
        await ProduceAsync(stage, right);
        await stage.Front.LogsAsync("Produce by alice");
        Assert.Equal("served refused", PythonLogin.Try(stage.BootstrapServers, right, wrong));

        static Credential Bearer(int seconds) => Credential.Bearer(Jwt.Unsigned($"{{'sub':'alice',{Jwt.Expiry(TimeProvider.System, seconds)}}}"));
    }

    [SkippableTheory]
    [MemberData(nameof(Mechanisms))]
    public async Task TheProxyLogsInItself(string mechanism)
    {
        foreach (string protocol in new[] { "SASL_PLAINTEXT", "SASL_SSL" })
        {
            await using var stage = await Stage.RealAsync([Anonymous, .. Sasl(protocol, mechanism)]);
            await ProduceAsync(stage);
        }
    }

    [SkippableFact]
    public async Task TheProxyLogsInWithAKeytab()
    {
        string jaas = $"com.sun.security.auth.module.Krb5LoginModule required useKeyTab=true storeKey=true keyTab=\"{Variable("KEYTAB")}\" principal=\"alice\";";
        await using var stage = await Stage.RealAsync([Anonymous, .. Sasl("SASL_SSL", "GSSAPI"), $"KAFKA_SASL_JAAS_CONFIG={jaas}", "KAFKA_SASL_KERBEROS_SERVICE_NAME=kafka"]);
        await ProduceAsync(stage);
    }

    [SkippableTheory]
    [InlineData("client.p12", "ca.pem")]
    [InlineData("client.jks", "truststore.jks")]
    public async Task TheProxyShowsItsCertificate(string keys, string trusted)
    {
        await using var stage = await Stage.RealAsync([Anonymous, .. Listener("SSL", trusted), $"KAFKA_SSL_KEYSTORE_LOCATION={Tls(keys)}", "KAFKA_SSL_KEYSTORE_PASSWORD=changeit"]);
        await ProduceAsync(stage);
    }

    [SkippableFact]
    public async Task WithoutTheRightPasswordOrACertificateTheLogSaysWhy()
    {
        await using var guessing = await Stage.RealAsync([Anonymous, .. Sasl("SASL_PLAINTEXT", "SCRAM-SHA-256"), LoginRig.Jaas("Scram", "bob", "guess")]);
        await using var unknown = await Stage.RealAsync([Anonymous, .. Listener("SSL")]);

        await guessing.Front.LogsAsync("It refused the proxy's login. Authentication failed");
        await unknown.Front.LogsAsync("TLS failed");
    }

    [SkippableFact]
    public async Task ConnectionsOutliveTheBrokersSessions()
    {
        await using var own = await Stage.RealAsync([Anonymous, .. Sasl("SASL_SSL", "SCRAM-SHA-256")]);
        await using var delegated = await Stage.RealAsync(["GATEWAY_SECURITY_PROTOCOL=DELEGATED_SASL_PLAINTEXT", .. Sasl("SASL_SSL", "PLAIN")]);
        using RawClient anonymous = await own.Front.ConnectAsync(), renewing = await delegated.Front.ConnectAsync(), lapsing = await delegated.Front.ConnectAsync();
        await Alice.PresentAsync(lapsing, version: 1);
        var session = TimeSpan.FromMilliseconds((await Alice.PresentAsync(renewing, version: 1)).SessionLifetimeMs);
        Assert.InRange(session.TotalSeconds, 4, 30);

        for (var clock = Stopwatch.StartNew(); clock.Elapsed < session * 1.1;)
        {
            await Task.Delay(session * 0.3);
            Assert.Equal(0, (await Alice.PresentAsync(renewing, version: 1)).ErrorCode);
            Assert.NotEmpty((await renewing.CallAsync<MetadataResponse>(new MetadataRequest(), 1)).Brokers);
            Assert.NotEmpty((await anonymous.CallAsync<MetadataResponse>(new MetadataRequest(), 1)).Brokers);
        }

        await lapsing.SendAsync(new MetadataRequest(), 1);
        await lapsing.ClosesAsync();
    }

    private static string Variable(string name)
    {
        string value = Environment.GetEnvironmentVariable($"TICKWIRE_TEST_KAFKA_{name}");
        Skip.If(string.IsNullOrEmpty(value), $"This test needs TICKWIRE_TEST_KAFKA_{name}.");
        return value;
    }

    private static string Tls(string file) => Path.Combine(Variable("TLS_FILES"), file);

    private static string[] Listener(string protocol, string trusted = "ca.pem") =>
    [
        $"KAFKA_BOOTSTRAP_SERVERS={Variable(protocol)}",
        $"KAFKA_SECURITY_PROTOCOL={protocol}",
        .. protocol.EndsWith("SSL", StringComparison.Ordinal) ? new[] { $"KAFKA_SSL_TRUSTSTORE_LOCATION={Tls(trusted)}", "KAFKA_SSL_TRUSTSTORE_PASSWORD=changeit" } : [],
    ];

    private static string[] Sasl(string protocol, string mechanism) =>
    [
        .. Listener(protocol),
        $"KAFKA_SASL_MECHANISM={mechanism}",
        mechanism == "OAUTHBEARER" ? "KAFKA_SASL_JAAS_CONFIG=OAuthBearerLoginModule required unsecuredLoginStringClaim_sub=\"bob\";" : LoginRig.Jaas("Scram", "bob", "bob-secret"),
    ];

    private static async Task ProduceAsync(Stage stage, Credential credential = null)
    {
        Assert.True(stage.Front.Server.Started.Cluster.IsReachable != false, string.Join('\n', stage.Front.Log));
        using var producer = new ConfluentLogin(stage.BootstrapServers, credential).Producer(_ => { });
        Assert.Equal(0, (await producer.ProduceAsync(stage.Topic, new() { Value = "x" }).WaitAsync(Stage.Patience)).Offset.Value);
    }
}
