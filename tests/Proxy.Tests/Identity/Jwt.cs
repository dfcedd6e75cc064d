using System.Buffers.Text;
using System.Text;

namespace Tickwire.Tests.Identity;

/// <summary>Writes JSON Web Tokens without the library that the proxy reads them with. Single quotes stand for double ones.</summary>
internal static class Jwt
{
    public static string Signed(string header, string claims, Func<byte[], byte[]> sign)
    {
        string signed = $"{Encoded(header)}.{Encoded(claims)}";
        return $"{signed}.{Base64Url.EncodeToString(sign(Encoding.ASCII.GetBytes(signed)))}";
    }

    public static string Unsigned(string claims) => Signed("{'alg':'none'}", claims, _ => []);

    /// <summary>The claim that a token expires some seconds from a clock's present.</summary>
    public static string Expiry(TimeProvider time, int seconds = 3600) => $"'exp':{time.GetUtcNow().ToUnixTimeSeconds() + seconds}";

    public static string Encoded(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json.Replace('\'', '"')));
}
