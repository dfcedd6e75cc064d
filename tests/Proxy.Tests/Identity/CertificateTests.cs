using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Tickwire.Tests.Identity;

/// <summary>Which clients' certificates are believed.</summary>
public class CertificateTests
{
    [Fact]
    public async Task OnlyALiveClientCertificateWithANameIsGood()
    {
        await using var rig = new LoginRig();
        await rig.StartAsync("SSL", rig.Mutual);
        var (middle, member) = (new Authority(rig.Authority), rig.Authority.Issue("CN=bob"));
        Assert.Equal("alice@passthrough", await rig.WhoAsync(await rig.ConnectAsync(middle.Issue("CN=alice"), middle.Root)));

        await RefusesAsync(rig, "it has no certificate", null);
        await RefusesAsync(rig, "is not trusted", new Authority().Issue("CN=alice"));
        await RefusesAsync(rig, "is not trusted", new Authority(name: "CN=alice").Root);
        await RefusesAsync(rig, "NotTimeValid", rig.Authority.Issue("CN=alice", [], TimeSpan.FromHours(-1)));
        await RefusesAsync(rig, "NotValidForUsage", rig.Authority.Issue("CN=alice", [], TimeSpan.FromHours(1), new X509EnhancedKeyUsageExtension([new Oid("1.3.6.1.5.5.7.3.1")], critical: false)));
        await RefusesAsync(rig, "is not trusted", IssuedBy(member), member);
        await RefusesAsync(rig, "gives no name for 'CN=alice,O=Other'", rig.Authority.Issue("CN=alice, O=Other"));
    }

    [Fact]
    public async Task AnIntermediateOrALeafMayBeTrustedAloneAndVouchesForNoMore()
    {
        await using var rig = new LoginRig();
        var (middle, pinned) = (new Authority(rig.Authority), new Authority().Issue("CN=bob"));
        File.WriteAllBytes(rig.Files["ca.pem"], Stores.Trusted("pem", middle.Root, pinned));
        await rig.StartAsync("SSL", rig.Mutual);

        Assert.Equal("alice@passthrough", await rig.WhoAsync(await rig.ConnectAsync(middle.Issue("CN=alice"))));
        Assert.Equal("bob@passthrough", await rig.WhoAsync(await rig.ConnectAsync(pinned)));
        await RefusesAsync(rig, "is not trusted", rig.Authority.Issue("CN=alice"), middle.Root);
        await RefusesAsync(rig, "certificate", new Authority(name: middle.Root.Subject).Issue("CN=alice"), middle.Root);
        await RefusesAsync(rig, "is not trusted", middle.Issue("CN=alice", [], TimeSpan.FromHours(-1)));
        await RefusesAsync(rig, "is not trusted", IssuedBy(pinned));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnAuthoritysNameIsNotItsSignature(bool isIntermediate)
    {
        var authority = new Authority(isIntermediate ? new Authority() : null);
        var trust = new TrustStore([authority.Root]);
        using var chain = new X509Chain { ChainPolicy = trust.NewPolicy() };

        chain.Build(new Authority(name: authority.Root.Subject).Issue("CN=alice"));

        Assert.Contains("NotSignatureValid", trust.ObjectionTo(chain));
    }

    [Fact]
    public async Task WithoutAnOptionalCertificateAClientHasNoAccount()
    {
        await using var rig = new LoginRig();
        await rig.StartAsync("SSL", [.. rig.Mutual, "GATEWAY_SSL_CLIENT_AUTH=OPTIONAL"]);
        await rig.PutAccountAsync("billing", "anonymous");

        Assert.Equal("anonymous@passthrough", await rig.WhoAsync(await rig.ConnectAsync()));
        await RefusesAsync(rig, "is not trusted", new Authority().Issue("CN=alice"));

        await rig.PutAsync("virtual-cluster", "VirtualCluster", "{'name':'sales'}", "{}");
        await rig.PutAccountAsync("seller", "alice", "sales");
        Assert.Equal("seller@sales", await rig.WhoAsync(await rig.ConnectAsync(rig.Authority.Issue("CN=alice"))));
        await RefusesAsync(rig, "no account has the external name 'anonymous'", null);
    }

    [Fact]
    public async Task UnderSaslACertificateIsNoLogin()
    {
        await using var rig = new LoginRig();
        await rig.StartAsync("SASL_SSL", rig.Mutual);
        var (idle, client) = (await rig.ConnectAsync(rig.Authority.Issue("CN=alice")), await rig.ConnectAsync(rig.Authority.Issue("CN=alice")));

        await idle.SendAsync(new MetadataRequest(), 1);
        await (await rig.EnrolAsync("billing")).PresentAsync(client);

        await rig.ClosesAsync(idle, "before it had logged in");
        Assert.Equal("billing@passthrough", await rig.WhoAsync(client));
        await RefusesAsync(rig, "it has no certificate", null);
    }

    /// <summary>Makes a certificate that is signed by one that is no authority's.</summary>
    private static X509Certificate2 IssuedBy(X509Certificate2 issuer)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var signer = X509SignatureGenerator.CreateForECDsa(issuer.GetECDsaPrivateKey());
        return new CertificateRequest("CN=alice", key, HashAlgorithmName.SHA256).Create(issuer.SubjectName, signer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
    }

    private static async Task RefusesAsync(LoginRig rig, string cause, X509Certificate2 identity, params X509Certificate2[] chain)
    {
        int earlier = rig.Front.Log.Count;

        // Under TLS 1.2 the client's own handshake fails, and under 1.3 only its first request.
        Assert.NotNull(await Record.ExceptionAsync(async () => await rig.WhoAsync(await rig.ConnectAsync(identity, chain))));
        await Clients.Stage.UntilAsync(() => Task.FromResult(rig.Front.Log.Skip(earlier).Any(line => line.Contains(cause))), () => $"the log has '{cause}':\n{rig.Front.Log.Last()}");
    }
}
