using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Ledger;

/// <summary>Verifies tokens, by a shared secret or by published keys, and reads their claims.</summary>
internal sealed class TokenVerifier
{
    public const int LeastSecretBytes = 32;

    private readonly JsonWebTokenHandler _handler = new();
    private readonly TokenValidationParameters _rules;
    private readonly string _ledgerId;

    /// <exception cref="LedgerException">There is no safe way to verify tokens.</exception>
    public TokenVerifier(LedgerOptions options)
    {
        string? problem = (string.IsNullOrEmpty(options.JwtSecret), options.JwksAddress) switch
        {
            (true, null) => $"The JSON API verifies every token, so set Ledger:JwtSecret (text of {LeastSecretBytes} bytes or more) or Ledger:JwksAddress.",
            (false, not null) => "Set Ledger:JwtSecret or Ledger:JwksAddress, and not both.",
            (false, _) when Encoding.UTF8.GetByteCount(options.JwtSecret!) < LeastSecretBytes => $"Ledger:JwtSecret must have {LeastSecretBytes} bytes or more.",
            (true, not ({ IsAbsoluteUri: true, Scheme: "https" } or { IsAbsoluteUri: true, Scheme: "http", IsLoopback: true })) => "Ledger:JwksAddress must be an HTTPS address, unless it is on loopback.",
            _ => null,
        };
        _ledgerId = problem is null ? options.Id : throw new LedgerException(LedgerRule.Configuration, problem);
        _rules = new TokenValidationParameters
        {
            ValidateIssuer = !string.IsNullOrEmpty(options.JwtIssuer),
            ValidIssuer = options.JwtIssuer,
            ValidateAudience = !string.IsNullOrEmpty(options.JwtAudience),
            ValidAudience = options.JwtAudience,
            RequireExpirationTime = false,
            ClockSkew = TimeSpan.Zero,
            ValidAlgorithms = options.JwksAddress is null ? ["HS256"] : ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"],
            IssuerSigningKey = options.JwksAddress is null ? new SymmetricSecurityKey(Encoding.UTF8.GetBytes(options.JwtSecret!)) : null,
            ConfigurationManager = options.JwksAddress is not { } address ? null : new ConfigurationManager<Keys>(address.AbsoluteUri, new Keys(), new HttpDocumentRetriever { RequireHttps = address.Scheme == "https" })
            {
                // A key that has been withdrawn must stop working.
                UseLastKnownGoodConfiguration = false,
                AutomaticRefreshInterval = TimeSpan.FromMinutes(10),
                RefreshInterval = TimeSpan.FromSeconds(10),
            },
        };
    }

    /// <exception cref="ApiError">The token is missing or is not good, or the keys cannot be had.</exception>
    public async Task<Grant> VerifyAsync(string? token, CancellationToken cancellation)
    {
        if (string.IsNullOrEmpty(token))
        {
            throw Refused("The request has no token");
        }

        try
        {
            await (_rules.ConfigurationManager?.GetBaseConfigurationAsync(cancellation) ?? Task.CompletedTask);
        }
        catch (InvalidOperationException)
        {
            throw new ApiError(StatusCodes.Status503ServiceUnavailable, "The keys at Ledger:JwksAddress cannot be read.");
        }

        var result = await _handler.ValidateTokenAsync(token, _rules);
        return result is { IsValid: true, SecurityToken: JsonWebToken { IsEncrypted: false } verified } ? GrantOf(verified) : throw Refused(result.Exception switch
        {
            SecurityTokenExpiredException => "The token has expired",
            SecurityTokenNotYetValidException => "The token is not valid yet",
            SecurityTokenInvalidIssuerException or SecurityTokenInvalidAudienceException => "The token is for another issuer or audience",
            _ => "The token cannot be verified",
        });
    }

    private static ApiError Refused(string cause) => new(StatusCodes.Status401Unauthorized, cause + ".");

    private Grant GrantOf(JsonWebToken token)
    {
        try
        {
            var all = JsonSerializer.Deserialize(Base64Url.DecodeFromChars(token.EncodedPayload), Requests.Default.TokenClaims)!;
            var claims = (all.Nested ?? all) is var own && own.LedgerId == _ledgerId ? own : throw Refused("The token's ledgerId is not this ledger's");
            var caller = new Caller(PartiesOf([.. claims.ActAs ?? [], .. claims.Party is null ? [] : new[] { claims.Party }]), PartiesOf(claims.ReadAs ?? [])) { ApplicationId = claims.ApplicationId ?? "" };
            return new Grant(caller, claims.Admin == true, token.TryGetClaim("exp", out _) ? token.ValidTo : null);
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            throw Refused("The token's claims have the wrong form");
        }

        static Party[] PartiesOf(string[] names) => Array.ConvertAll(names, name => new Party(name));
    }

    /// <summary>A bare key set, where the library would look for an OpenID provider.</summary>
    private sealed class Keys : BaseConfiguration, IConfigurationRetriever<Keys>
    {
        public async Task<Keys> GetConfigurationAsync(string address, IDocumentRetriever retriever, CancellationToken cancel)
        {
            var keys = new Keys();
            foreach (var key in new JsonWebKeySet(await retriever.GetDocumentAsync(address, cancel)).GetSigningKeys())
            {
                keys.SigningKeys.Add(key);
            }

            return keys;
        }
    }
}
