using System.Buffers.Text;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;

namespace Tickwire.Proxy;

/// <summary>Has the broker check a login. The name that the first token claims is believed once the broker has accepted the last.</summary>
internal sealed class DelegatedLogin(ClientConnection connection) : ILoginChecker
{
    private const string OAuth = "OAUTHBEARER";
    private const string Credential = "x-amz-credential";

    private static readonly string[] Understood = ["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512", OAuth, "AWS_MSK_IAM"];

    private string _mechanism = "";
    private Principal? _claimed;
    private int _tokensLeft;

    public async Task<SaslHandshakeResponse> BeginAsync(string mechanism)
    {
        // Always the second version, whose tokens have an error code beside them.
        var response = await connection.Broker.SendExactlyAsync<SaslHandshakeResponse>(new SaslHandshakeRequest { Mechanism = mechanism }, version: 1, connection.Aborted);
        response.Mechanisms.RemoveAll(offered => !Understood.Contains(offered));
        response.ErrorCode = Understood.Contains(mechanism) ? response.ErrorCode : (short)KafkaError.UnsupportedSaslMechanism;
        (_mechanism, _claimed, _tokensLeft) = (mechanism, null, mechanism.StartsWith("SCRAM", StringComparison.Ordinal) ? 2 : 1);
        return response;
    }

    public async Task<(byte[] Reply, Principal? Principal)> CheckAsync(byte[] token, short version)
    {
        _claimed ??= ClaimOf(token);
        var response = await connection.Broker.SendExactlyAsync<SaslAuthenticateResponse>(new SaslAuthenticateRequest { AuthBytes = token }, version, connection.Aborted);
        byte[] reply = response.AuthBytes.ToArray();
        _tokensLeft--;

        // These two report a failure in a token of their own.
        bool isObjection = _mechanism == OAuth ? reply.Length > 0 : _tokensLeft == 0 && _mechanism.StartsWith("SCRAM", StringComparison.Ordinal) && !reply.AsSpan().StartsWith("v="u8);
        if (response.ErrorCode != 0 || isObjection)
        {
            string answer = Log.Shortened(response.ErrorMessage ?? $"Authentication failed: {Encoding.UTF8.GetString(reply)}", 2000);
            throw new LoginRefusal($"the broker refused '{_claimed.Name}'. {answer}", answer);
        }

        return (reply, _tokensLeft > 0 ? null : _claimed with { Lifetime = response.SessionLifetimeMs > 0 ? TimeSpan.FromMilliseconds(Math.Min(response.SessionLifetimeMs, int.MaxValue)) : null });
    }

    /// <summary>An AWS credential is an access key's id, and then the scope of its signature.</summary>
    private static Principal AccessKeyOf(string? credential) =>
        credential?.Split('/')[0] is { Length: > 0 } id ? new Principal(id, Proof.Broker) : throw new LoginRefusal("its token names no AWS access key");

    /// <summary>With two spellings, the broker might check one and the proxy believe the other.</summary>
    private static string? CredentialIn(ConfigReader token) =>
        token.Names.Where(name => name.Equals(Credential, StringComparison.OrdinalIgnoreCase)).ToList() is [Credential] ? token.Text(Credential) : null;

    private Principal ClaimOf(byte[] token)
    {
        try
        {
            return _mechanism switch
            {
                "PLAIN" => new Principal(SaslTokens.Plain(token).Username, Proof.Broker),
                OAuth => BearerOf(SaslTokens.OAuth(token).Bearer),
                "AWS_MSK_IAM" => AccessKeyOf(CredentialIn(new ConfigReader(SavedJson.Parse(token)))),
                _ => new Principal(SaslTokens.Scram(token), Proof.Broker),
            };
        }
        catch (Exception error) when (error is ProxyConfigurationException or FormatException)
        {
            throw new LoginRefusal($"the proxy cannot find a name in its {_mechanism} token");
        }
    }

    private Principal BearerOf(string bearer)
    {
        if (bearer.Split('.') is [_, var payload, _])
        {
            return OAuthTokens.PrincipalOf(payload, connection.Services.Settings.Login.OAuth, Proof.Broker);
        }

        // For clients without its own mechanism, MSK takes a signed address as a bearer token.
        var query = QueryHelpers.ParseQuery(new Uri(Encoding.UTF8.GetString(Base64Url.DecodeFromChars(bearer))).Query);
        return AccessKeyOf(query.GetValueOrDefault(Credential) is [var only] ? only : null);
    }
}
