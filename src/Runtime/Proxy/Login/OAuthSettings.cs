namespace Tickwire.Proxy;

/// <summary>Whose OAuth tokens the proxy accepts, and what it reads from them.</summary>
internal sealed class OAuthSettings(Variables variables)
{
    public const string KeysName = "GATEWAY_OAUTH_JWKS_URL";
    public const string IssuerName = "GATEWAY_OAUTH_EXPECTED_ISSUER";
    public const string AudiencesName = "GATEWAY_OAUTH_EXPECTED_AUDIENCES";

    public Uri? Keys { get; } = variables.Parse(KeysName, Web.Address);

    public string? Issuer { get; } = variables.Text(IssuerName);

    /// <summary>From <c>a,b</c> or <c>[a, b]</c>.</summary>
    public string[] Audiences { get; } =
        [.. (variables.Text(AudiencesName) ?? "").Trim('[', ']').Split(',').Select(audience => audience.Trim(' ', '"', '\'')).Where(audience => audience != "")];

    public TimeSpan Refresh { get; } = variables.Milliseconds("GATEWAY_OAUTH_JWKS_REFRESH", 600_000);

    /// <summary>The least time between two readings of the keys.</summary>
    public TimeSpan Retry { get; } = variables.Milliseconds("GATEWAY_OAUTH_JWKS_RETRY", 1000);

    public string SubjectClaim { get; } = variables.Text("GATEWAY_OAUTH_SUB_CLAIM_NAME") ?? "sub";

    public string GroupsClaim { get; } = variables.Text("GATEWAY_OAUTH_GROUPS_FROM_CLAIM") ?? "groups";
}
