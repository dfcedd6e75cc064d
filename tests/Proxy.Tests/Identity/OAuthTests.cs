using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

public sealed class OAuthTests : IAsyncLifetime, IDisposable
{
    private readonly Provider _provider = new();
    private readonly LoginRig _rig = new();

    [Fact]
    public async Task EachClaimIsChecked()
    {
        await StartAsync();
        string expiry = Jwt.Expiry(_rig.Time);
        long now = _rig.Time.GetUtcNow().ToUnixTimeSeconds();
        (string Claims, string Cause)[] wrong =
        [
            ($"'sub':'alice','iss':'them','aud':'kafka',{expiry}", "another issuer"),
            ($"'sub':'alice','aud':'kafka',{expiry}", "another issuer"),
            ($"'sub':'alice','iss':'us','aud':'kafka/',{expiry}", "another audience"),
            ($"'sub':'alice','iss':'us',{expiry}", "another audience"),
            ($"'sub':'alice','iss':'us','aud':'kafka','exp':{now}", "has expired"),
            ("'sub':'alice','iss':'us','aud':'kafka'", "has no expiry"),
            ("'sub':'alice','iss':'us','aud':'kafka','exp':'never'", "malformed"),
            ($"'sub':'alice','iss':'us','aud':'kafka',{expiry},'nbf':{now + 31}", "not valid yet"),
            ($"'iss':'us','aud':'kafka',{expiry}", "sub: It is required"),
            ($@"'sub':'a\nb','iss':'us','aud':'kafka',{expiry}", "no control characters"),
            ($"'sub':'alice','sub':'bob','iss':'us','aud':'kafka',{expiry}", "its token"),
            ($"'sub':'alice','iss':'us','aud':'kafka',{expiry},'groups':[{{}}]", "groups[0]"),
        ];
        foreach (var (claims, cause) in wrong)
        {
            await _rig.RefusesAsync(_provider.Sign(claims), cause);
        }

        await _rig.RefusesAsync(_provider.Issue(_rig.Time) with { Username = "bob" }, "'alice' asked to act as 'bob'");
        Assert.Equal("alice@passthrough", await _rig.WhoAsync(_provider.Sign($"'sub':'alice','iss':'us','aud':['web','kafka'],'exp':99999999999999,'nbf':{now + 30}") with { Username = "alice" }));
        Assert.Single(_provider.Asked);
    }

    [Fact]
    public async Task OnlyTheProvidersSignatureCounts()
    {
        await StartAsync();
        string claims = $"{{'sub':'alice','iss':'us','aud':'kafka',{Jwt.Expiry(_rig.Time)}}}";
        using var stranger = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        string[] forged =
        [
            Jwt.Unsigned(claims),
            Jwt.Signed($"{{'alg':'ES256','kid':'{_provider.KeyId}'}}", claims, _ => []),
            Jwt.Signed($"{{'alg':'ES256','kid':'{_provider.KeyId}'}}", claims, _ => new byte[64]),
            Jwt.Signed($"{{'alg':'ES256','kid':'{_provider.KeyId}'}}", claims, bytes => stranger.SignData(bytes, HashAlgorithmName.SHA256)),
            Jwt.Signed($"{{'alg':'HS256','kid':'{_provider.KeyId}'}}", claims, bytes => HMACSHA256.HashData(Encoding.UTF8.GetBytes(_provider.Keys), bytes)),
            (await _rig.EnrolAsync("billing")).Secret,
        ];
        foreach (string token in forged)
        {
            await _rig.RefusesAsync(Credential.Bearer(token), "not signed with a known key");
        }
    }

    [Fact]
    public async Task ANewKeyIsFetchedAndAWithdrawnOneIsDropped()
    {
        await StartAsync();
        var first = _provider.Issue(_rig.Time);
        await _rig.LogInAsync(first);

        _provider.RollKey();
        var second = _provider.Issue(_rig.Time);
        _rig.Time.Advance(TimeSpan.FromSeconds(1));
        await _rig.LogInAsync(second);
        await _rig.RefusesAsync(first, "not signed with a known key");

        _provider.RollKey();
        _rig.Time.Advance(TimeSpan.FromMinutes(10));
        await _rig.RefusesAsync(second, "not signed with a known key");
        Assert.Equal(3, _provider.Asked.Count);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("<html>")]
    [InlineData("[]")]
    [InlineData("{'issuer':'us'}")]
    [InlineData("{'keys':[7]}")]
    public async Task TheLastKeysOutliveAProviderThatFails(string? answer)
    {
        await StartAsync();
        await _rig.LogInAsync(_provider.Issue(_rig.Time));

        _provider.Answer = () => Task.FromResult(answer);
        _rig.Time.Advance(TimeSpan.FromMinutes(10));

        Assert.Equal("alice@passthrough", await _rig.WhoAsync(_provider.Issue(_rig.Time)));
        await _rig.Front.LogsAsync("The keys at GATEWAY_OAUTH_JWKS_URL cannot be read");
    }

