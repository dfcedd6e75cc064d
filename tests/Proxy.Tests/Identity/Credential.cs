using System.Text;

namespace Tickwire.Tests.Identity;

/// <summary>What a client logs in with. With no username, and outside OAUTHBEARER, the secret is the whole first token.</summary>
internal sealed record Credential(string Mechanism, string Username, string Secret)
{
    public static Credential Bearer(string token) => new("OAUTHBEARER", "", token);

    public static Credential Token(string mechanism, string token) => new(mechanism, null, token);

    /// <returns>The response to the last token that was sent.</returns>
    public async Task<SaslAuthenticateResponse> PresentAsync(RawClient client, int version = 2)
    {
        Assert.Equal(0, (await client.CallAsync<SaslHandshakeResponse>(new SaslHandshakeRequest { Mechanism = Mechanism }, 1)).ErrorCode);
        SaslAuthenticateResponse last = null;
        try
        {
            await ((Mechanism, Username) switch
            {
                (_, null) => ExchangeAsync(Encoding.UTF8.GetBytes(Secret)),
                ("PLAIN", _) => ExchangeAsync(Encoding.UTF8.GetBytes($"\0{Username}\0{Secret}")),
                ("OAUTHBEARER", _) => ExchangeAsync(Encoding.UTF8.GetBytes($"n,{(Username == "" ? "" : $"a={Username}")},\u0001auth=Bearer {Secret}\u0001\u0001")),
                _ => new ScramLogin(Mechanism, Jaas.Parse($"Scram required username='{Username}' password='{Secret}'")).RunAsync(ExchangeAsync, default, default),
            });
        }
        catch (IOException) when (last is { ErrorCode: not 0 })
        {
            // SCRAM objects to the empty token of a refusal.
        }

        return last;

        async Task<byte[]> ExchangeAsync(byte[] token) => (last = await client.CallAsync<SaslAuthenticateResponse>(new SaslAuthenticateRequest { AuthBytes = token }, version)).AuthBytes.ToArray();
    }
}
