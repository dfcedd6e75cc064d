namespace Tickwire.Proxy;

/// <summary>Checks logins at the proxy: PLAIN with a token from the admin API, and OAUTHBEARER with a provider's.</summary>
internal sealed class ManagedLogin(ProxyServices services) : ILoginChecker
{
    private const string Plain = "PLAIN";

    private string? _mechanism;

    public Task<SaslHandshakeResponse> BeginAsync(string mechanism)
    {
        List<string> offered = [.. new[] { services.Tokens is null ? null : Plain, services.OAuth is null ? null : "OAUTHBEARER" }.OfType<string>()];
        _mechanism = mechanism;
        return Task.FromResult(new SaslHandshakeResponse { Mechanisms = offered, ErrorCode = (short)(offered.Contains(mechanism) ? KafkaError.None : KafkaError.UnsupportedSaslMechanism) });
    }

    public async Task<(byte[] Reply, Principal? Principal)> CheckAsync(byte[] token, short version)
    {
        if (_mechanism == Plain)
        {
            var (username, password) = SaslTokens.Plain(token);
            var owner = await services.Tokens!.CheckAsync(password);
            return ([], owner.Name == username ? owner : throw new LoginRefusal($"the token of '{owner.Name}' came with another username"));
        }

        var (bearer, actor) = SaslTokens.OAuth(token);
        var principal = await services.OAuth!.CheckAsync(bearer);
        SaslTokens.ActingAsItself(principal.Name, actor);
        return ([], principal);
    }
}
