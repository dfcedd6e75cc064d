namespace Tickwire.Gateway;

/// <summary>Who may use a gateway. A request passes with an API key, or by the policy for what it does. With neither set, only this machine is served.</summary>
public sealed class GatewayAccess
{
    /// <summary>The keys, of which any allows everything. There is none by default.</summary>
    public IReadOnlyList<string> ApiKeys { get; set => field = value ?? []; } = [];

    /// <summary>The name of the header, query parameter and cookie that carry a key. The default is <c>token</c>.</summary>
    public string ApiKeyName { get; set; } = "token";

    /// <summary>The name of the application's authorization policy for reading and subscribing.</summary>
    public string? ReadPolicy { get; set; }

    /// <summary>The policy for sending. The default is that for reading.</summary>
    public string? SendPolicy { get; set; }

    /// <summary>The policy for the controls, such as shutdown. The default is that for sending.</summary>
    public string? ControlPolicy { get; set; }

    /// <summary>The origins besides its own whose pages may call it, such as <c>https://desk.example.com</c>.</summary>
    public IReadOnlyList<string> AllowedOrigins { get; set => field = value ?? []; } = [];

    /// <summary>Whether to serve other machines although neither a key nor a policy for reading is set.</summary>
    public bool AllowAnonymousRemote { get; set; }

    internal bool IsLocalOnly => ApiKeys.Count == 0 && ReadPolicy is null && !AllowAnonymousRemote;

    internal string? PolicyFor(Permission permission) => permission switch
    {
        Permission.Control => ControlPolicy ?? SendPolicy ?? ReadPolicy,
        Permission.Send => SendPolicy ?? ReadPolicy,
        _ => ReadPolicy,
    };

    internal IEnumerable<string> FindProblems() => new[]
    {
        ApiKeys.Any(string.IsNullOrWhiteSpace) ? $"{nameof(ApiKeys)}: A key is empty." : null,
        string.IsNullOrEmpty(ApiKeyName) || !ApiKeyName.All(next => char.IsAsciiLetterOrDigit(next) || next is '-' or '_') ? $"{nameof(ApiKeyName)}: It must be letters, digits, dashes and underscores." : null,
        AllowedOrigins.All(origin => Uri.TryCreate(origin, UriKind.Absolute, out var uri) && uri.GetLeftPart(UriPartial.Authority).Equals(origin, StringComparison.OrdinalIgnoreCase))
            ? null
            : $"{nameof(AllowedOrigins)}: Each must be a scheme and a host, as a browser sends them, such as https://desk.example.com.",
    }.OfType<string>();
}
