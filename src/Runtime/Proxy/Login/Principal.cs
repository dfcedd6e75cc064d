namespace Tickwire.Proxy;

/// <summary>What vouches for a principal.</summary>
internal enum Proof
{
    /// <summary>Nothing, where no login is asked for.</summary>
    NotAsked,

    /// <summary>Nothing, where a certificate was optional.</summary>
    Withheld,

    /// <summary>A token from the admin API.</summary>
    Token,

    /// <summary>A certificate or an OAuth token.</summary>
    External,

    /// <summary>A broker, which also applies its own ACLs.</summary>
    Broker,
}

/// <summary>The outcome of a login, before the accounts are consulted.</summary>
internal sealed record Principal(string Name, Proof Proof)
{
    public const string Anonymous = "anonymous";

    /// <summary>The virtual cluster that a token names.</summary>
    public string VirtualCluster { get; init; } = ClientIdentity.Passthrough;

    /// <summary>How often a token's account had been deleted when it was made.</summary>
    public long Generation { get; init; }

    public IReadOnlyList<string> ExternalGroups { get; init; } = [];

    /// <summary>How long the proof holds.</summary>
    public TimeSpan? Lifetime { get; init; }
}

/// <summary>A login is refused, or no longer holds.</summary>
/// <param name="cause">For the log. It would tell a stranger too much.</param>
/// <param name="answer">What a broker said, for the client.</param>
internal sealed class LoginRefusal(string cause, string? answer = null) : Exception(cause)
{
    public string? Answer => answer;
}
