using Tickwire.CompilerServices;

namespace Tickwire.Graph;

/// <summary>An edge that closes a loop. It repeats each tick of the edge that it is bound to in the next cycle, at the same time.</summary>
/// <typeparam name="T">The values.</typeparam>
public sealed class FeedbackEdge<T> : Edge<T>
{
    private FeedbackEdge(Repeater repeater)
        : base(repeater, "Out")
    {
    }

    /// <summary>Says which edge is fed back. This must be called once, before the run.</summary>
    /// <exception cref="InvalidOperationException">It is bound already.</exception>
    public void Bind(Edge<T> source)
    {
        var repeater = (Repeater)Producer;
        NodeWiring.CheckUnbound(this, repeater);
        var catcher = new Catcher(repeater);
        catcher.Connect(source, repeater.Name);
        repeater.FedBackFrom = catcher;
    }

    internal static FeedbackEdge<T> Create(TickGraph graph, string name)
    {
        var repeater = new Repeater();
        var wiring = new NodeWiring(repeater, name, graph);
        var edge = repeater.Edge = wiring.AddOutput(new FeedbackEdge<T>(repeater));
        wiring.Finish();
        return edge;
    }

    private sealed class Repeater : SourceNode, ILateBound
    {
        private T _value = default!;

        public FeedbackEdge<T> Edge { get; set; } = null!;

        public bool IsBound => FedBackFrom is not null;

        public void Repeat(T value)
        {
            _value = value;
            Schedule(Engine.Now);
        }

        public override NanoTime Fire()
        {
            Edge.Publish(_value);
            return NanoTime.MaxValue;
        }
    }

    private sealed class Catcher(Repeater repeater) : Stage<T>
    {
        internal override bool IsRoot => false;

        public override void Accept(T value) => repeater.Repeat(value);
    }
}
