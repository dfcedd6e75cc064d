using System.Collections.Concurrent;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace Tickwire.Tests.Identity;

/// <summary>The proxy's TLS towards a broker.</summary>
public class BrokerTlsTests
{
    private const string HostCheck = "KAFKA_SSL_ENDPOINT_IDENTIFICATION_ALGORITHM";

    private readonly ConcurrentQueue<string> _subjects = new();

    [Theory]
    [InlineData("127.0.0.1", $"{HostCheck}=https")]
    [InlineData("127.0.0.1", "KAFKA_SSL_ENABLED_PROTOCOLS=TLSv1.2")]
    [InlineData("other.test", $"{HostCheck}=")]
    [InlineData("other.test", $"{HostCheck}=none")]
    public async Task ATrustedBrokerIsUsed(string host, string variable)
    {
        await using var rig = new LoginRig();
        await StartAsync(rig, rig.Authority.Issue("CN=broker", host), variable);

        Assert.Equal("anonymous@passthrough", await rig.WhoAsync(await rig.ConnectAsync()));
    }

    [Theory]
    [InlineData("other.test", true, "KAFKA_SSL_PROTOCOL=TLS", "its certificate is not for 127.0.0.1")]
    [InlineData("127.0.0.1", false, $"{HostCheck}=", "the certificate 'CN=broker' is not trusted")]
    [InlineData("127.0.0.1", true, "KAFKA_SSL_TRUSTSTORE_LOCATION=", "the certificate 'CN=broker' is not trusted")]
    public async Task AnyOtherNeverSeesThePassword(string host, bool isOurs, string variable, string cause)
    {
        await using var rig = new LoginRig();
        await StartAsync(rig, (isOurs ? rig.Authority : new Authority()).Issue("CN=broker", host), variable);

        await rig.ClosesAsync(await rig.ConnectAsync(), $"TLS failed: {cause}");
        Assert.Empty(rig.Logins.Tokens);
    }

    [Fact]
    public async Task NorDoesOneWhoseAuthorityOnlyHasTheRightName()
    {
        await using var rig = new LoginRig();
        await StartAsync(rig, new Authority(name: rig.Authority.Root.Subject).Issue("CN=broker"));

        await rig.ClosesAsync(await rig.ConnectAsync(), "TLS failed");
        Assert.Empty(rig.Logins.Tokens);
    }

    [Theory]
    [InlineData("pem, encrypted")]
    [InlineData("pkcs12")]
    [InlineData("jks")]
    public async Task TheProxyShowsItsOwnCertificate(string format)
    {
        await using var rig = new LoginRig();
        File.WriteAllBytes(rig.Files["own"], Stores.Keys(format, rig.Authority.Issue("CN=own")));
        await StartAsync(rig, rig.Authority.Issue("CN=broker"), $"KAFKA_SSL_KEYSTORE_LOCATION={rig.Files["own"]}", "KAFKA_SSL_KEYSTORE_PASSWORD=store", "KAFKA_SSL_KEY_PASSWORD=key");

        await rig.WhoAsync(await rig.ConnectAsync());

        Assert.Equal(["CN=own"], _subjects.Distinct());
    }

    [Theory]
    [InlineData("\n")]
    [InlineData(" ")]
    [InlineData(@"\r\n")]
    [InlineData(" \\\n  ")]
    public async Task VariablesMayHoldThePemItself(string lineEnd)
    {
        await using var rig = new LoginRig();
        var own = rig.Authority.Issue("CN=own");
        string[] texts =
        [
            $"KAFKA_SSL_TRUSTSTORE_CERTIFICATES={rig.Authority.Root.ExportCertificatePem()}",
            $"KAFKA_SSL_KEYSTORE_CERTIFICATE_CHAIN={own.ExportCertificatePem()}",
            $"KAFKA_SSL_KEYSTORE_KEY={own.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem()}",
        ];
        await StartAsync(rig, rig.Authority.Issue("CN=broker"), ["KAFKA_SSL_TRUSTSTORE_LOCATION=", .. texts.Select(text => text.Replace("\n", lineEnd))]);

        await rig.WhoAsync(await rig.ConnectAsync());

        Assert.Equal(["CN=own"], _subjects.Distinct());
    }

    private Task<LoginRig> StartAsync(LoginRig rig, X509Certificate2 certificate, params string[] variables)
    {
        rig.Broker.Greet = async connection =>
        {
            var tls = new SslStream(connection.Stream);
            await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions
            {
                ServerCertificateContext = SslStreamCertificateContext.Create(certificate, null, offline: true),
                ClientCertificateRequired = true,
                RemoteCertificateValidationCallback = (_, shown, _, _) => shown is null || shown.Issuer == rig.Authority.Root.Subject,
            });
            _subjects.Enqueue(tls.RemoteCertificate?.Subject);
            connection.Stream = tls;
        };
        return rig.StartAsync("PLAINTEXT", ["KAFKA_SECURITY_PROTOCOL=SASL_SSL", $"KAFKA_SSL_TRUSTSTORE_LOCATION={rig.Files["ca.pem"]}", .. variables]);
    }
}
