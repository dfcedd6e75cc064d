using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Tickwire.Proxy;

/// <summary>Reads the first token of each mechanism. It is strict, so that a broker cannot find another name in a token than the proxy does.</summary>
/// <remarks>Each method throws <see cref="LoginRefusal"/> for a token that is malformed, or that asks to act as someone else.</remarks>
internal static partial class SaslTokens
{
    public static (string Username, string Password) Plain(byte[] token) => Text(token).Split('\0') is [var actor, { Length: > 0 } username, { Length: > 0 } password]
        ? (ActingAsItself(username, actor), password)
        : throw Malformed("PLAIN");

    public static string Scram(byte[] token) => ScramFirst().Match(Text(token)) switch
    {
        { Success: false } => throw Malformed("SCRAM"),
        var match when match.Groups["extensions"].Value.Contains("tokenauth", StringComparison.OrdinalIgnoreCase) =>
            throw new LoginRefusal("it used a delegation token, whose owner the proxy cannot know"),
        var match => ActingAsItself(Unescaped(match.Groups["name"].Value), Unescaped(match.Groups["actor"].Value)),
    };

    /// <returns>The bearer token, and whom the client says that it is, if it says.</returns>
    public static (string Bearer, string Actor) OAuth(byte[] token) => OAuthFirst().Match(Text(token)) is { Success: true } match
        ? (match.Groups["bearer"].Value, Unescaped(match.Groups["actor"].Value))
        : throw Malformed("OAUTHBEARER");

    public static string ActingAsItself(string name, string actor) => actor == "" || actor == name ? name : throw new LoginRefusal($"'{name}' asked to act as '{actor}'");

    private static string Text(byte[] token) => Utf8.IsValid(token) ? Encoding.UTF8.GetString(token) : throw new LoginRefusal("its token is not UTF-8");

    private static string Unescaped(string name) => name.Replace("=2C", ",", StringComparison.Ordinal).Replace("=3D", "=", StringComparison.Ordinal);

    private static LoginRefusal Malformed(string mechanism) => new($"its {mechanism} token is malformed");

    [GeneratedRegex(@"^[ny],(?:a=(?<actor>(?:[^\0=,]|=2C|=3D)+))?,n=(?<name>(?:[^\0=,]|=2C|=3D)+),r=[^,]+(?<extensions>,.*)?\z", RegexOptions.Singleline)]
    private static partial Regex ScramFirst();

    [GeneratedRegex(@"^n,(?:a=(?<actor>[^\x01,]*))?,\x01auth=(?i:Bearer) +(?<bearer>[-A-Za-z0-9._~+/]+=*)\x01(?:(?!auth=)[A-Za-z]+=[^\x01]*\x01)*\x01\z")]
    private static partial Regex OAuthFirst();
}
