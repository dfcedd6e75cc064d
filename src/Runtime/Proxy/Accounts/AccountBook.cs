using System.Net;

namespace Tickwire.Proxy;

/// <summary>Finds the account and the groups of a principal, in one catalog.</summary>
internal sealed class AccountBook(Catalog catalog)
{
    private readonly ILookup<string?, ServiceAccount> _byExternalName = catalog.All<ServiceAccount>().ToLookup(account => account.ExternalName);
    private readonly ILookup<AccountName, string> _groups = Index(catalog, group => group.Members);
    private readonly ILookup<string, string> _externalGroups = Index(catalog, group => group.ExternalGroups);

    public ServiceAccount? Find(AccountName name) => catalog.Find<ServiceAccount>(ServiceAccount.KeyOf(name));

    public IEnumerable<ServiceAccount> KnownAs(string externalName) => _byExternalName[externalName];

    public long GenerationOf(AccountName name) => catalog.Find<Revocation>(Revocation.KeyOf(name))?.Generation ?? 0;

    /// <summary>Whether a principal has an account of its own.</summary>
    public bool Has(Principal principal) =>
        principal.Proof == Proof.Token ? Find(new(principal.Name, principal.VirtualCluster)) is not null && GenerationOf(new(principal.Name, principal.VirtualCluster)) >= principal.Generation : _byExternalName.Contains(principal.Name);

    /// <exception cref="LoginRefusal">The principal has no access.</exception>
    public ClientIdentity Identify(Principal principal, IPEndPoint address, bool? requiresAccount)
    {
        var name = principal.Proof == Proof.Token ? OwnerOf(principal) : NameOf(principal, requiresAccount);
        string[] groups = [.. _groups[name].Union(principal.ExternalGroups.SelectMany(group => _externalGroups[group])).Order(StringComparer.Ordinal)];
        return catalog.Has(name.VirtualCluster)
            ? new ClientIdentity(name.Name, name.VirtualCluster, groups, address) { Tenant = catalog.TenantOf(name.VirtualCluster) }
            : throw new LoginRefusal($"there is no virtual cluster {name.VirtualCluster}");
    }

    private static ILookup<TKey, string> Index<TKey>(Catalog catalog, Func<AccountGroup, IEnumerable<TKey>> keys) =>
        catalog.All<AccountGroup>().SelectMany(keys, (group, key) => (key, group.Name)).ToLookup(entry => entry.key, entry => entry.Name);

    private AccountName OwnerOf(Principal token) => new AccountName(token.Name, token.VirtualCluster) switch
    {
        var name when Find(name) is null => throw new LoginRefusal($"there is no account {name}"),
        var name when GenerationOf(name) != token.Generation => throw new LoginRefusal($"the token is for an earlier account {name}"),
        var name => name,
    };

    private AccountName NameOf(Principal principal, bool? requiresAccount)
    {
        var own = new AccountName(principal.Name, ClientIdentity.Passthrough);
        if (principal.Proof == Proof.NotAsked)
        {
            return own;
        }

        // Without an account, it would see the whole cluster with the proxy's own rights. A broker applies the client's.
        bool needsAccount = requiresAccount ?? (principal.Proof != Proof.Broker && catalog.All<VirtualCluster>().Count > 0);
        return (principal.Proof == Proof.Withheld ? [] : KnownAs(principal.Name).ToList()) switch
        {
            [var account] => account.Name,
            [_, _, ..] => throw new LoginRefusal($"several accounts have the external name '{principal.Name}'"),
            _ when needsAccount => throw new LoginRefusal($"no account has the external name '{principal.Name}'. See {LoginSettings.RequiresAccountName}"),
            _ when Find(own) is not null => throw new LoginRefusal($"'{principal.Name}' is not the external name of the account that is called so"),
            _ => own,
        };
    }
}
