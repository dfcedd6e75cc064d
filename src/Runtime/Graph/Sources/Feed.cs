using Tickwire.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A source of values from outside. It knows what its mode does with several values for one cycle.</summary>
internal abstract class Feed<T> : SourceNode
{
    private Edge<T>? _last;
    private Edge<T[]>? _bursts;
    private List<T>? _burst;
    private T _staged = default!;

    public SourceEdge<T> Edge { get; private set; } = null!;

    /// <summary>Whether it can take more than one value into a cycle.</summary>
    public bool Collapses { get; private set; }

    public bool HasStaged { get; private set; }

    public Edge<T> CollapseToLast() => _last ??= Collapse<T>("LastValue");

    public Edge<T[]> CollapseToBursts() => _bursts ??= Collapse<T[]>("Bursts");

    /// <summary>Takes a value for this cycle.</summary>
    public void Stage(T value)
    {
        (_staged, HasStaged) = (value, true);
        if (_bursts is not null)
        {
            (_burst ??= []).Add(value);
        }
    }

    public void TickStaged()
    {
        HasStaged = false;
        if (_bursts is null)
        {
            (_last ?? Edge).Publish(_staged);
            return;
        }

        _bursts.Publish([.. _burst!]);
        _burst!.Clear();
    }

    public InvalidOperationException PushedIntoSimulation() => new($"Values cannot be pushed into a simulation, as they were to '{Path}'. Use RunAsync, or give them times with Curve.");

    internal override void Start()
    {
        if (Collapses && Edge.Readers.Count > 0)
        {
            throw new InvalidOperationException($"The source is read both as it is and through {Outputs[^1].OutputName}, but can have only one mode.");
        }

        base.Start();
    }

    protected void Connect(TickGraph graph, string name)
    {
        var wiring = new NodeWiring(this, name, graph);
        Edge = wiring.AddOutput(new SourceEdge<T>(this));
        wiring.Finish();
    }

    private Edge<TValue> Collapse<TValue>(string mode)
    {
        if (Collapses || Engine.Building != Scope)
        {
            throw new InvalidOperationException($"The source '{Path}' cannot tick by {mode}: {(Collapses ? "it has another mode" : "it has started")} already.");
        }

        Collapses = true;
        var edge = new Edge<TValue>(this, mode);
        Outputs.Add(edge);
        return edge;
    }
}
