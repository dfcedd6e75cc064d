using System.Diagnostics;

namespace Tickwire.Graph;

/// <summary>Gives each node a <see cref="NodeTiming"/>, which the copies of a sub-graph share.</summary>
internal sealed class Profiler
{
    private readonly OrderedDictionary<(NodeTiming? Host, int Place, string Name), NodeTiming> _timings = [];

    public void Add(List<GraphNode> nodes, Subgraph? subgraph)
    {
        var host = subgraph?.Host.Timing;
        lock (_timings)
        {
            foreach (var (place, node) in nodes.Index())
            {
                _timings.TryAdd((host, place, node.Name), new NodeTiming(host is null ? node.Name : $"{host.Name}/{node.Name}"), out int index);
                node.Timing = _timings.GetAt(index).Value;
            }
        }
    }

    public NodeProfile[] Snapshot()
    {
        lock (_timings)
        {
            return [.. _timings.Values.Select(timing => timing.ToProfile())];
        }
    }
}

/// <summary>Counts and times a node's runs, from a wrapper that takes the node's place, so that a graph without a profile pays nothing.</summary>
internal sealed class NodeTiming(string name)
{
    private long _count;
    private long _elapsed;

    public string Name => name;

    public void Add(long elapsed) => (_count, _elapsed) = (_count + 1, _elapsed + elapsed);

    public NodeProfile ToProfile() => new(name, Volatile.Read(ref _count), Stopwatch.GetElapsedTime(0, Volatile.Read(ref _elapsed)));

    public GraphNode Wrap(GraphNode node) => new TimedNode(node, this) { Id = node.Id };

    public IScheduled Wrap(IScheduled source) => new TimedSource(source, this);

    private sealed class TimedNode(GraphNode node, NodeTiming timing) : GraphNode
    {
        protected override void RunTick()
        {
            long began = Stopwatch.GetTimestamp();
            node.Tick();
            timing.Add(Stopwatch.GetTimestamp() - began);
        }
    }

    private sealed class TimedSource(IScheduled source, NodeTiming timing) : IScheduled
    {
        public GraphNode Node => source.Node;

        public NanoTime Fire()
        {
            long began = Stopwatch.GetTimestamp();
            var next = source.Fire();
            timing.Add(Stopwatch.GetTimestamp() - began);
            return next;
        }
    }
}