    [Fact]
    public async Task AStrangersTokenAndASlowProviderHoldUpNoOther()
    {
        await StartAsync();
        await _rig.LogInAsync(_provider.Issue(_rig.Time));
        var slow = new TaskCompletionSource<string>();
        _provider.Answer = () => slow.Task;
        _rig.Time.Advance(TimeSpan.FromSeconds(1));
        var stranger = _rig.RefusesAsync(Credential.Bearer("guess"), "malformed");
        await Stage.UntilAsync(() => Task.FromResult(_provider.Asked.Count == 2), "the keys are asked for");

        await _rig.LogInAsync(_provider.Issue(_rig.Time));

        Assert.DoesNotContain(_rig.Front.Log, line => line.Contains("cannot be read"));
        slow.SetResult(_provider.Keys);
        await stranger;
    }

    [Fact]
    public async Task RsaKeysInAFileAndClaimsOfOtherNamesWork()
    {
        using var key = RSA.Create(2048);
        string keys = $$"""{"keys":[{"kty":"XYZ"},{"kty":"RSA","e":"AQAB","n":"{{Base64Url.EncodeToString(key.ExportParameters(false).Modulus)}}"},]}""";
        File.WriteAllText(_rig.Files["keys.json"], keys, Encoding.Unicode);
        await _rig.StartAsync("SASL_PLAINTEXT", $"GATEWAY_OAUTH_JWKS_URL={new Uri(_rig.Files["keys.json"]).AbsoluteUri}", "GATEWAY_OAUTH_SUB_CLAIM_NAME=appid", "GATEWAY_OAUTH_GROUPS_FROM_CLAIM=roles");
        await _rig.PutAsync("group", "GatewayGroup", "{'name':'finance'}", "{'externalGroups':['auditor']}");
        string claims = $"{{'sub':'x','appid':'billing','roles':['auditor','finance'],{Jwt.Expiry(_rig.Time, 90)}}}";
        var login = Credential.Bearer(Jwt.Signed("{'alg':'RS256'}", claims, bytes => key.SignData(bytes, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)));

        var client = await _rig.ConnectAsync();

        Assert.Equal(90_000, (await login.PresentAsync(client)).SessionLifetimeMs);
        Assert.Equal("billing@passthrough finance", await _rig.WhoAsync(client));
    }

    [Fact]
    public async Task APrincipalNeedsAnAccountOnceThereIsAVirtualCluster()
    {
        await StartAsync();
        await _rig.PutAccountAsync("billing");
        await _rig.RefusesAsync(_provider.Issue(_rig.Time, "'sub':'billing'"), "'billing' is not the external name of the account that is called so");
        var unmapped = await _rig.LogInAsync(_provider.Issue(_rig.Time));

        await _rig.PutAsync("virtual-cluster", "VirtualCluster", "{'name':'sales'}", "{}");
        await _rig.ClosesAsync(unmapped, "no account has the external name 'alice'");
        await _rig.RefusesAsync(_provider.Issue(_rig.Time), "See GATEWAY_REQUIRE_SERVICE_ACCOUNT");

        await _rig.PutAccountAsync("seller", "alice", "sales");
        Assert.Equal("seller@sales", await _rig.WhoAsync(_provider.Issue(_rig.Time)));
    }

    [Fact]
    public async Task WhereAccountsAreRequiredDeletingAnExternalOneEndsItsAccess()
    {
        await StartAsync("GATEWAY_REQUIRE_SERVICE_ACCOUNT=true");
        await _rig.PutAccountAsync("alice", "alice");
        var client = await _rig.LogInAsync(_provider.Issue(_rig.Time));

        await _rig.DeleteAccountAsync("alice");

        await _rig.ClosesAsync(client, "its access has ended");
        await _rig.RefusesAsync(_provider.Issue(_rig.Time), "no account has the external name 'alice'");
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _rig.DisposeAsync();

    public void Dispose() => _provider.Dispose();

    private Task<LoginRig> StartAsync(params string[] variables) => _rig.StartAsync("SASL_PLAINTEXT", [.. _provider.Variables, .. variables]);
}
