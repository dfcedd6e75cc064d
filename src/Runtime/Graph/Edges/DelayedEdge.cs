using Tickwire.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A node whose input is given after its output has been used.</summary>
internal interface ILateBound
{
    bool IsBound { get; }
}

/// <summary>An edge that can be used first and bound later. It ticks in the same cycle as the edge that it is bound to.</summary>
/// <typeparam name="T">The values.</typeparam>
public sealed class DelayedEdge<T> : Edge<T>
{
    private DelayedEdge(Relay relay)
        : base(relay, "Out")
    {
    }

    /// <summary>Says where the ticks come from. This must be called once, before the run.</summary>
    /// <exception cref="InvalidOperationException">It is bound already.</exception>
    public void Bind(Edge<T> source)
    {
        var relay = (Relay)Producer;
        NodeWiring.CheckUnbound(this, relay);
        relay.Source = NodeWiring.AddLateInput(relay, source);
    }

    internal static DelayedEdge<T> Create(TickGraph graph, string name)
    {
        var relay = new Relay();
        var wiring = new NodeWiring(relay, name, graph);
        var edge = wiring.AddOutput(new DelayedEdge<T>(relay));
        relay.Result = edge;
        wiring.Finish();
        return edge;
    }

    private sealed class Relay : Stage<T, T>, ILateBound
    {
        public bool IsBound => Readers.Count > 0;

        public override void Accept(T value) => Pass(value);
    }
}
