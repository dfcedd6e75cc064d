using System.Text.Json;

namespace Tickwire.Proxy;

internal enum UpsertResult
{
    Created,
    Updated,
    NotChanged,
}

/// <summary>Keeps the catalog in step with the store. A change takes effect only once it is stored.</summary>
internal sealed class ResourceRegistry(IResourceStore store, PluginSet plugins, IReadOnlyList<FixedInterceptor> fixedInterceptors, ILogger logger) : IDisposable
{
    /// <summary>Past this many, a new resource is refused.</summary>
    public const int Capacity = 100_000;

    private readonly SemaphoreSlim _turn = new(1);
    private volatile Catalog _current = new(new Dictionary<string, Resource>(), fixedInterceptors) { Fault = "The resources have not been read yet." };
    private IReadOnlyList<Resource>? _adopted;

    public Catalog Current => _current;

    /// <summary>Reads the store. A shared one that cannot be read leaves a catalog with a fault, or with what was last read.</summary>
    /// <exception cref="ProxyConfigurationException">A resource in a store of this node's own cannot be used. To run without it could pass what it is there to stop.</exception>
    public async Task LoadAsync(CancellationToken cancellation)
    {
        try
        {
            var stored = await store.ReadAsync(cancellation);
            await InTurnAsync(() => Task.FromResult(Adopt(store.Latest ?? stored, made: [])), cancellation);
        }
        catch (Exception error) when (store.IsShared && error is IOException or ProxyConfigurationException)
        {
            if (error.Message != _current.Fault)
            {
                Log.ResourcesUnknown(logger, error.Message);
                (_current, _adopted) = (new Catalog(_current.Resources, fixedInterceptors) { Fault = error.Message }, null);
            }
        }
    }

    /// <summary>Takes in what other nodes have changed.</summary>
    public Task CatchUpAsync(CancellationToken cancellation) => store.IsShared ? LoadAsync(cancellation) : Task.CompletedTask;

    /// <exception cref="ProxyConfigurationException">The resource is wrong.</exception>
    /// <exception cref="IOException">It cannot be stored.</exception>
    public async Task<UpsertResult> PutAsync(Resource resource, bool isDryRun, CancellationToken cancellation)
    {
        var result = UpsertResult.NotChanged;
        await ChangeAsync(Plan, isDryRun, cancellation);
        return result;

        Change[] Plan(Catalog catalog)
        {
            var old = catalog.Resources.GetValueOrDefault(resource.Key);
            result = old is null ? UpsertResult.Created : JsonElement.DeepEquals(old.Json, resource.Json) ? UpsertResult.NotChanged : UpsertResult.Updated;
            return result == UpsertResult.NotChanged ? [] : [Change.Put(resource)];
        }
    }

    /// <returns>Whether it was there.</returns>
    public async Task<bool> DeleteAsync(string key, bool isDryRun, CancellationToken cancellation) =>
        (await ChangeAsync(catalog => catalog.Resources.GetValueOrDefault(key)?.Removal(catalog) ?? [], isDryRun, cancellation)).Length > 0;

    /// <summary>Makes the changes that a plan finds for the current catalog.</summary>
    /// <exception cref="ProxyConfigurationException">A resource is wrong.</exception>
    /// <exception cref="IOException">They cannot be stored.</exception>
    public Task<Change[]> ChangeAsync(Func<Catalog, IEnumerable<Change>> plan, bool isDryRun, CancellationToken cancellation) => InTurnAsync(
        async () =>
        {
            var catalog = Current.Fault is null ? Current : throw new IOException(Current.Fault);
            Change[] changes = [.. plan(catalog).DistinctBy(change => change.Key)];
            int growth = changes.Sum(change => (change.Resource is null ? 0 : 1) - (catalog.Resources.ContainsKey(change.Key) ? 1 : 0));
            if (growth > 0 && catalog.Resources.Count + growth > Capacity)
            {
                throw new ProxyConfigurationException($"The proxy keeps at most {Capacity} resources.");
            }

            var made = changes.Select(change => change.Resource).OfType<Resource>().ToDictionary(resource => resource.Key);
            foreach (var resource in made.Values)
            {
                resource.Check(catalog);
                Activate(resource);
            }

            if (!isDryRun && changes.Length > 0)
            {
                Adopt(await store.WriteAsync(changes), made);
            }

            return changes;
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

    private Catalog Adopt(IReadOnlyList<Resource> stored, Dictionary<string, Resource> made)
    {
        if (stored == _adopted)
        {
            return _current;
        }

        var resources = new Dictionary<string, Resource>();
        foreach (var read in stored)
        {
            var known = made.GetValueOrDefault(read.Key) ?? Current.Resources.GetValueOrDefault(read.Key);
            var resource = resources[read.Key] = known is not null && (known == read || JsonElement.DeepEquals(known.Json, read.Json)) ? known : read;
            try
            {
                Activate(resource);
            }
            catch (ProxyConfigurationException error)
            {
                // It works on the node that stored it, so this one goes on, and refuses only the clients in its scope.
                string fault = $"{store.Place}: {resource}: {error.Message}";
                ((InterceptorResource)resource).Instance = store.IsShared ? new Unusable() : throw new ProxyConfigurationException(fault, error);
                Log.InterceptorUnusable(logger, fault);
            }
        }

        _adopted = stored;
        return _current = new Catalog(resources, fixedInterceptors);
    }

    private sealed class Unusable : Interceptor
    {
        public Unusable() => OnRequest(Refuse);

        private static void Refuse(KafkaCall call)
        {
            if (call.Request is not (ApiVersionsRequest or MetadataRequest))
            {
                call.Refuse(KafkaError.UnknownServerError, "An interceptor cannot run on this node of the proxy, whose log has the cause.");
            }
        }
    }
}
