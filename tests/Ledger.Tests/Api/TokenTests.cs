using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

public class TokenTests
{
    private const string Claims = "'ledgerId':'ledger','party':'bank'";

    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    [Theory]
    [InlineData($"{{{Claims}}}", 200)]
    [InlineData("{'ledgerId':'ledger','actAs':['alice','bank']}", 200)]
    [InlineData("{'https://daml.com/ledger-api':{'ledgerId':'ledger','participantId':null,'applicationId':'a','admin':null,'actAs':['bank'],'readAs':[]},'exp':99999999999}", 200)]
    [InlineData("{'ledgerId':'ledger','readAs':['bank']}", 403)]
    [InlineData("{'https://daml.com/ledger-api':{'ledgerId':'ledger','actAs':['eve']},'party':'bank'}", 403)]
    public async Task EveryFormOfClaimsGivesItsOwnRights(string claims, int status)
    {
        await using var api = await Server.StartAsync();
        Assert.Equal((status, 200), (await api.StatusAsync(Api.Sign(claims), "v1/create", $"{{{RouteTests.NewAccount}}}"), await api.StatusAsync(Api.Sign(claims), "v1/query")));
    }

    [Fact]
    public async Task ATokenThatIsForgedUnsignedExpiredOrForAnotherLedgerIsRefusedEverywhere()
    {
        await using var api = await Server.StartAsync();
        string[] good = Api.Sign("{'ledgerId':'ledger','party':'eve'}").Split('.');
        string[] tokens =
        [
            null, "not.a.token", $"{good[0]}.{Base64Url.EncodeToString(Api.Bytes($"{{{Claims}}}"))}.{good[2]}",
            Api.Sign($"{{{Claims}}}", sign: data => HMACSHA256.HashData("secret"u8, data)), Api.Sign($"{{{Claims}}}", "{'alg':'none'}", _ => []), Api.Sign($"{{{Claims}}}", sign: _ => []),
            Api.Sign($"{{{Claims}}}", "{'alg':'HS512'}", data => HMACSHA512.HashData(System.Text.Encoding.UTF8.GetBytes(Api.Secret), data)),
            Api.Sign($"{{{Claims},'exp':{Now - 2}}}"), Api.Sign($"{{{Claims},'exp':0}}"), Api.Sign($"{{{Claims},'exp':'never'}}"), Api.Sign($"{{{Claims},'nbf':{Now + 600}}}"),
            Api.Sign("{'ledgerId':'other','party':'bank'}"), Api.Sign("{'party':'bank'}"), Api.Sign("{'ledgerId':'ledger','actAs':'bank'}"), Api.Sign("{'ledgerId':'ledger','actAs':[null]}"),
        ];
        foreach (var (index, token) in tokens.Index())
        {
            Assert.Equal((index, 401, 401, 401), (index, await api.StatusAsync(token, "v1/query"), await api.StatusAsync(token, "command/create", "{}"), await api.StatusAsync(token, "v1/parties")));
        }

        await Assert.ThrowsAsync<System.Net.WebSockets.WebSocketException>(() => api.OpenAsync(tokens[3], "query"));
    }

    [Fact]
    public async Task PublishedKeysVerifyWithTheirIssuerAndAudience()
    {
        using RSA key = RSA.Create(2048), other = RSA.Create(2048);
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        await using var provider = builder.Build();
        provider.MapGet("/keys", () => $$"""{"keys":[{"kty":"RSA","kid":"1","n":"{{Base64Url.EncodeToString(key.ExportParameters(false).Modulus)}}","e":"AQAB"}]}""");
        await provider.StartAsync();

        await using var api = await Server.StartAsync("JwtSecret=", $"JwksAddress={provider.Urls.Single()}/keys", "JwtIssuer=us", "JwtAudience=ledger");
        await using var lost = await Server.StartAsync("JwtSecret=", $"JwksAddress={provider.Urls.Single()}/none");
        const string Right = "'iss':'us','aud':'ledger'";
        string confused = Api.Sign($"{{{Claims},{Right}}}", "{'alg':'HS256','kid':'1'}", data => HMACSHA256.HashData(key.ExportParameters(false).Modulus, data));
        foreach (var (token, status) in new[] { (Token(key, Right), 200), (Token(other, Right), 401), (Token(key, "'iss':'them','aud':'ledger'"), 401), (Token(key, "'iss':'us','aud':'mail'"), 401), (confused, 401) })
        {
            Assert.Equal(status, await api.StatusAsync(token, "v1/query"));
        }

        Assert.Equal(503, await lost.StatusAsync(Token(key, Right), "v1/query"));

        static string Token(RSA signer, string more) => Api.Sign($"{{{Claims},{more}}}", "{'alg':'RS256','kid':'1'}", data => signer.SignData(data, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1));
    }

    [Theory]
    [InlineData("set Ledger:JwtSecret", "JwtSecret=")]
    [InlineData("32 bytes or more", "JwtSecret=this has only thirty-one bytes.")]
    [InlineData("not both", "JwksAddress=https://keys.test")]
    [InlineData("must be an HTTPS address", "JwtSecret=", "JwksAddress=http://keys.test")]
    [InlineData("JwtSecrett", "JwtSecrett=hidden")]
    [InlineData("Ledger:MaxDepth must be", "MaxDepth=0")]
    public async Task AWrongSettingFailsTheStart(string cause, params string[] settings)
    {
        var error = await Assert.ThrowsAsync<LedgerException>(() => Server.StartAsync(settings));
        Assert.Contains(cause, error.Message);
        Assert.DoesNotMatch("hidden|thirty-one", error.ToString());
    }
}
