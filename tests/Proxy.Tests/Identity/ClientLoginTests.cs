using Confluent.Kafka;

namespace Tickwire.Tests.Identity;

/// <summary>Each way to log in, with a client that is not ours.</summary>
public class ClientLoginTests
{
    [Theory]
    [InlineData("SASL_PLAINTEXT", "PLAIN")]
    [InlineData("SASL_SSL", "PLAIN")]
    [InlineData("SASL_PLAINTEXT", "OAUTHBEARER")]
    [InlineData("SASL_SSL", "OAUTHBEARER")]
    [InlineData("DELEGATED_SASL_PLAINTEXT", "PLAIN")]
    [InlineData("DELEGATED_SASL_SSL", "PLAIN")]
    [InlineData("DELEGATED_SASL_PLAINTEXT", "SCRAM-SHA-256")]
    [InlineData("DELEGATED_SASL_SSL", "SCRAM-SHA-256")]
    [InlineData("DELEGATED_SASL_PLAINTEXT", "SCRAM-SHA-512")]
    [InlineData("DELEGATED_SASL_SSL", "SCRAM-SHA-512")]
    [InlineData("DELEGATED_SASL_PLAINTEXT", "OAUTHBEARER")]
    [InlineData("DELEGATED_SASL_SSL", "OAUTHBEARER")]
    public async Task ASaslLoginIsServedAndAWrongOneIsRefused(string protocol, string mechanism)
    {
        using var provider = new Provider();
        await using var rig = await LoginRig.WithAsync(protocol, provider.Variables);
        var (right, wrong) = await LoginsAsync(rig, provider, protocol, mechanism);
        var client = new ConfluentLogin(rig.Front.BootstrapServers, wrong, protocol.EndsWith("SSL", StringComparison.Ordinal) ? rig.Files["ca.pem"] : null);

        Assert.Equal(ErrorCode.Local_Authentication, (await client.FirstErrorAsync()).Code);
        Assert.Empty(rig.Seen);

        Assert.Equal(1, (client with { Credential = right }).CountBrokers());
        Assert.Equal(["alice@passthrough"], rig.Seen.Distinct());
    }

    [Theory]
    [InlineData("PLAINTEXT")]
    [InlineData("SSL")]
    public async Task AnAnonymousClientIsServedAndCannotReplaceTheProxysLogin(string protocol)
    {
        await using var rig = await LoginRig.WithAsync(protocol);
        var client = new ConfluentLogin(rig.Front.BootstrapServers, null, protocol == "SSL" ? rig.Files["ca.pem"] : null);

        Assert.Equal(1, client.CountBrokers());
        Assert.Equal(["anonymous@passthrough"], rig.Seen.Distinct());

        Assert.Equal(ErrorCode.Local_Authentication, (await (client with { Credential = new("PLAIN", "alice", "alice-secret") }).FirstErrorAsync()).Code);
        Assert.DoesNotContain(rig.Logins.Tokens, token => token.Contains("alice"));
    }

    [Fact]
    public async Task ACertificateIsServedAndAStrangersIsRefused()
    {
        await using var rig = new LoginRig();
        await rig.StartAsync("SSL", rig.Mutual);
        File.WriteAllText(rig.Files["right.pem"], Authority.Pem(rig.Authority.Issue("CN=alice")));
        File.WriteAllText(rig.Files["wrong.pem"], Authority.Pem(new Authority().Issue("CN=alice")));
        var client = new ConfluentLogin(rig.Front.BootstrapServers, null, rig.Files["ca.pem"], rig.Files["wrong.pem"]);

        await client.FirstErrorAsync();
        await rig.Front.LogsAsync("the certificate 'CN=alice' is not trusted");
        Assert.Empty(rig.Seen);

        Assert.Equal(1, (client with { Identity = rig.Files["right.pem"] }).CountBrokers());
        Assert.Equal(["alice@passthrough"], rig.Seen.Distinct());
    }

    [SkippableTheory]
    [InlineData("SASL_PLAINTEXT", "PLAIN")]
    [InlineData("SASL_PLAINTEXT", "OAUTHBEARER")]
    [InlineData("DELEGATED_SASL_PLAINTEXT", "PLAIN SCRAM-SHA-256 SCRAM-SHA-512 OAUTHBEARER")]
    public async Task BareTokensWorkToo(string protocol, string mechanisms)
    {
        using var provider = new Provider();
        await using var rig = await LoginRig.WithAsync(protocol, provider.Variables);
        var pairs = await Task.WhenAll(mechanisms.Split(' ').Select(mechanism => LoginsAsync(rig, provider, protocol, mechanism)));

        string outcomes = PythonLogin.Try(rig.Front.BootstrapServers, [.. pairs.SelectMany(pair => new[] { pair.Right, pair.Wrong })]);

        Assert.True(outcomes == string.Join(' ', pairs.Select(_ => "served refused")), string.Join('\n', rig.Front.Log.Append(outcomes)));
        Assert.Equal(pairs.Select(_ => "alice@passthrough"), rig.Seen);
    }

    private static async Task<(Credential Right, Credential Wrong)> LoginsAsync(LoginRig rig, Provider provider, string protocol, string mechanism)
    {
        bool isDelegated = protocol.StartsWith("DELEGATED", StringComparison.Ordinal);
        if (mechanism == "OAUTHBEARER")
        {
            return (provider.Issue(rig.Time), isDelegated ? provider.Issue(rig.Time, "'sub':'alice','revoked':true") : provider.Issue(rig.Time, seconds: -1));
        }

        var right = isDelegated ? new Credential(mechanism, "alice", "alice-secret") : await rig.EnrolAsync("alice");
        return (right, right with { Secret = right.Secret[..^3] });
    }
}
