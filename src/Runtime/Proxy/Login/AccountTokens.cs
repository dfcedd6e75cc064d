using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Proxy;

/// <summary>The passwords of local accounts: HS256 tokens with <c>username</c>, <c>vcluster</c> and <c>exp</c>.</summary>
internal sealed class AccountTokens(byte[] secret, TimeProvider time)
{
    private readonly SymmetricSecurityKey _key = new(secret);

    public string Issue(AccountName account, long generation, TimeSpan life)
    {
        var claims = new Dictionary<string, object> { ["username"] = account.Name, ["vcluster"] = account.VirtualCluster, ["exp"] = (time.GetUtcNow() + life).ToUnixTimeSeconds() };
        if (generation > 0)
        {
            claims["generation"] = generation;
        }

        return SignedTokens.Handler.CreateToken(new SecurityTokenDescriptor { Claims = claims, SigningCredentials = new(_key, SecurityAlgorithms.HmacSha256) });
    }

    /// <exception cref="LoginRefusal">The token is not good.</exception>
    public async Task<Principal> CheckAsync(string text)
    {
#pragma warning disable CA5404 // These tokens have neither claim. Only the proxy has their key.
        var rules = new TokenValidationParameters { IssuerSigningKey = _key, ValidAlgorithms = [SecurityAlgorithms.HmacSha256], ValidateIssuer = false, ValidateAudience = false };
#pragma warning restore CA5404
        var (token, life) = await SignedTokens.VerifyAsync(text, rules, time);
        return token.TryGetPayloadValue("username", out string? username) && username is not null && token.TryGetPayloadValue("vcluster", out string? cluster) && cluster is not null
            ? new Principal(username, Proof.Token) { VirtualCluster = cluster, Generation = token.TryGetPayloadValue("generation", out long generation) ? generation : 0, Lifetime = life }
            : throw new LoginRefusal("its token lacks a username or a vcluster");
    }
}
