namespace Tickwire.Gateway;

/// <summary>The ledger that a dashboard shows. The browser calls its JSON API with a party's token.</summary>
public sealed class DashboardLedger
{
    /// <summary>What its <c>/v1</c> is under: a path of this application, or the address of a server that allows this origin. The default is <c>/</c>.</summary>
    public string Address { get; set; } = "/";

    /// <summary>Parties to pick from, for a demonstration. Whoever may send to the gateway can then act as any of them.</summary>
    public IReadOnlyList<string> Parties { get; set => field = value ?? []; } = [];

    /// <summary>Makes a token for one of <see cref="Parties"/>.</summary>
    public Func<string, string>? TokenFor { get; set; }

    /// <summary>The ledger's address if that is another server's, and otherwise null.</summary>
    internal Uri? Remote => Uri.TryCreate(Address, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;
}
