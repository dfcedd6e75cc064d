using Tickwire.CompilerServices;

namespace Tickwire.Graph;

/// <summary>Keeps a sub-graph for each key of a dynamic basket, and runs those that have been woken, in its own place in the cycle.</summary>
/// <param name="build">Builds one, and gives its result, or null if the host has no output.</param>
internal sealed class SubgraphHost<TKey, T, TResult>(Func<TKey, Edge<T>, Edge<TResult>?> build) : GraphNode, ISubgraphHost
    where TKey : notnull
{
    private readonly Dictionary<TKey, Subgraph> _subgraphs = [];
    private readonly List<Subgraph> _woken = [];
    private HashSet<Edge> _outerEdges = [];
    private DynamicBasket<TKey, T> _keys = null!;
    private DynamicBasket<TKey, TResult>? _results;
    private bool _hasTicked;
    private bool _isTicking;

    GraphNode ISubgraphHost.Node => this;

    /// <summary>Its sub-graphs may have sinks, which is not known until a key comes.</summary>
    internal override bool IsRoot => true;

    public DynamicBasket<TKey, TResult>? Connect(DynamicBasket<TKey, T> keys, Edge[] outerEdges, bool hasResults)
    {
        var wiring = new NodeWiring(this, "ForEachKey");
        wiring.Input("Keys", _keys = keys, isPassive: false);

        // Reading them keeps them from being pruned, and ranks this node after them.
        Array.ForEach(outerEdges, edge => wiring.Input("Uses", edge, isPassive: true));
        _outerEdges = [.. outerEdges];
        if (hasResults)
        {
            wiring.DynamicOutput("Out", out _results);
        }

        wiring.Finish();
        return _results;
    }

    public bool Uses(Edge edge) => _outerEdges.Contains(edge);

    public void Enqueue(Subgraph subgraph)
    {
        _woken.Add(subgraph);
        if (!_isTicking)
        {
            Wake();
        }
    }

    protected override void RunStart()
    {
        // In a sub-graph, an outer basket may have keys from before.
        if (_keys.Members.Count > 0)
        {
            Wake();
        }
    }

    protected override void RunTick()
    {
        _isTicking = true;
        foreach (var key in _hasTicked ? _keys.AddedKeys : _keys.Members.Keys.ToArray())
        {
            Add(key);
        }

        foreach (var key in _keys.RemovedKeys)
        {
            if (_subgraphs.TryGetValue(key, out var subgraph))
            {
                subgraph.IsStopping = true;
                subgraph.Wake();
            }
        }

        foreach (var subgraph in _woken)
        {
            subgraph.Run();
            if (subgraph.IsStopping)
            {
                Remove(subgraph);
            }
        }

        _woken.Clear();
        (_hasTicked, _isTicking) = (true, false);
    }

    protected override void RunStop()
    {
        foreach (var subgraph in _subgraphs.Values)
        {
            subgraph.Stop();
        }
    }

    private void Add(TKey key)
    {
        var series = _keys.Members[key];
        (_subgraphs[key] = new Subgraph(this, key, series)).Start(() =>
        {
            if (build(key, series) is { } result)
            {
                new Result(_results!, key).Connect(result, "Result");
            }
        });
    }

    private void Remove(Subgraph subgraph)
    {
        var key = (TKey)subgraph.Key;
        _subgraphs.Remove(key);
        subgraph.Stop();
        Engine.ThrowIfFailed();
        _results?.Remove(key);
    }

    private sealed class Result(DynamicBasket<TKey, TResult> results, TKey key) : Stage<TResult>
    {
        public override void Accept(TResult value) => results.Publish(key, value);
    }
}
