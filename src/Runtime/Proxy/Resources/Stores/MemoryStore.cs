namespace Tickwire.Proxy;

/// <summary>Keeps nothing past the process.</summary>
internal sealed class MemoryStore : IResourceStore
{
    private IReadOnlyList<Resource> _resources = [];

    public string Place => "memory";

    public Task<IReadOnlyList<Resource>> ReadAsync(CancellationToken cancellation) => Task.FromResult(_resources);

    public Task<IReadOnlyList<Resource>> WriteAsync(IReadOnlyList<Change> changes) => Task.FromResult(_resources = IResourceStore.Apply(_resources, changes));
}
