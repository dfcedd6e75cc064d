namespace Tickwire.Graph;

/// <summary>A node's input of edges by key.</summary>
/// <typeparam name="TKey">The keys.</typeparam>
/// <typeparam name="T">The values.</typeparam>
public sealed class InputMap<TKey, T> : InputBasket<TKey, T>
    where TKey : notnull
{
    private readonly Dictionary<TKey, int> _positions;

    internal InputMap(GraphNode node, TKey[] keys, IEqualityComparer<TKey>? comparer)
        : base(node, keys) => _positions = keys.Index().ToDictionary(key => key.Item, key => key.Index, comparer);

    /// <summary>Gives a member.</summary>
    /// <exception cref="KeyNotFoundException">None has the key.</exception>
    public Input<T> this[TKey key] => Members[_positions[key]];

    /// <summary>Finds a member, if one has the key.</summary>
    public bool TryGet(TKey key, out Input<T> member)
    {
        bool isKnown = _positions.TryGetValue(key, out int position);
        member = isKnown ? Members[position] : default;
        return isKnown;
    }
}
