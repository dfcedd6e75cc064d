using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Tickwire.Tests;

public class TokenTests
{
    private const string Secret = "thirty-two bytes of text, größe";

    [Theory]
    [InlineData("0", false)]
    [InlineData("5", true)]
    public void ATokenIsSignedAndHasItsRights(string minutes, bool expires)
    {
        string[] parts = Run.Of(Stream.Null, "token", "--ledger-id", "a\"b", "--party", "p", "--act-as", "q", "--read-as", "r", "--minutes", minutes, "--secret", Secret).Output.TrimEnd().Split('.');
        Assert.Equal(Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.ASCII.GetBytes($"{parts[0]}.{parts[1]}"))), parts[2]);
        var claims = JsonElement.Parse(Base64Url.DecodeFromChars(parts[1]));
        Assert.True(JsonElement.DeepEquals(
            JsonElement.Parse("""{"ledgerId":"a\"b","applicationId":"tickwire","actAs":["p","q"],"readAs":["r"],"admin":false}"""), claims.GetProperty("https://daml.com/ledger-api")));
        Assert.Equal(expires, claims.TryGetProperty("exp", out var expiry) && expiry.GetInt64() - DateTimeOffset.UtcNow.ToUnixTimeSeconds() is > 0 and <= 300);
    }

    [Theory]
    [InlineData("32 bytes or more", "--party", "p", "--secret", "short")]
    [InlineData("Give --party", "--secret", Secret)]
    public void AUselessTokenIsRefused(string cause, params string[] arguments)
    {
        var run = Run.Of(Stream.Null, ["token", "--ledger-id", "x", .. arguments]);
        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(cause, Assert.Single(run.Errors));
    }
}
