namespace Tickwire.Graph;

/// <summary>The nodes that start and stop together: those of the whole graph, or of one sub-graph.</summary>
internal sealed class Scope
{
    private readonly Engine _engine;
    private readonly List<GraphNode> _started = [];
    private readonly List<int> _agendaSlots = [];
    private List<GraphNode> _kept = [];

    public Scope(Engine engine, Subgraph? subgraph) => (_engine, Subgraph, Queue) = (engine, subgraph, new RunQueue(engine, subgraph));

    /// <summary>The sub-graph that this is, or null for the root.</summary>
    public Subgraph? Subgraph { get; }

    public RunQueue Queue { get; }

    /// <summary>Every node in the order of its making, pruned or not.</summary>
    public List<GraphNode> Nodes { get; } = [];

    /// <summary>The edges of structs' fields, so that naming a field twice makes one node.</summary>
    public Dictionary<(Edge Owner, string Field), Edge> FieldEdges => field ??= [];

    public CancellationToken Stopping => Subgraph?.Stopping ?? _engine.Stopping;

    public bool HasStopped { get; private set; }

    public bool CanRead(Edge edge) => edge.Producer.Scope == this || Subgraph?.Uses(edge) == true;

    /// <summary>Puts an item on the agenda until the scope stops, and gives its slot.</summary>
    public int AddToAgenda(IScheduled item)
    {
        _agendaSlots.Add(_engine.Agenda.Add(item));
        return _agendaSlots[^1];
    }

    /// <summary>Checks the wiring, prunes it, and lays the rest out to run.</summary>
    public void Prepare()
    {
        var ranked = Ranking.Sort(Nodes);
        var needed = Pruning.FindNeeded(Nodes);
        _kept = Nodes.FindAll(needed.Contains);
        _engine.Profiler?.Add(_kept, Subgraph);
        Linking.Link(this, ranked.FindAll(needed.Contains), canFuse: _engine.Profiler is null);
    }

    /// <summary>Starts the sinks, so that they are ready for anything, then the sources, then the rest.</summary>
    public void Start()
    {
        foreach (var node in _kept.OrderBy(node => node.IsSink ? 0 : node is SourceNode ? 1 : 2))
        {
            _engine.Running = ~node.Id;
            node.Start();
            _started.Add(node);
        }

        _engine.Running = 0;
    }

    /// <summary>Lets a sub-graph that has just started see the present cycle.</summary>
    public void JoinCycle()
    {
        _engine.Agenda.FireDue(_agendaSlots);
        foreach (var reader in OuterReaders().Where(reader => reader.Edge.HasTicked))
        {
            reader.Notify();
        }
    }

    /// <summary>Stops what has started, with the sinks last. One node's exception does not keep the others from stopping.</summary>
    public void Stop()
    {
        HasStopped = true;
        foreach (var node in _started.OrderBy(node => node.IsSink ? 2 : node is SourceNode ? 1 : 0))
        {
            Guard(node, static node => node.Stop());
        }

        Nodes.ForEach(node => Guard(node, static node => node.Release()));
        _engine.Running = 0;
        _agendaSlots.ForEach(_engine.Agenda.Remove);
        foreach (var reader in OuterReaders())
        {
            reader.Edge.RemoveListener(reader);
        }
    }

    /// <summary>Finds the node that an exception has come from. Doing so afterwards keeps handlers out of the cycle.</summary>
    public GraphNode? FindRunning() => _engine.Agenda.FiringNode ?? Nodes.Find(node => node.IsRunning);

    private IEnumerable<Reader> OuterReaders() => Subgraph is null ? [] : _kept.SelectMany(node => node.Readers).Where(reader => reader.Edge.Producer.Scope != this);

    private void Guard(GraphNode node, Action<GraphNode> step)
    {
        try
        {
            _engine.Running = ~node.Id;
            step(node);
        }
        catch (Exception error)
        {
            _engine.Fail(node.Path, error);
        }
    }
}
