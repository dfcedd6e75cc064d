using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Proxy;

/// <summary>Verifies JSON Web Tokens.</summary>
internal static class SignedTokens
{
    public static JsonWebTokenHandler Handler { get; } = new() { SetDefaultTimesOnTokenCreation = false };

    /// <param name="text">The token.</param>
    /// <param name="rules">What it must satisfy, but for its times.</param>
    /// <param name="time">The clock, which the library would take from the system.</param>
    /// <returns>The token, and the life that it has left.</returns>
    /// <exception cref="LoginRefusal">It is not good. The message has nothing of the token.</exception>
    public static async Task<(JsonWebToken Token, TimeSpan Life)> VerifyAsync(string text, TokenValidationParameters rules, TimeProvider time)
    {
        rules.ValidateLifetime = false;
        var result = await Handler.ValidateTokenAsync(text, rules);
        var now = time.GetUtcNow().UtcDateTime;
        return result switch
        {
            { Exception: SecurityTokenInvalidIssuerException } => throw new LoginRefusal("its token is from another issuer"),
            { Exception: SecurityTokenInvalidAudienceException } => throw new LoginRefusal("its token is for another audience"),
            { IsValid: true, SecurityToken: JsonWebToken { IsEncrypted: false } token } =>
                token.ValidTo <= now ? throw new LoginRefusal("its token has expired, or has no expiry")
                : token.ValidFrom > now.AddSeconds(30) ? throw new LoginRefusal("its token is not valid yet")
                : (token, token.ValidTo - now),
            _ => throw new LoginRefusal("its token is malformed, or is not signed with a known key"),
        };
    }
}
