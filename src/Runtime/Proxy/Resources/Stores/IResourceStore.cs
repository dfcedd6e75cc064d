namespace Tickwire.Proxy;

/// <summary>Where resources outlive the process. Writes come one at a time.</summary>
internal interface IResourceStore
{
    /// <summary>Names it in errors.</summary>
    string Place { get; }

    /// <summary>Whether other nodes write to it.</summary>
    bool IsShared => false;

    /// <summary>All that a shared store is known to hold by now. It stays the same list until that changes.</summary>
    /// <exception cref="ProxyConfigurationException">What is stored cannot be understood.</exception>
    IReadOnlyList<Resource>? Latest => null;

    /// <exception cref="ProxyConfigurationException">What is stored cannot be understood.</exception>
    /// <exception cref="IOException">A shared store has never been reached.</exception>
    Task<IReadOnlyList<Resource>> ReadAsync(CancellationToken cancellation);

    /// <returns>All that is stored now, which may include what another process wrote.</returns>
    /// <exception cref="IOException">They cannot be stored.</exception>
    Task<IReadOnlyList<Resource>> WriteAsync(IReadOnlyList<Change> changes);

    static List<Resource> Apply(IEnumerable<Resource> stored, IReadOnlyList<Change> changes) =>
        [.. stored.ExceptBy(changes.Select(change => change.Key), resource => resource.Key), .. changes.Select(change => change.Resource).OfType<Resource>()];
}
