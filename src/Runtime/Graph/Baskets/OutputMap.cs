namespace Tickwire.Graph;

/// <summary>A node's output of edges by key. <c>Connect</c> takes the keys.</summary>
/// <typeparam name="TKey">The keys.</typeparam>
/// <typeparam name="T">The values.</typeparam>
public sealed class OutputMap<TKey, T>
    where TKey : notnull
{
    private readonly Dictionary<TKey, Edge<T>> _edges;
    private readonly TKey[] _keys;

    internal OutputMap(Dictionary<TKey, Edge<T>> edges) => (_edges, _keys) = (edges, [.. edges.Keys]);

    /// <summary>The members' keys, in the order they were given.</summary>
    public ReadOnlySpan<TKey> Keys => _keys;

    /// <inheritdoc cref="InputMap{TKey, T}.this"/>
    public Output<T> this[TKey key] => new(_edges[key]);

    /// <inheritdoc cref="InputMap{TKey, T}.TryGet"/>
    public bool TryGet(TKey key, out Output<T> member)
    {
        member = _edges.TryGetValue(key, out var edge) ? new(edge) : default;
        return edge is not null;
    }
}
