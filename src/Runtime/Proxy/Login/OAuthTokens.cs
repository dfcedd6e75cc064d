using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Proxy;

/// <summary>Checks an identity provider's tokens against its published keys.</summary>
internal sealed class OAuthTokens(OAuthSettings settings, TimeProvider time, ILogger logger)
{
    private static readonly string[] Algorithms = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"];

    private readonly Lock _gate = new();
    private Task<Reading>? _next;
    private volatile Reading? _last;

    /// <summary>Reads the name and the groups from a token's payload, and verifies nothing.</summary>
    /// <exception cref="LoginRefusal">It has no name.</exception>
    public static Principal PrincipalOf(string payload, OAuthSettings settings, Proof proof)
    {
        try
        {
            var claims = new ConfigReader(SavedJson.Parse(Base64Url.DecodeFromChars(payload)));
            string name = Resource.ReadName(claims, settings.SubjectClaim) ?? throw claims.Missing(settings.SubjectClaim);
            return new Principal(name, proof) { ExternalGroups = claims.Texts(settings.GroupsClaim) ?? [] };
        }
        catch (Exception error) when (error is ProxyConfigurationException or FormatException)
        {
            throw new LoginRefusal($"its token's claims cannot be used. {error.Message}");
        }
    }

    /// <exception cref="LoginRefusal">The token is not good.</exception>
    public async Task<Principal> CheckAsync(string text)
    {
        var keys = await KeysAsync(settings.Refresh);
        try
        {
            return await CheckAsync(text, keys);
        }
        catch (LoginRefusal)
        {
            // The provider may have a new key.
            return await CheckAsync(text, await KeysAsync(settings.Retry));
        }
    }

    private async Task<Principal> CheckAsync(string text, IList<SecurityKey> keys)
    {
        var rules = new TokenValidationParameters
        {
            IssuerSigningKeys = keys,
            ValidAlgorithms = Algorithms,
            ValidateIssuer = settings.Issuer is not null,
            ValidIssuer = settings.Issuer,
            ValidateAudience = settings.Audiences.Length > 0,
            ValidAudiences = settings.Audiences,
            IgnoreTrailingSlashWhenValidatingAudience = false,
        };
        var (token, life) = await SignedTokens.VerifyAsync(text, rules, time);
        return PrincipalOf(token.EncodedPayload, settings, Proof.External) with { Lifetime = life };
    }

    /// <summary>Keys that are new enough wait for no reading, so that a stranger's token and a slow provider cannot hold up the others.</summary>
    private async Task<IList<SecurityKey>> KeysAsync(TimeSpan oldest)
    {
        Task<Reading> next;
        lock (_gate)
        {
            if (_last is { } last && time.GetElapsedTime(last.At) < oldest)
            {
                return last.Keys;
            }

            next = _next = _next is { IsCompleted: false } ? _next : ReadAsync();
        }

        return (await next).Keys;
    }

    /// <summary>While the provider is down, its last keys stay in use.</summary>
    private async Task<Reading> ReadAsync()
    {
        var keys = _last?.Keys ?? [];
        try
        {
            var set = SavedJson.Parse(Encoding.UTF8.GetBytes(await Web.ReadAsync(settings.Keys!)));
            keys = new ConfigReader(set).Sections("keys") is null ? throw new IOException("It has no list of keys.") : new JsonWebKeySet(JsonSerializer.Serialize(set)).GetSigningKeys();
        }
        catch (Exception error) when (error is IOException or ProxyConfigurationException or ArgumentException or InvalidOperationException)
        {
            Log.KeysUnreadable(logger, OAuthSettings.KeysName, error.Message);
        }

        return _last = new Reading(keys, time.GetTimestamp());
    }

    private sealed record Reading(IList<SecurityKey> Keys, long At);
}
