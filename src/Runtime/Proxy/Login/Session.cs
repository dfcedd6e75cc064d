using System.Formats.Asn1;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Who a connection's client is, for as long as that holds.</summary>
internal sealed class Session(ProxyServices services, Cluster cluster, IPEndPoint address)
{
    // Some clients' timers overflow with a longer one.
    private static readonly TimeSpan LongestLifetime = TimeSpan.FromDays(20);

    private volatile Standing? _standing;
    private Catalog? _reviewed;

    /// <summary>Null until the client has logged in.</summary>
    public ClientIdentity? Identity => _standing?.Identity;

    public Chain Chain => _standing?.Chain ?? services.Resources.Current.ChainBeforeLogin();

    /// <summary>Whether a request may go on without a call to <see cref="Refresh"/>.</summary>
    public bool IsCurrent => _standing is { } standing && standing.Catalog == services.Resources.Current && !HasExpired(standing);

    /// <returns>How long it lasts before the client must log in again.</returns>
    /// <exception cref="LoginRefusal">The principal has no access, or is not the one that the connection has had.</exception>
    public TimeSpan? Begin(Principal principal)
    {
        TimeSpan?[] limits = [principal.Lifetime, services.Settings.Login.LongestSession];
        var lifetime = limits.Min() is { } least ? TimeSpan.FromTicks(Math.Clamp(least.Ticks, TimeSpan.TicksPerMillisecond, LongestLifetime.Ticks)) : (TimeSpan?)null;
        _standing = Assess(principal, services.Time.GetUtcNow() + lifetime);
        return lifetime;
    }

    /// <summary>Begins one that has no SASL, with the subject of the client's certificate if it has shown one.</summary>
    /// <exception cref="ConnectionFault">The client has no access.</exception>
    public async Task BeginWithAsync(X500DistinguishedName? subject, CancellationToken cancellation)
    {
        try
        {
            var tls = services.Settings.Tls;
            string? name = subject is null ? null : DistinguishedName.Of(subject);
            var principal = name is null
                ? new Principal(Principal.Anonymous, tls?.ClientAuth == ClientAuth.Optional ? Proof.Withheld : Proof.NotAsked)
                : new Principal(tls!.Rules.Map(name) is { Length: > 0 } mapped ? mapped : throw new LoginRefusal($"{TlsSettings.RulesName} gives no name for '{name}'"), Proof.External);
            await services.CatchUpForAsync(principal, cancellation);
            Begin(principal);
        }
        catch (Exception error) when (error is LoginRefusal or AsnContentException or RegexMatchTimeoutException)
        {
            throw new ConnectionFault(FaultKind.Login, $"it is refused: {error.Message.TrimEnd('.')}");
        }
    }

    /// <summary>Follows the resources. Only the pump of requests calls it.</summary>
    /// <exception cref="ConnectionFault">The session is over.</exception>
    public void Refresh()
    {
        if (_standing is { } standing && !IsCurrent)
        {
            _standing = HasExpired(standing) ? throw new ConnectionFault(FaultKind.Login, "its session has expired, and it has not logged in again") : Reassess(standing);
        }
    }

    /// <summary>Notices that a silent client has lost its access.</summary>
    public ConnectionFault? Review()
    {
        try
        {
            if (_standing is { } standing && services.Resources.Current is var catalog && catalog != standing.Catalog && catalog != _reviewed)
            {
                _reviewed = catalog;
                Reassess(standing);
            }

            return null;
        }
        catch (ConnectionFault fault)
        {
            return fault;
        }
    }

    private bool HasExpired(Standing standing) => standing.Expiry is { } expiry && services.Time.GetUtcNow() >= expiry;

    private Standing Reassess(Standing standing)
    {
        try
        {
            return Assess(standing.Principal, standing.Expiry);
        }
        catch (LoginRefusal refusal)
        {
            throw new ConnectionFault(FaultKind.Login, $"its access has ended: {refusal.Message}");
        }
    }

    private Standing Assess(Principal principal, DateTimeOffset? expiry)
    {
        var catalog = services.Resources.Current;
        if (catalog.Fault is { } fault)
        {
            throw new ConnectionFault(FaultKind.Broker, $"the proxy cannot tell what is allowed. {fault.TrimEnd('.')}");
        }

        if (services.ClusterFor(catalog) != cluster)
        {
            throw new ConnectionFault(FaultKind.Switch, "the proxy has switched to the other cluster");
        }

        var identity = catalog.Accounts.Identify(principal, address, services.Settings.Login.RequiresAccount);
        return Identity is not { } earlier || (earlier.Username, earlier.VirtualCluster) == (identity.Username, identity.VirtualCluster)
            ? new Standing(principal, identity, catalog, expiry, services.Settings)
            : throw new LoginRefusal($"'{earlier.Username}' in {earlier.VirtualCluster} would become '{identity.Username}' in {identity.VirtualCluster}");
    }

    private sealed record Standing(Principal Principal, ClientIdentity Identity, Catalog Catalog, DateTimeOffset? Expiry, ProxySettings Settings)
    {
        public Chain Chain => field ??= Catalog.ChainFor(Identity, Settings.Acls);
    }
}
