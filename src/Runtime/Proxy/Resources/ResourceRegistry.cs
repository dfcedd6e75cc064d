using System.Text.Json;

namespace Tickwire.Proxy;

internal enum UpsertResult
{
    Created,
    Updated,
    NotChanged,
}

/// <summary>Keeps the catalog in step with the store. A change takes effect only once it is stored.</summary>
internal sealed class ResourceRegistry(IResourceStore store, PluginSet plugins, IReadOnlyList<FixedInterceptor> fixedInterceptors) : IDisposable
{
    /// <summary>Past this many, a new resource is refused.</summary>
    public const int Capacity = 100_000;

    private readonly SemaphoreSlim _turn = new(1);
    private volatile Catalog _current = new(new Dictionary<string, Resource>(), fixedInterceptors);

    public Catalog Current => _current;

    /// <exception cref="ProxyConfigurationException">A stored resource cannot be used. To run without it could pass what it is there to stop.</exception>
    public Task LoadAsync(CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            Adopt(await store.ReadAsync(cancellation), made: null);
            return true;
        },
        cancellation);

    /// <exception cref="ProxyConfigurationException">The resource is wrong.</exception>
    /// <exception cref="IOException">It cannot be stored.</exception>
    public Task<UpsertResult> PutAsync(Resource resource, bool isDryRun, CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            var old = Current.Resources.GetValueOrDefault(resource.Key);
            if (old is not null && JsonElement.DeepEquals(old.Json, resource.Json))
            {
                return UpsertResult.NotChanged;
            }

            if (old is null && Current.Resources.Count >= Capacity)
            {
                throw new ProxyConfigurationException($"The proxy keeps at most {Capacity} resources.");
            }

            Activate(resource);
            if (!isDryRun)
            {
                Adopt(await store.WriteAsync(resource.Key, resource), resource);
            }

            return old is null ? UpsertResult.Created : UpsertResult.Updated;
        },
        cancellation);

    /// <returns>Whether it was there.</returns>
    public Task<bool> DeleteAsync(string key, CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            if (!Current.Resources.ContainsKey(key))
            {
                return false;
            }

            Adopt(await store.WriteAsync(key, null), made: null);
            return true;
        },
        cancellation);

    public void Dispose() => _turn.Dispose();

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            _turn.Release();
        }
    }

    private void Activate(Resource resource)
    {
        if (resource is InterceptorResource { Instance: null } interceptor)
        {
            interceptor.Instance = plugins.Create(interceptor);
        }
    }

    private void Adopt(IReadOnlyList<Resource> stored, Resource? made)
    {
        var resources = new Dictionary<string, Resource>();
        foreach (var read in stored)
        {
            var known = read.Key == made?.Key ? made : Current.Resources.GetValueOrDefault(read.Key);
            var resource = known is not null && JsonElement.DeepEquals(known.Json, read.Json) ? known : read;
            try
            {
                Activate(resource);
            }
            catch (ProxyConfigurationException error)
            {
                throw new ProxyConfigurationException($"{store.Place}: {resource.Key.TrimEnd('/')}: {error.Message}", error);
            }

            resources[resource.Key] = resource;
        }

        _current = new Catalog(resources, fixedInterceptors);
    }
}
