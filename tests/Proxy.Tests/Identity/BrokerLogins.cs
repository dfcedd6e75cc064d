using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Tickwire.Tests.Identity;

/// <summary>A fake broker's side of SASL. A user's password is its name and <c>-secret</c>. Other tokens are good unless they say <c>revoked</c>.</summary>
internal sealed class BrokerLogins
{
    public List<string> Mechanisms { get; } = ["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512", "OAUTHBEARER", "AWS_MSK_IAM", "GSSAPI"];

    public long SessionMs { get; set; }

    public bool RefusesAll { get; set; }

    /// <summary>The first token of each login.</summary>
    public ConcurrentQueue<string> Tokens { get; } = new();

    /// <summary>For each login that succeeded, how many its connection had then had.</summary>
    public ConcurrentQueue<int> Counts { get; } = new();

    /// <summary>For each Produce, the first token of its connection's last login, and how many logins that connection has had.</summary>
    public ConcurrentQueue<(string Token, int Logins)> Producers { get; } = new();

    public Func<IKafkaMessage, IKafkaMessage> NewGuard()
    {
        string mechanism = null, first = null;
        int logins = 0;
        return request =>
        {
            switch (request)
            {
                case SaslHandshakeRequest handshake:
                    (mechanism, first) = (handshake.Mechanism, null);
                    return new SaslHandshakeResponse { Mechanisms = Mechanisms, ErrorCode = (short)(Mechanisms.Contains(mechanism) ? KafkaError.None : KafkaError.UnsupportedSaslMechanism) };
                case SaslAuthenticateRequest authenticate:
                    return Authenticate(Encoding.UTF8.GetString(authenticate.AuthBytes.Span));
                case not ApiVersionsRequest when logins == 0 || mechanism is not null:
                    throw new IOException("It has not logged in.");
                case ProduceRequest:
                    Producers.Enqueue((first, logins));
                    break;
            }

            return null;
        };

        SaslAuthenticateResponse Authenticate(string token)
        {
            bool isFirst = first is null;
            if (isFirst)
            {
                Tokens.Enqueue(first = token);
            }

            var (reply, isDone) = RefusesAll ? (null, false) : Judge(mechanism, first, isFirst ? null : token);
            if (isDone)
            {
                mechanism = null;
                Counts.Enqueue(++logins);
            }

            return reply is null
                ? new() { ErrorCode = (short)KafkaError.SaslAuthenticationFailed, ErrorMessage = "The broker says no" }
                : new() { AuthBytes = Encoding.UTF8.GetBytes(reply), SessionLifetimeMs = isDone ? SessionMs : 0 };
        }
    }

    private static (string Reply, bool IsDone) Judge(string mechanism, string first, string second) => mechanism switch
    {
        "PLAIN" => first.Split('\0') is [_, var name, var password] && password == $"{name}-secret" ? ("", true) : (null, false),
        "OAUTHBEARER" => second is not null ? (null, false) : IsRevoked(first) ? ("""{"status":"invalid_token"}""", false) : ("", true),
        "AWS_MSK_IAM" => first.Contains("revoked") ? (null, false) : ("""{"version":"2020_10_22"}""", true),
        _ => Scram(mechanism, first, second),
    };

    private static bool IsRevoked(string token) => token.Split('.') is [_, var payload, _] && JsonNode.Parse(Base64Url.DecodeFromChars(payload))["revoked"] is not null;

    private static (string Reply, bool IsDone) Scram(string mechanism, string first, string second)
    {
        var hello = Regex.Match(first, "n=([^,]+),r=([^,]+).*");
        string challenge = $"r={hello.Groups[2]}more,s={Convert.ToBase64String("salt"u8)},i=4096";
        if (second is null)
        {
            return (challenge, false);
        }

        var hash = new HashAlgorithmName($"SHA{mechanism[^3..]}");
        string[] parts = second.Split(",p=");
        byte[] salted = Rfc2898DeriveBytes.Pbkdf2($"{hello.Groups[1].Value.Replace("=2C", ",").Replace("=3D", "=")}-secret", "salt"u8, 4096, hash, hash == HashAlgorithmName.SHA256 ? 32 : 64);
        byte[] said = Encoding.UTF8.GetBytes($"{hello.Value},{challenge},{parts[0]}");
        byte[] stored = CryptographicOperations.HashData(hash, Sign(salted, "Client Key"u8));
        byte[] claimed = [.. Convert.FromBase64String(parts[1]).Zip(Sign(stored, said), (left, right) => (byte)(left ^ right))];
        return CryptographicOperations.HashData(hash, claimed).SequenceEqual(stored) ? ($"v={Convert.ToBase64String(Sign(Sign(salted, "Server Key"u8), said))}", true) : (null, false);

        byte[] Sign(byte[] key, ReadOnlySpan<byte> data) => CryptographicOperations.HmacData(hash, key, data);
    }
}
