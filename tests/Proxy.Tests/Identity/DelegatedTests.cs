using System.Buffers.Text;
using System.Text;
using Amazon.Runtime;

namespace Tickwire.Tests.Identity;

public class DelegatedTests
{
    private const string Delegated = "DELEGATED_SASL_PLAINTEXT";

    private static readonly Credential Alice = new("PLAIN", "alice", "alice-secret");

    [Theory]
    [InlineData(Delegated)]
    [InlineData("DELEGATED_SASL_SSL")]
    public async Task ThePrincipalIsLearntFromEachMechanism(string protocol)
    {
        await using var rig = await LoginRig.WithAsync(protocol);
        (Credential Login, string Name)[] logins =
        [
            (Credential.Token("PLAIN", "jörg\0jörg\0jörg-secret"), "jörg"),
            (new("SCRAM-SHA-512", "a,b=2C", "a,b=2C-secret"), "a,b=2C"),
            (Credential.Token("OAUTHBEARER", $"n,,\u0001auth=bearer {Jwt.Unsigned("{'sub':'alice'}")}\u0001logicalCluster=c-1\u0001\u0001"), "alice"),
            (Iam("AKIDEXAMPLE"), "AKIDEXAMPLE"),
            (Credential.Bearer(Base64Url.EncodeToString("https://kafka.example/?Action=x&X-Amz-Credential=ASIAEXAMPLE%2F20260304%2Feu-west-1"u8)), "ASIAEXAMPLE"),
        ];
        foreach (var (login, name) in logins)
        {
            Assert.Equal($"{name}@passthrough", await rig.WhoAsync(login));
        }

        Assert.Equal("The broker says no", await rig.RefusesAsync(Iam("revoked"), "the broker refused 'revoked'"));
    }

    [Fact]
    public async Task TheBrokerSeesTheClientsOwnLoginAndTheProxyItsAccount()
    {
        await using var rig = await LoginRig.WithAsync(Delegated);
        await rig.PutAsync("virtual-cluster", "VirtualCluster", "{'name':'sales'}", "{}");
        await rig.PutAccountAsync("seller", "alice", "sales");
        var client = await rig.LogInAsync(Alice);

        await client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 9);

        Assert.Equal(("\0alice\0alice-secret", 1), rig.Logins.Producers.Single());
        Assert.Equal("seller@sales", await rig.WhoAsync(client));
        Assert.Equal("bob@passthrough", await rig.WhoAsync(new Credential("PLAIN", "bob", "bob-secret")));
    }

    [Fact]
    public async Task ATokenThatCouldNameTwoPrincipalsNeverReachesTheBroker()
    {
        await using var rig = await LoginRig.WithAsync(Delegated);
        string bearer = Jwt.Unsigned("{'sub':'alice'}");
        (string Mechanism, string Token, string Cause)[] doubtful =
        [
            ("PLAIN", "bob\0alice\0alice-secret", "asked to act as 'bob'"),
            ("PLAIN", "\0alice\0alice-secret\0bob", "malformed"),
            ("PLAIN", "", "malformed"),
            ("SCRAM-SHA-256", "n,a=bob,n=alice,r=1", "asked to act as 'bob'"),
            ("SCRAM-SHA-256", "n,,n=alice=41,r=1", "malformed"),
            ("SCRAM-SHA-256", "n,,n=alice,r=1,tokenauth=true", "delegation token"),
            ("OAUTHBEARER", $"n,,\u0001auth=Bearer {bearer}\u0001auth=Bearer {bearer}\u0001\u0001", "malformed"),
            ("OAUTHBEARER", $"n,,\u0001auth=Bearer {Jwt.Unsigned("{'sub':'alice','sub':'bob'}")}\u0001\u0001", "cannot be used"),
            ("OAUTHBEARER", "n,,\u0001auth=Bearer opaque\u0001\u0001", "cannot find a name"),
            ("AWS_MSK_IAM", """{"x-amz-credential":"A/1","x-amz-credential":"B/1"}""", "cannot find a name"),
            ("AWS_MSK_IAM", """{"x-amz-credential":"A/1","X-Amz-Credential":"B/1"}""", "names no AWS access key"),
            ("AWS_MSK_IAM", "[]", "cannot find a name"),
        ];
        foreach (var (mechanism, token, cause) in doubtful)
        {
            await rig.RefusesAsync(Credential.Token(mechanism, token), cause);
        }

        Assert.Equal(["\0proxy\0proxy-secret"], rig.Logins.Tokens.Distinct());
    }

    [Fact]
    public async Task ANameIsNotBelievedHalfwayThroughScram()
    {
        await using var rig = await LoginRig.WithAsync(Delegated);
        var client = await rig.LogInAsync(Credential.Token("SCRAM-SHA-256", "n,,n=alice,r=1"));

        await client.SendAsync(new MetadataRequest(), 1);

        await rig.ClosesAsync(client, "before it had logged in");
    }

    [Theory]
    [InlineData("GSSAPI")]
    [InlineData("SCRAM-SHA-256")]
    public async Task OnlyMechanismsThatBothKnowAreOffered(string mechanism)
    {
        await using var rig = await LoginRig.WithAsync(Delegated);
        rig.Logins.Mechanisms.Remove("SCRAM-SHA-256");
        var client = await rig.ConnectAsync();

        var offer = await client.CallAsync<SaslHandshakeResponse>(new SaslHandshakeRequest { Mechanism = mechanism }, 1);

        Assert.Equal(KafkaError.UnsupportedSaslMechanism, (KafkaError)offer.ErrorCode);
        await rig.ClosesAsync(client, "those here are: PLAIN, SCRAM-SHA-512, OAUTHBEARER, AWS_MSK_IAM");
    }

    [Fact]
    public async Task TheBrokerAloneLimitsASession()
    {
        await using var rig = await LoginRig.WithAsync(Delegated, "GATEWAY_AUTHENTICATION_CONNECTION_MAX_REAUTH_MS=1000");
        Assert.Equal(0, (await Alice.PresentAsync(await rig.ConnectAsync())).SessionLifetimeMs);
        Assert.Contains("GATEWAY_AUTHENTICATION_CONNECTION_MAX_REAUTH_MS", rig.Front.Server.Started.Settings.IgnoredVariables);

        rig.Logins.SessionMs = 60_000;
        var client = await rig.LogInAsync(Alice);
        rig.Time.Advance(TimeSpan.FromSeconds(59));
        Assert.Equal(60_000, (await Alice.PresentAsync(client, version: 1)).SessionLifetimeMs);
        rig.Time.Advance(TimeSpan.FromSeconds(59));

        Assert.Equal("alice@passthrough", await rig.WhoAsync(client));
        await rig.RefusesAsync(new Credential("PLAIN", "bob", "bob-secret"), "would become 'bob'", client);
    }

    private static Credential Iam(string accessKey) =>
        Credential.Token("AWS_MSK_IAM", Encoding.UTF8.GetString(MskIamLogin.Token(new ImmutableCredentials(accessKey, "secret", null), "broker", "eu-west-1", DateTime.UtcNow)));
}
