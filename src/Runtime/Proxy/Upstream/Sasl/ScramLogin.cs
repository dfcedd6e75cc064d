using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>RFC 5802, without channel binding. Like Kafka, it takes a password's bytes as they are.</summary>
internal sealed partial class ScramLogin(string mechanism, Jaas jaas) : SaslLogin(mechanism)
{
    private const int LeastIterations = 4096;
    private const int MostIterations = 1_000_000;

    private readonly HashAlgorithmName _hash = mechanism.EndsWith("256", StringComparison.Ordinal) ? HashAlgorithmName.SHA256 : HashAlgorithmName.SHA512;
    private readonly string _username = jaas.Require("username").Replace("=", "=3D", StringComparison.Ordinal).Replace(",", "=2C", StringComparison.Ordinal);
    private readonly string _password = jaas.Require("password");
    private readonly string _extensions = jaas.Flag("tokenauth") ? ",tokenauth=true" : "";
    private Stretched? _last;

    public Func<string> NewNonce { get; init; } = () => RandomNumberGenerator.GetHexString(48);

    public override async Task RunAsync(SaslExchange exchange, BrokerAddress broker, CancellationToken cancellation)
    {
        string nonce = NewNonce();
        string first = $"n={_username},r={nonce}{_extensions}";
        var challenge = Challenge().Match(Encoding.UTF8.GetString(await exchange(Encoding.UTF8.GetBytes($"n,,{first}"))));
        int iterations = challenge.Success ? int.Parse(challenge.Groups["iterations"].Value, CultureInfo.InvariantCulture) : 0;
        if (iterations is < LeastIterations or > MostIterations || !challenge.Groups["nonce"].Value.StartsWith(nonce, StringComparison.Ordinal))
        {
            throw new IOException($"Its SCRAM challenge is malformed, or does not ask for {LeastIterations} to {MostIterations} iterations.");
        }

        byte[] password = await Task.Run(() => Stretch(challenge.Groups["salt"].Value, iterations), cancellation);
        string last = $"c=biws,r={challenge.Groups["nonce"].Value}";
        byte[] transcript = Encoding.UTF8.GetBytes($"{first},{challenge.Value},{last}");
        byte[] clientKey = Hmac(password, "Client Key"u8);
        byte[] proof = [.. clientKey.Zip(Hmac(CryptographicOperations.HashData(_hash, clientKey), transcript), (key, signature) => (byte)(key ^ signature))];
        byte[] verdict = await exchange(Encoding.UTF8.GetBytes($"{last},p={Convert.ToBase64String(proof)}"));
        if (Encoding.UTF8.GetString(verdict).Split(',')[0] != $"v={Convert.ToBase64String(Hmac(Hmac(password, "Server Key"u8), transcript))}")
        {
            throw new IOException("It has not proved that it knows the SCRAM password.");
        }
    }

    [GeneratedRegex(@"^r=(?<nonce>[^,]+),s=(?<salt>(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?),i=(?<iterations>[0-9]{1,9})(?:,.*)?\z")]
    private static partial Regex Challenge();

    private byte[] Hmac(ReadOnlySpan<byte> key, ReadOnlySpan<byte> data) => CryptographicOperations.HmacData(_hash, key, data);

    // It is slow on purpose, and is needed for every connection.
    private byte[] Stretch(string salt, int iterations) => _last is { } last && (last.Salt, last.Iterations) == (salt, iterations)
        ? last.Password
        : (_last = new(salt, iterations, Rfc2898DeriveBytes.Pbkdf2(_password, Convert.FromBase64String(salt), iterations, _hash, _hash == HashAlgorithmName.SHA256 ? 32 : 64))).Password;

    private sealed record Stretched(string Salt, int Iterations, byte[] Password);
}
