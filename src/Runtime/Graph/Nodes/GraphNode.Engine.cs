namespace Tickwire.Graph;

// What the engine knows of a node.
public abstract partial class GraphNode
{
    internal Engine Engine = null!;

    /// <summary>Counts up in the order in which nodes are made.</summary>
    internal long Id;

    internal Scope Scope { get; set; } = null!;

    internal string Name { get; set; } = "";

    /// <summary>Its name, after those of the sub-graphs that it is in.</summary>
    internal string Path => Scope.Subgraph is { } subgraph ? $"{subgraph.Path}/{Name}" : Name;

    /// <summary>Its place in its scope's run queue.</summary>
    internal int Position { get; set; }

    internal List<Reader> Readers { get; } = [];

    internal List<Edge> Outputs { get; } = [];

    /// <summary>For a feedback, the node that catches what it repeats.</summary>
    internal GraphNode? FedBackFrom { get; set; }

    internal NodeTiming? Timing { get; set; }

    /// <summary>Whether it declares no output. An output basket without members is one all the same.</summary>
    internal bool IsSink { get; set; } = true;

    /// <summary>Whether it runs even if nothing reads it.</summary>
    internal virtual bool IsRoot => IsSink;

    /// <summary>The nodes of its scope that it reads, once for each edge.</summary>
    internal IEnumerable<GraphNode> Producers => Readers.Select(reader => reader.Edge.Producer).Where(producer => producer.Scope == Scope);

    internal IEnumerable<GraphNode> Consumers => Outputs.SelectMany(edge => edge.Readers).Select(reader => reader.Node);

    internal bool IsRunning => Engine.Running == Id || Engine.Running == ~Id;

    internal void Tick() => RunTick();

    internal virtual void Start() => RunStart();

    internal void Stop() => RunStop();

    /// <summary>Lets go of whoever waits on the node from outside. This comes last, and even if the node never started.</summary>
    internal virtual void Release()
    {
    }

    internal void Wake() => Scope.Queue.Wake(Position / RunQueue.WordSize, 1UL << Position);

    /// <summary>Refuses a change to one of its ports from outside its own methods, such as from another thread.</summary>
    internal void CheckRunning(string port, string change)
    {
        if (!IsRunning)
        {
            throw new InvalidOperationException($"'{port}' of '{Path}' can only be {change} in that node's OnStart or OnTick.");
        }
    }
}
