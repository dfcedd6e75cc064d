using Tickwire.CompilerServices;

namespace Tickwire.Graph;

/// <summary>Ticks one value after a delay from its start, and then at an interval. Either may be "never".</summary>
internal sealed class Metronome<T>(T value, NanoSpan? delay, NanoSpan? interval, bool skipsMissed = false) : SourceNode
{
    private Edge<T> _edge = null!;

    public Edge<T> Connect(TickGraph graph, string name)
    {
        var wiring = new NodeWiring(this, name, graph);
        wiring.Output("Out", out _edge);
        wiring.Finish();
        return _edge;
    }

    public override NanoTime Fire()
    {
        _edge.Publish(value);
        if (interval is not { } step)
        {
            return NanoTime.MaxValue;
        }

        long missed = skipsMissed && IsLive ? Math.Max(((NanoTime)Engine.Options.TimeProvider.GetUtcNow() - Now).Nanoseconds, 0) / step.Nanoseconds : 0;
        return Engine.Now + (step * (missed + 1));
    }

    protected override void RunStart() => Schedule(Now + delay ?? NanoTime.MaxValue);
}
