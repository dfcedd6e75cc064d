namespace Tickwire.Proxy;

/// <summary>Where resources outlive the process. Calls come one at a time.</summary>
internal interface IResourceStore
{
    /// <summary>Names it in errors.</summary>
    string Place { get; }

    /// <exception cref="ProxyConfigurationException">What is stored cannot be read.</exception>
    Task<IReadOnlyList<Resource>> ReadAsync(CancellationToken cancellation);

    /// <summary>Stores a resource, or with null removes it.</summary>
    /// <returns>All that is stored now, which may include what another process wrote.</returns>
    /// <exception cref="IOException">It cannot be stored.</exception>
    Task<IReadOnlyList<Resource>> WriteAsync(string key, Resource? resource);
}
