using System.Collections.Concurrent;
using System.Net;

namespace Tickwire.Proxy;

/// <summary>An interceptor that the hosting program adds, for every client.</summary>
internal sealed record FixedInterceptor(string Name, int Priority, Interceptor Instance);

/// <summary>All the resources at one moment. A change makes a new catalog, which is how connections notice it.</summary>
internal sealed class Catalog(IReadOnlyDictionary<string, Resource> resources, IReadOnlyList<FixedInterceptor> fixedInterceptors)
{
    private readonly ConcurrentDictionary<Type, object> _byKind = new();
    private readonly ConcurrentDictionary<string, Tenant?> _tenants = new();

    public IReadOnlyDictionary<string, Resource> Resources => resources;

    /// <summary>Why the resources are not known, if they are not. No client is served until they are.</summary>
    public string? Fault { get; init; }

    public AccountBook Accounts => field ??= new AccountBook(this);

    /// <summary>The ACLs, by virtual cluster and principal.</summary>
    public ILookup<(string VirtualCluster, string Principal), Acl> Acls => field ??= All<Acl>().ToLookup(acl => (acl.VirtualCluster, acl.Principal));

    public IReadOnlyList<TResource> All<TResource>()
        where TResource : Resource =>
        (TResource[])_byKind.GetOrAdd(typeof(TResource), _ => resources.Values.OfType<TResource>().OrderBy(resource => resource.Key, StringComparer.Ordinal).ToArray());

    public TResource? Find<TResource>(string key)
        where TResource : Resource => resources.GetValueOrDefault(key) as TResource;

    public bool Has(string virtualCluster) => virtualCluster == ClientIdentity.Passthrough || resources.ContainsKey(VirtualCluster.KeyOf(virtualCluster));

    /// <exception cref="ProxyConfigurationException">There is no such virtual cluster.</exception>
    public void Require(string virtualCluster)
    {
        if (!Has(virtualCluster))
        {
            throw new ProxyConfigurationException($"metadata.vCluster: There is no virtual cluster '{virtualCluster}'.") { Status = HttpStatusCode.NotFound };
        }
    }

    /// <returns>Null if clients see the cluster as it is.</returns>
    public Tenant? TenantOf(string virtualCluster) => _tenants.GetOrAdd(virtualCluster, name => Tenant.For(name, [.. All<AliasTopic>().Where(alias => alias.VirtualCluster == name)]));

    /// <summary>The interceptors of the admin API that run for a client, in order.</summary>
    public IEnumerable<InterceptorResource> Resolve(string virtualCluster, IReadOnlyList<string> groups, string? username) => All<InterceptorResource>()
        .Where(interceptor => interceptor.Scope.Covers(virtualCluster, groups, username))
        .GroupBy(interceptor => interceptor.Name)
        .Select(sameName => sameName.OrderByDescending(interceptor => interceptor.Scope.Narrowness).ThenBy(interceptor => interceptor.Priority).First())
        .OrderBy(interceptor => interceptor.Priority);

    public Chain ChainBeforeLogin() => new(InOrder(fixedInterceptors));

    /// <summary>ACLs come first, so that no interceptor acts on what is denied. Tenancy comes last, so that all see the client's own names.</summary>
    public Chain ChainFor(ClientIdentity client, AclSettings acls)
    {
        var configured = Resolve(client.VirtualCluster, client.Groups, client.Username).Select(resource => new FixedInterceptor(resource.Name, resource.Priority, resource.Instance!));
        var authorizer = acls.AuthorizerFor(client, this);
        (string Name, Interceptor? Instance)[] all =
        [
            ("acls", authorizer is { IsSuperUser: false } ? new AclGuard(authorizer) : null),
            .. InOrder(fixedInterceptors.Concat(configured)),
            ("acls", authorizer is null ? null : AclStore.Instance),
            ("virtual-cluster", client.Tenant is null ? null : new Tenancy(client.Tenant)),
        ];
        return new Chain([.. all.Where(entry => entry.Instance is not null)!]);
    }

    private static List<(string Name, Interceptor Instance)> InOrder(IEnumerable<FixedInterceptor> interceptors) =>
        [.. interceptors.OrderBy(entry => entry.Priority).Select(entry => (entry.Name, entry.Instance))];
}
