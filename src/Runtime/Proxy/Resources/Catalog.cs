namespace Tickwire.Proxy;

/// <summary>An interceptor that the hosting program adds, for every client.</summary>
internal sealed record FixedInterceptor(string Name, int Priority, Interceptor Instance);

/// <summary>All the resources at one moment. A change makes a new catalog, which is how connections notice it.</summary>
internal sealed class Catalog(IReadOnlyDictionary<string, Resource> resources, IReadOnlyList<FixedInterceptor> fixedInterceptors)
{
    public IReadOnlyDictionary<string, Resource> Resources => resources;

    public IEnumerable<TResource> All<TResource>()
        where TResource : Resource => resources.Values.OfType<TResource>().OrderBy(resource => resource.Key, StringComparer.Ordinal);

    /// <summary>The interceptors of the admin API that run for a client, in order.</summary>
    public IEnumerable<InterceptorResource> Resolve(string virtualCluster, IReadOnlyList<string> groups, string? username) => All<InterceptorResource>()
        .Where(interceptor => interceptor.Scope.Covers(virtualCluster, groups, username))
        .GroupBy(interceptor => interceptor.Name)
        .Select(sameName => sameName.OrderByDescending(interceptor => interceptor.Scope.Narrowness).ThenBy(interceptor => interceptor.Priority).First())
        .OrderBy(interceptor => interceptor.Priority);

    public Chain ChainFor(ClientIdentity client)
    {
        var configured = Resolve(client.VirtualCluster, client.Groups, client.Username).Select(resource => new FixedInterceptor(resource.Name, resource.Priority, resource.Instance!));
        return new Chain([.. fixedInterceptors.Concat(configured).OrderBy(entry => entry.Priority).Select(entry => (entry.Name, entry.Instance))]);
    }
}
