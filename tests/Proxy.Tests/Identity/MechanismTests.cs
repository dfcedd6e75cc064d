using System.Text;
using System.Text.Json.Nodes;
using Amazon.Runtime;

namespace Tickwire.Tests.Identity;

/// <summary>The tokens of the proxy's own logins.</summary>
public class MechanismTests
{
    private const string Nonce = "rOprNGfwEbeRWgbNEkqO";
    private const string Challenge = $"r={Nonce}%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0,s=W22ZaJ0SNY7soEsUEjb6gQ==,i=4096";
    private const string Verdict = "v=6rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4=";
    private const string Endpoint = "KAFKA_SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL";

    private static ScramLogin Scram => new("SCRAM-SHA-256", Jaas.Parse("Scram required username=user password=pencil")) { NewNonce = () => Nonce };

    [Fact]
    public async Task ScramGivesTheExchangeOfRfc7677() => Assert.Equal(
        [$"n,,n=user,r={Nonce}", $"c=biws,r={Nonce}%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0,p=dHzbZapWIk4jUhN+Ute9ytag9zjfMHgsqmmiz7AndVQ="],
        await Conversation.RunAsync(Scram, Challenge, Verdict));

    [Theory]
    [InlineData(Challenge, "", "has not proved")]
    [InlineData(Challenge, "v=7rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4=", "has not proved")]
    [InlineData("r=other,s=AAAA,i=4096", Verdict, "challenge")]
    [InlineData($"r={Nonce}x,s=AAAA,i=1", Verdict, "challenge")]
    [InlineData($"r={Nonce}x,s=AAAA,i=999999999", Verdict, "challenge")]
    [InlineData($"r={Nonce}x,s=A,i=4096", Verdict, "challenge")]
    public async Task ScramDoesNotBelieveAnImpostor(string challenge, string verdict, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<IOException>(() => Conversation.RunAsync(Scram, challenge, verdict))).Message);

    // The signatures are from SigV4QueryAuth in botocore 1.29.27.
    [Theory]
    [InlineData(null, "759b24a1fe5ae75ffa8afc608a9451cfae4129262e81b65db1981f302b18d981")]
    [InlineData("a+b/c==", "e09a37bd5d08dd20692d2bee9e64c0b451c9f2daee4448ad43f4f2fefdff7dc5")]
    public void MskIamSignsAsBotocoreDoes(string? session, string signature)
    {
        var token = JsonNode.Parse(MskIamLogin.Token(new ImmutableCredentials("AKIDEXAMPLE", "not/a+secret", session), Conversation.Host, "eu-west-1", new DateTime(2026, 3, 4, 5, 6, 7, DateTimeKind.Utc)));

        Assert.Equal(signature, (string)token["x-amz-signature"]);
        Assert.Equal(("kafka-cluster:Connect", "20260304T050607Z", session), ((string)token["action"], (string)token["x-amz-date"], (string)token["x-amz-security-token"]));
    }

    [Fact]
    public async Task MskIamTakesItsRegionFromTheBrokersName()
    {
        var login = JaasTests.Login(
            "KAFKA_SASL_JAAS_CONFIG=software.amazon.msk.auth.iam.IAMLoginModule required;",
            "KAFKA_SASL_CLIENT_CALLBACK_HANDLER_CLASS=io.conduktor.aws.IAMClientCallbackHandler",
            "KAFKA_AWS_ACCESS_KEY_ID=AKIDEXAMPLE",
            "KAFKA_AWS_SECRET_ACCESS_KEY=secret",
            "AWS_REGION=us-east-2");

        Assert.Matches(@"^AKIDEXAMPLE/\d{8}/eu-west-1/kafka-cluster/aws4_request$", (string)JsonNode.Parse((await Conversation.RunAsync(login, "{}"))[0])["x-amz-credential"]);
    }

    [Theory]
    [InlineData(",'expires_in':'3599'", -1, 1)]
    [InlineData(",'expires_in':0", 3600, 2)]
    [InlineData("", 3600, 1)]
    [InlineData("", -1, 2)]
    public async Task AGrantIsKeptWhileItLasts(string life, int expiry, int grants)
    {
        using var provider = new Provider();
        string token = Jwt.Unsigned($"{{{Jwt.Expiry(TimeProvider.System, expiry)}}}");
        provider.Answer = () => Task.FromResult($"{{'access_token':'{token}'{life}}}");
        var login = Granted(provider);

        await Conversation.RunAsync(login, "");

        Assert.Equal([$"n,,\u0001auth=Bearer {token}\u0001logicalCluster=c-1\u0001\u0001"], await Conversation.RunAsync(login, ""));
        Assert.Equal(Enumerable.Repeat((Front.Login("id:s+/").ToString(), "grant_type=client_credentials&scope=a+b"), grants), provider.Asked);
    }

    [Fact]
    public async Task NeitherAFailedGrantNorARefusedTokenIsKept()
    {
        using var provider = new Provider();
        var answers = new Queue<string>([null, "{'error':'x'}", "{'access_token':'a','expires_in':999}", "{'access_token':'b','expires_in':999}", "{'access_token':'c'}"]);
        provider.Answer = () => Task.FromResult(answers.Dequeue());
        var login = Granted(provider);

        foreach (string cause in new[] { "503", "has no token", "It refused the token: no" })
        {
            Assert.Contains(cause, (await Assert.ThrowsAsync<IOException>(() => Conversation.RunAsync(login, "no"))).Message);
        }

        await Assert.ThrowsAsync<IOException>(() => login.RunAsync(_ => throw new IOException(), default, CancellationToken.None));
        Assert.Contains("Bearer c", (await Conversation.RunAsync(login, ""))[0]);
    }

    [Fact]
    public async Task ATokenFileIsReadForEachLogin()
    {
        using var files = new Scratch();
        var login = JaasTests.Login("KAFKA_SASL_JAAS_CONFIG=OAuthBearerLoginModule required;", $"{Endpoint}={new Uri(files["token"]).AbsoluteUri}");
        await Assert.ThrowsAnyAsync<IOException>(() => Conversation.RunAsync(login, ""));

        foreach (string token in new[] { "first", "second" })
        {
            File.WriteAllText(files["token"], token + "\r\n", Encoding.Unicode);
            Assert.Equal([$"n,,\u0001auth=Bearer {token}\u0001\u0001"], await Conversation.RunAsync(login, ""));
        }
    }

    [SkippableTheory]
    [InlineData("68656c6c6f", "It is not a keytab")]
    [InlineData("05020000002000010001", "It is cut short")]
    [InlineData("0502fffffffe0000000000200002000152000161000162", "The first principal in")]
    public void AKeytabThatCannotServeStopsTheStart(string hex, string cause)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not read keytabs.");
        using var files = new Scratch();
        File.WriteAllBytes(files["keytab"], Convert.FromHexString(hex));

        var error = Assert.Throws<ProxyConfigurationException>(() => JaasTests.Login($"KAFKA_SASL_JAAS_CONFIG=Krb5LoginModule required useKeyTab=true keyTab=\"{files["keytab"]}\" principal=\"a@R\";"));

        Assert.Contains(cause, error.Message);
    }

    private static SaslLogin Granted(Provider provider) => JaasTests.Login(
        "KAFKA_SASL_JAAS_CONFIG=OAuthBearerLoginModule required clientId=“id” clientSecret=“s+/” scope=“a b” extension_logicalCluster=“c-1”;", $"{Endpoint}={provider.Address}token");
}
