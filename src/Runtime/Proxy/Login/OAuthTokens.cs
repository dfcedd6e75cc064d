using System.Buffers.Text;
using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Proxy;

/// <summary>Checks an identity provider's tokens against its published keys.</summary>
internal sealed class OAuthTokens(OAuthSettings settings, TimeProvider time, ILogger logger)
{
    private static readonly string[] Algorithms = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"];

    private readonly Lock _gate = new();
    private Task<IList<SecurityKey>> _keys = Task.FromResult<IList<SecurityKey>>([]);
    private long? _askedAt;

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

    private Task<IList<SecurityKey>> KeysAsync(TimeSpan oldest)
    {
        lock (_gate)
        {
            if (_keys.IsCompleted && (_askedAt is not { } asked || time.GetElapsedTime(asked) >= oldest))
            {
                (_askedAt, _keys) = (time.GetTimestamp(), ReadKeysAsync(_keys.Result));
            }

            return _keys;
        }
    }

    /// <summary>While the provider is down, its last keys stay in use.</summary>
    private async Task<IList<SecurityKey>> ReadKeysAsync(IList<SecurityKey> last)
    {
        try
        {
            string json = SavedJson.Parse(System.Text.Encoding.UTF8.GetBytes(await Web.ReadAsync(settings.Keys!))) is var set && set.TryGetProperty("keys", out _)
                ? System.Text.Json.JsonSerializer.Serialize(set)
                : throw new InvalidOperationException("It has no list of keys.");
            return new JsonWebKeySet(json).GetSigningKeys();
        }
        catch (Exception error) when (error is IOException or ProxyConfigurationException or ArgumentException or InvalidOperationException)
        {
            Log.KeysUnreadable(logger, OAuthSettings.KeysName, error.Message);
            return last;
        }
    }
}
