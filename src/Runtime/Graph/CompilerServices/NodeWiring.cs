using System.ComponentModel;
using Tickwire.Graph;

namespace Tickwire.CompilerServices;

/// <summary>The steps of a node's <c>Connect</c>: its inputs, then its outputs and alarms, then <see cref="Finish"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NodeWiring
{
    private readonly GraphNode _node;

    /// <summary>Begins to connect a node, whose first input tells which graph it is in.</summary>
    public NodeWiring(GraphNode node, string name)
    {
        ArgumentNullException.ThrowIfNull(node);
        _node = node.Engine is null ? node : throw new InvalidOperationException($"The node '{node.Name}' is connected already. Make an instance for each use.");
        node.Name = node.NodeName ?? name;
    }

    /// <summary>Begins to connect a node that has no input.</summary>
    public NodeWiring(GraphNode node, string name, TickGraph graph)
        : this(node, name)
    {
        ArgumentNullException.ThrowIfNull(graph);
        Join(graph.Engine);
    }

    private GraphNode Joined => _node.Engine is not null ? _node : throw new ArgumentException($"The node '{_node.Name}' needs at least one edge, but was given none.");

    /// <summary>Connects a trigger.</summary>
    public Input Input(string name, Edge edge, bool isPassive) => new(Read(name, edge, isPassive));

    /// <summary>Connects an input.</summary>
    public Input<T> Input<T>(string name, Edge<T> edge, bool isPassive) => new(edge, Read(name, edge, isPassive));

    /// <summary>Connects a list basket.</summary>
    public InputList<T> InputList<T>(string name, IEnumerable<Edge<T>> edges, bool isPassive)
    {
        Edge<T>[] members = [.. edges ?? throw Missing(name)];
        return Fill<InputList<T>, int, T>(new InputList<T>(_node, members.Length), name, members, isPassive);
    }

    /// <summary>Connects a dictionary basket.</summary>
    public InputMap<TKey, T> InputMap<TKey, T>(string name, IReadOnlyDictionary<TKey, Edge<T>> edges, bool isPassive)
        where TKey : notnull
    {
        var basket = new InputMap<TKey, T>(_node, [.. edges?.Keys ?? throw Missing(name)], (edges as Dictionary<TKey, Edge<T>>)?.Comparer);
        return Fill<InputMap<TKey, T>, TKey, T>(basket, name, [.. edges.Values], isPassive);
    }

    /// <summary>Connects a dynamic basket.</summary>
    public DynamicInput<TKey, T> DynamicInput<TKey, T>(string name, DynamicBasket<TKey, T> basket, bool isPassive)
        where TKey : notnull => new(basket, Read(name, basket, isPassive));

    /// <summary>Makes an output.</summary>
    public Output<T> Output<T>(string name, out Edge<T> edge) => new(edge = AddOutput(new Edge<T>(Joined, name)));

    /// <summary>Makes a list of outputs.</summary>
    public OutputList<T> OutputList<T>(string name, int count, out IReadOnlyList<Edge<T>> edges)
    {
        Joined.IsSink = false;
        Edge<T>[] members = [.. Enumerable.Range(0, count).Select(index => AddOutput(new Edge<T>(_node, $"{name}[{index}]")))];
        edges = members.AsReadOnly();
        return new OutputList<T>(members);
    }

    /// <summary>Makes outputs by key.</summary>
    public OutputMap<TKey, T> OutputMap<TKey, T>(string name, IEnumerable<TKey> keys, out IReadOnlyDictionary<TKey, Edge<T>> edges)
        where TKey : notnull
    {
        Joined.IsSink = false;
        var members = keys.ToDictionary(key => key, key => AddOutput(new Edge<T>(_node, $"{name}[{ValueText.Of(key)}]")));
        edges = members.AsReadOnly();
        return new OutputMap<TKey, T>(members);
    }

    /// <summary>Makes a dynamic basket.</summary>
    public DynamicOutput<TKey, T> DynamicOutput<TKey, T>(string name, out DynamicBasket<TKey, T> basket)
        where TKey : notnull => new(basket = AddOutput(new DynamicBasket<TKey, T>(Joined, name)));

    /// <summary>Makes an alarm.</summary>
    public Alarm<T> Alarm<T>(string name) => new(Joined, name);

    /// <summary>Adds the node to its graph. Until now the graph has not changed, so a refused argument leaves it whole.</summary>
    public void Finish()
    {
        Joined.Readers.ForEach(Register);
        _node.Scope.Nodes.Add(_node);
    }

    internal static void CheckUnbound(Edge edge, ILateBound node)
    {
        if (node.IsBound || edge.Engine.Building != edge.Producer.Scope)
        {
            throw new InvalidOperationException(node.IsBound ? $"The edge '{edge}' is bound already." : $"The edge '{edge}' can only be bound while its own graph is being built.");
        }
    }

    internal static Edge<T> AddLateInput<T>(GraphNode node, Edge<T> source)
    {
        ArgumentNullException.ThrowIfNull(source);
        CheckReadable(node, source);
        node.Readers.Add(new Reader(node, source, "In", isActive: true));
        Register(node.Readers[^1]);
        return source;
    }

    internal TEdge AddOutput<TEdge>(TEdge edge)
        where TEdge : Edge
    {
        _node.Outputs.Add(edge);
        _node.IsSink = false;
        return edge;
    }

    private static void Register(Reader reader)
    {
        if (reader.Edge.Producer.Scope == reader.Node.Scope)
        {
            reader.Edge.Readers.Add(reader);
        }
    }

    private static void CheckReadable(GraphNode node, Edge edge)
    {
        if (!node.Scope.CanRead(edge))
        {
            throw new GraphException(node.Path, $"The node '{node.Path}' cannot read '{edge}', " + (
                edge.Engine != node.Engine ? "which is in another graph."
                : edge.Producer.Scope.Subgraph is null || node.Scope.Subgraph?.IsInside(edge.Producer.Scope) == true ? "which is outside its sub-graph. Pass that edge to ForEachKey too."
                : "which is in another sub-graph."));
        }
    }

    private TBasket Fill<TBasket, TKey, T>(TBasket basket, string name, Edge<T>[] edges, bool isPassive)
        where TBasket : InputBasket<TKey, T>
    {
        for (int index = 0; index < edges.Length; index++)
        {
            basket.Members[index] = new Input<T>(edges[index], Read($"{name}[{ValueText.Of(basket.Keys[index])}]", edges[index], isPassive, basket, index));
        }

        return basket;
    }

    private Reader Read(string name, Edge edge, bool isPassive, IBasket? basket = null, int index = 0)
    {
        _ = edge ?? throw Missing(name);
        if (_node.Engine is null)
        {
            Join(edge.Engine);
        }

        CheckReadable(_node, edge);
        _node.Readers.Add(new Reader(_node, edge, name, isActive: !isPassive) { Basket = basket, Index = index });
        return _node.Readers[^1];
    }

    private void Join(Engine engine)
    {
        _node.Scope = engine.Building ?? throw new InvalidOperationException($"The node '{_node.Name}' cannot be added, because the graph has started. To add nodes during a run, use ForEachKey.");
        (_node.Engine, _node.Id) = (engine, engine.NextId());
    }

    private ArgumentNullException Missing(string name) => new(name, $"The input '{name}' of '{_node.Name}' is null. For an edge that never ticks, use Never.");
}
