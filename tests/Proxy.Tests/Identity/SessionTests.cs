using System.Net;
using System.Text;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

/// <summary>What may be sent before a login, during one and after it has run out.</summary>
public class SessionTests
{
    private const string Managed = "SASL_PLAINTEXT";

    [Theory]
    [InlineData(Managed)]
    [InlineData("DELEGATED_SASL_PLAINTEXT")]
    public async Task NothingButApiVersionsAndSaslPassesBeforeALogin(string protocol)
    {
        await using var rig = await LoginRig.WithAsync(protocol);
        foreach (var api in KafkaMessages.Apis.Where(api => ApiKeys.Find(api.Key) is not null && api.Key != ApiKeys.ApiVersions && !SaslGate.Takes(api)))
        {
            using var client = await rig.ConnectAsync();
            await client.CallAsync<ApiVersionsResponse>(new ApiVersionsRequest(), 0);
            await client.SendAsync(api.Request.Create(), api.Versions.Highest);
            await rig.ClosesAsync(client, $"it sent {api.Name} before it had logged in");
        }

        Assert.Equal([ApiKeys.ApiVersions], rig.Broker.Received.Select(request => request.Header.RequestApiKey).Distinct());
    }

    [Theory]
    [InlineData(Managed)]
    [InlineData("DELEGATED_SASL_PLAINTEXT")]
    public async Task ARequestSentBehindAWrongLoginGoesNowhere(string protocol)
    {
        await using var rig = await LoginRig.WithAsync(protocol);
        var client = await rig.ConnectAsync();

        await client.WriteAsync([.. client.Encode(Handshake("PLAIN"), 1), .. client.Encode(Token("\0alice\0guess"), 1), .. client.Encode(Requests.Produce("orders", acks: 0), 9)]);

        await rig.Front.LogsAsync("its login is refused");
        Assert.Empty(rig.Broker.Got<ProduceRequest>());
    }

    [Fact]
    public async Task StepsOutOfTurnCloseTheConnection()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var login = await rig.EnrolAsync("billing");

        var early = await rig.ConnectAsync();
        Assert.Equal(KafkaError.IllegalSaslState, (KafkaError)(await early.CallAsync<SaslAuthenticateResponse>(Token($"\0billing\0{login.Secret}"), 1)).ErrorCode);
        await rig.ClosesAsync(early, "SaslAuthenticate out of turn");

        var twice = await rig.ConnectAsync();
        await twice.CallAsync<SaslHandshakeResponse>(Handshake("PLAIN"), 1);
        Assert.Equal(KafkaError.IllegalSaslState, (KafkaError)(await twice.CallAsync<SaslHandshakeResponse>(Handshake("PLAIN"), 1)).ErrorCode);
        await rig.ClosesAsync(twice, "SaslHandshake out of turn");

        var halfway = await rig.LogInAsync(login);
        await halfway.CallAsync<SaslHandshakeResponse>(Handshake("PLAIN"), 1);
        await halfway.SendAsync(Requests.Produce("orders"), 9);
        await rig.ClosesAsync(halfway, "it sent Produce before it had logged in");

        var other = await rig.ConnectAsync();
        var offer = await other.CallAsync<SaslHandshakeResponse>(Handshake("OAUTHBEARER"), 1);
        Assert.Equal((KafkaError.UnsupportedSaslMechanism, "PLAIN"), ((KafkaError)offer.ErrorCode, offer.Mechanisms.Single()));
        await rig.ClosesAsync(other, "those here are: PLAIN");
    }

    [Fact]
    public async Task OnlyAClientThatHasLoggedInMaySendALargeFrame()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var (stranger, known) = (await rig.ConnectAsync(), await rig.LogInAsync(await rig.EnrolAsync("billing")));

        await stranger.WriteAsync(0, 8, 0, 1);

        await rig.ClosesAsync(stranger, "the limit before a login is 524288");
        Assert.Equal("orders[0]=NONE", Requests.Outcome(await known.CallAsync<ProduceResponse>(Requests.Produce("orders", Requests.Batch(new string('x', 600_000))), 9)));
    }

    [Fact]
    public async Task AClientThatNeverLogsInIsClosed()
    {
        await using var rig = await LoginRig.WithAsync(Managed, "GATEWAY_FRAME_TIMEOUT_MS=50");
        await rig.ClosesAsync(await rig.ConnectAsync(), "GATEWAY_FRAME_TIMEOUT_MS");
    }

    [Fact]
    public async Task ASessionLastsWhileItsClientLogsInAgainAsItself()
    {
        await using var rig = await LoginRig.WithAsync(Managed, "GATEWAY_AUTHENTICATION_CONNECTION_MAX_REAUTH_MS=60000");
        var login = await rig.EnrolAsync("billing", seconds: 100);
        var (prompt, late, changed) = (await rig.ConnectAsync(), await rig.LogInAsync(login), await rig.LogInAsync(login));
        Assert.Equal(60_000, (await login.PresentAsync(prompt)).SessionLifetimeMs);

        rig.Time.Advance(TimeSpan.FromSeconds(55));
        Assert.Equal(45_000, (await login.PresentAsync(prompt)).SessionLifetimeMs);
        await rig.RefusesAsync(await rig.EnrolAsync("other"), "'billing' in passthrough would become 'other'", changed);

        rig.Time.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal("billing@passthrough", await rig.WhoAsync(prompt));
        await late.SendAsync(Requests.Produce("orders"), 9);
        await rig.ClosesAsync(late, "its session has expired");
        Assert.Empty(rig.Logins.Producers);
    }

    [Fact]
    public async Task ASessionIsNeverLongerThanClientsCanCount()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var login = await rig.EnrolAsync("billing", seconds: int.MaxValue);
        Assert.Equal(TimeSpan.FromDays(20).TotalMilliseconds, (await login.PresentAsync(await rig.ConnectAsync())).SessionLifetimeMs);
    }

    [Fact]
    public async Task ARealClientLogsInAgainOnItsConnection()
    {
        await using var rig = await LoginRig.WithAsync("DELEGATED_SASL_PLAINTEXT");
        rig.Logins.SessionMs = 300;
        using var producer = new ConfluentLogin(rig.Front.BootstrapServers, new("SCRAM-SHA-256", "alice", "alice-secret")).Producer(_ => { });
        using var admin = new Confluent.Kafka.DependentAdminClientBuilder(producer.Handle).Build();

        await Stage.UntilAsync(() => Task.FromResult(admin.GetMetadata(Stage.Patience).Brokers.Count == 1 && rig.Logins.Counts.Contains(3)), "one connection has had three logins");

        Assert.DoesNotContain(rig.Front.Log, line => line.StartsWith("Closed", StringComparison.Ordinal));
    }

    [Fact]
    public void EachFailureFromAnAddressPausesLongerUntilASuccess()
    {
        var failures = new FailedLogins(SettingsTests.Read().Login);

        Assert.Equal([1, 2, 4, 5, 5], Enumerable.Range(0, 5).Select(_ => failures.Count(IPAddress.Loopback).TotalSeconds));
        Assert.Equal(1, failures.Count(IPAddress.IPv6Loopback).TotalSeconds);
        failures.Forget(IPAddress.Loopback);
        Assert.Equal(1, failures.Count(IPAddress.Loopback).TotalSeconds);
    }

    private static SaslHandshakeRequest Handshake(string mechanism) => new() { Mechanism = mechanism };

    private static SaslAuthenticateRequest Token(string text) => new() { AuthBytes = Encoding.UTF8.GetBytes(text) };
}
