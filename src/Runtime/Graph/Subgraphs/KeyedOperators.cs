namespace Tickwire.Graph;

/// <summary>Dynamic baskets, and a sub-graph for each of their keys.</summary>
public static partial class KeyedOperators
{
    /// <summary>Splits an edge by a key that its values hold.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="keyOf">Gives a value's key.</param>
    /// <param name="isLast">Tells whether a value is its key's last. The key is then removed, after that value has ticked.</param>
    public static DynamicBasket<TKey, T> GroupBy<TKey, T>(this Edge<T> edge, Func<T, TKey> keyOf, Func<T, bool>? isLast = null)
        where TKey : notnull => new GroupByNode<TKey, T>(keyOf ?? throw new ArgumentNullException(nameof(keyOf)), isLast).Connect(edge);

    /// <summary>Splits an edge by the current value of another. Ticks are dropped until that is valid.</summary>
    public static DynamicBasket<TKey, T> Route<TKey, T>(this Edge<T> edge, Edge<TKey> key)
        where TKey : notnull => new RouteNode<TKey, T>().Connect(edge, key);

    /// <summary>Ticks a new dictionary of the members that have ticked in the cycle.</summary>
    public static Edge<Dictionary<TKey, T>> Collect<TKey, T>(this DynamicBasket<TKey, T> basket)
        where TKey : notnull => new CollectNode<TKey, T>().Connect(basket);

    /// <summary>Builds a sub-graph for each key, in the cycle in which the key comes, and stops it after the one in which it goes.</summary>
    /// <param name="basket">The keys.</param>
    /// <param name="build">Builds a sub-graph from its key and that key's edge, and gives its result.</param>
    /// <param name="uses">The other edges from outside that it reads.</param>
    /// <returns>The results, by key.</returns>
    public static DynamicBasket<TKey, TResult> ForEachKey<TKey, T, TResult>(this DynamicBasket<TKey, T> basket, Func<TKey, Edge<T>, Edge<TResult>> build, params Edge[] uses)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(build);
        return new SubgraphHost<TKey, T, TResult>((key, series) => build(key, series) ?? throw new InvalidOperationException("The sub-graph's result is null.")).Connect(basket, uses, hasResults: true)!;
    }

    /// <summary>Builds a sub-graph for each key, which has its own sinks and gives no result.</summary>
    /// <param name="basket">The keys.</param>
    /// <param name="build">Builds a sub-graph from its key and that key's edge.</param>
    /// <param name="uses">The other edges from outside that it reads.</param>
    public static void ForEachKey<TKey, T>(this DynamicBasket<TKey, T> basket, Action<TKey, Edge<T>> build, params Edge[] uses)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(build);
        new SubgraphHost<TKey, T, T>((key, series) =>
        {
            build(key, series);
            return null;
        }).Connect(basket, uses, hasResults: false);
    }

    /// <summary>Gives the value that an outer edge has now, while a sub-graph that uses it is being built.</summary>
    /// <exception cref="InvalidOperationException">No such sub-graph is being built, or the edge has not ticked yet.</exception>
    public static T Snapshot<T>(this Edge<T> edge) =>
        TickGraph.Of(edge).Engine.Building?.Subgraph?.Uses(edge) != true
            ? throw new InvalidOperationException($"'{edge}' has a snapshot only inside a ForEachKey that it has been passed to.")
            : edge.TickCount > 0 ? edge.Latest : throw new InvalidOperationException($"'{edge}' has no snapshot, because it has not ticked yet.");

    [Node(Name = "GroupBy")]
    private sealed partial class GroupByNode<TKey, T>(Func<T, TKey> keyOf, Func<T, bool>? isLast)
        where TKey : notnull
    {
        private partial Input<T> In { get; }

        private partial DynamicOutput<TKey, T> Out { get; }

        private void OnTick()
        {
            var key = keyOf(In.Value);
            Out.Emit(key, In.Value);
            if (isLast?.Invoke(In.Value) == true)
            {
                Out.Remove(key);
            }
        }
    }

    [Node(Name = "Route")]
    private sealed partial class RouteNode<TKey, T>
        where TKey : notnull
    {
        private partial Input<T> In { get; }

        [Passive]
        private partial Input<TKey> Key { get; }

        private partial DynamicOutput<TKey, T> Out { get; }

        private void OnTick()
        {
            if (Key.IsValid)
            {
                Out.Emit(Key.Value, In.Value);
            }
        }
    }

    [Node(Name = "Collect")]
    private sealed partial class CollectNode<TKey, T>
        where TKey : notnull
    {
        private partial DynamicInput<TKey, T> In { get; }

        private partial Output<Dictionary<TKey, T>> Out { get; }

        private void OnTick()
        {
            if (In.TickedKeys.IsEmpty)
            {
                return;
            }

            var ticked = new Dictionary<TKey, T>(In.TickedKeys.Length);
            foreach (var key in In.TickedKeys)
            {
                ticked.Add(key, In[key]);
            }

            Out.Emit(ticked);
        }
    }
}
