namespace Tickwire.Proxy;

/// <summary>Keeps nothing past the process.</summary>
internal sealed class MemoryStore : IResourceStore
{
    private readonly List<Resource> _resources = [];

    public string Place => "memory";

    public Task<IReadOnlyList<Resource>> ReadAsync(CancellationToken cancellation) => Task.FromResult<IReadOnlyList<Resource>>(_resources);

    public Task<IReadOnlyList<Resource>> WriteAsync(string key, Resource? resource)
    {
        _resources.RemoveAll(old => old.Key == key);
        _resources.AddRange(resource is null ? [] : [resource]);
        return ReadAsync(default);
    }
}
