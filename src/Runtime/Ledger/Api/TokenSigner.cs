using System.Text;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Ledger;

/// <summary>Makes the tokens that <see cref="TokenVerifier"/> accepts under the same settings.</summary>
internal static class TokenSigner
{
    /// <exception cref="LedgerException">There is no secret to sign with.</exception>
    public static string Sign(LedgerOptions options, Party party, TimeSpan lifetime)
    {
        byte[] secret = Encoding.UTF8.GetBytes(options.JwtSecret ?? "");
        if (secret.Length < TokenVerifier.LeastSecretBytes)
        {
            throw new LedgerException(LedgerRule.Configuration, $"To make a token, set Ledger:JwtSecret to text of {TokenVerifier.LeastSecretBytes} bytes or more.");
        }

        // Tokens are verified by the system's clock, whatever the ledger's is.
        var claims = new JsonObject { ["ledgerId"] = options.Id, ["actAs"] = new JsonArray(party.Name), ["exp"] = DateTimeOffset.UtcNow.ToUnixTimeSeconds() + (long)Math.Ceiling(lifetime.TotalSeconds) };
        foreach (var (name, value) in new[] { ("iss", options.JwtIssuer), ("aud", options.JwtAudience) }.Where(claim => !string.IsNullOrEmpty(claim.Item2)))
        {
            claims[name] = value;
        }

        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(claims.ToJsonString(), new SigningCredentials(new SymmetricSecurityKey(secret), SecurityAlgorithms.HmacSha256));
    }
}
