using System.Security.Authentication;
using System.Text;

namespace Tickwire.Tests.Identity;

public class KeyStoreTests
{
    [Theory]
    [InlineData("pem", "pem")]
    [InlineData("pem, backwards", "der")]
    [InlineData("pem, joined", "pem")]
    [InlineData("pem, encrypted", "pem")]
    [InlineData("pkcs12", "pkcs12")]
    [InlineData("jks", "jks")]
    public async Task EachFormatGivesAWholeChainAndTrust(string keys, string trusted)
    {
        await using var rig = new LoginRig();
        var middle = new Authority(rig.Authority);
        File.WriteAllBytes(rig.Files["proxy.pem"], Stores.Keys(keys, middle.Issue("CN=proxy"), middle.Root));
        File.WriteAllBytes(rig.Files["ca.pem"], Stores.Trusted(trusted, new Authority().Root, rig.Authority.Root));

        await rig.StartAsync("SSL", [.. rig.Mutual, "GATEWAY_SSL_KEY_STORE_PASSWORD=store", "GATEWAY_SSL_KEY_PASSWORD=key", "GATEWAY_SSL_TRUST_STORE_PASSWORD=store"]);

        Assert.Equal("alice@passthrough", await rig.WhoAsync(await rig.ConnectAsync(rig.Authority.Issue("CN=alice"))));
    }

    [Theory]
    [InlineData("pem, encrypted", "store", "hush")]
    [InlineData("pem, encrypted", null, null)]
    [InlineData("pkcs12", "hush", null)]
    [InlineData("jks", "hush", "key")]
    [InlineData("jks", "store", "hush")]
    public void AWrongPasswordIsToldAndNotQuoted(string format, string? password, string? keyPassword)
    {
        string message = Refusal(Stores.Keys(format, new Authority().Issue("CN=proxy")), password, keyPassword);

        Assert.Contains("password", message);
        Assert.DoesNotContain("hush", message);
    }

    [Fact]
    public void AStoreThatLacksSomethingSaysWhat()
    {
        var authority = new Authority();
        string[] first = Parts(), second = Parts();

        Assert.Contains("it has no private key", Refusal(Stores.Trusted("jks", authority.Root), "store"));
        Assert.Contains("it has no private key", Refusal(Encoding.ASCII.GetBytes(first[0])));
        Assert.Contains("it has no certificate", Refusal(Encoding.ASCII.GetBytes(first[1])));
        Assert.Contains("not the RSA or ECDSA key of any of its certificates", Refusal(Encoding.ASCII.GetBytes(first[0] + second[1])));
        Assert.Contains("cut short", Refusal(Encoding.ASCII.GetBytes(first[1] + first[0] + second[0][..200])));
        Assert.Contains("openssl pkcs8", Refusal(Encoding.ASCII.GetBytes(first[0] + first[1].Replace("KEY-----\nM", "KEY-----\nProc-Type: 4,ENCRYPTED\n\nM"))));

        string[] Parts() => Authority.Pem(authority.Issue("CN=proxy")).Replace("CERTIFICATE-----\n-", "CERTIFICATE-----\n|-").Split('|');
    }

    [Theory]
    [InlineData("pem")]
    [InlineData("pkcs12")]
    [InlineData("jks")]
    public void AFileThatIsCutShortIsRefused(string format)
    {
        byte[] whole = Stores.Keys(format, new Authority().Issue("CN=proxy"));
        for (int length = 0; length < whole.Length - 1; length += 13)
        {
            Assert.StartsWith("SETTING: Cannot use ", Refusal(whole[..length], "store", "key"));
        }
    }

    [Fact]
    public async Task ChangedStoresServeNewConnectionsAndBadOnesChangeNothing()
    {
        await using var rig = new LoginRig();
        await rig.StartAsync("SSL", rig.Mutual);
        var next = new Authority();
        var earlier = await rig.ConnectAsync(rig.Authority.Issue("CN=alice"));
        await rig.WhoAsync(earlier);

        File.WriteAllText(rig.Files["proxy.pem"], "half");
        File.Delete(rig.Files["ca.pem"]);
        await rig.Front.LogsAsync("What it last held stays in use");
        Assert.Equal("bob@passthrough", await rig.WhoAsync(await rig.ConnectAsync(rig.Authority.Issue("CN=bob"))));

        File.WriteAllText(rig.Files["proxy.pem"], Authority.Pem(next.Issue("CN=proxy")));
        File.WriteAllText(rig.Files["ca.pem"], next.Root.ExportCertificatePem());
        await rig.Front.LogsAsync("proxy.pem has changed");
        await rig.Front.LogsAsync("ca.pem has changed");

        using var later = await next.ConnectAsync(rig.Front.BootstrapServers, next.Issue("CN=bob"));
        Assert.Equal(["bob@passthrough", "alice@passthrough"], [await rig.WhoAsync(later), await rig.WhoAsync(earlier)]);
        await Assert.ThrowsAsync<AuthenticationException>(() => rig.ConnectAsync());
    }

    private static string Refusal(byte[] content, string password = null, string keyPassword = null)
    {
        using var files = new Scratch();
        File.WriteAllBytes(files["keys"], content);
        return Assert.Throws<ProxyConfigurationException>(new KeyStore("SETTING", files["keys"], password, keyPassword).ReadIdentity).Message;
    }
}
