using System.Numerics;

namespace Tickwire.Graph;

/// <summary>Operators on an edge's past, and on time.</summary>
public static partial class Timing
{
    /// <summary>Ticks each value again after a delay. With none, that is in the next cycle.</summary>
    public static Edge<T> Delay<T>(this Edge<T> edge, NanoSpan delay)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, NanoSpan.Zero);
        return new DelayNode<T>(delay).Connect(edge);
    }

    /// <summary>On each tick, ticks the value from a number of ticks before, once there is one.</summary>
    public static Edge<T> Delay<T>(this Edge<T> edge, int ticks)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ticks);
        return new LagStage<T>(ticks).Connect(edge, "Delay");
    }

    /// <summary>On each tick, ticks the value less the one that the edge had a span before, once it had one.</summary>
    public static Edge<T> Diff<T>(this Edge<T> edge, NanoSpan lag)
        where T : ISubtractionOperators<T, T, T> => (edge - edge.Delay(lag).Sample(edge)).Named("Diff");

    /// <summary>On each tick, ticks the value less the one from a number of ticks before, once there is one.</summary>
    public static Edge<T> Diff<T>(this Edge<T> edge, int ticks = 1)
        where T : ISubtractionOperators<T, T, T> => (edge - edge.Delay(ticks)).Named("Diff");

    /// <summary>Adds a value at the start, or a delay after it, unless the edge has ticked by the end of that instant's first cycle.</summary>
    public static Edge<T> WithDefault<T>(this Edge<T> edge, T value, NanoSpan delay = default) =>
        new WithDefaultNode<T>().Connect(edge, TickGraph.Of(edge).Const(value, delay));

    /// <summary>Ticks the time of each tick.</summary>
    public static Edge<NanoTime> Times<T>(this Edge<T> edge) => edge.Map(_ => edge.Engine.Now, "Times");

    /// <summary>Ends the run after the cycle in which an edge first ticks.</summary>
    public static void StopGraph(this Edge trigger) => new StopNode(wholeGraph: true).Connect(trigger);

    /// <summary>Ends the sub-graph that this is called in, after the cycle in which an edge first ticks.</summary>
    public static void StopSubgraph(this Edge trigger) => new StopNode(wholeGraph: false).Connect(trigger);

    private sealed class LagStage<T>(int ticks) : Stage<T, T>
    {
        private Ring<T> Held => field ??= new(Engine);

        public override void Accept(T value)
        {
            Held.Add(value);
            if (Held.Count > ticks)
            {
                Pass(Held.RemoveOldest());
            }
        }
    }

    [Node(Name = "Delay")]
    private sealed partial class DelayNode<T>(NanoSpan delay)
    {
        private partial Input<T> In { get; }

        private partial Alarm<T> Due { get; }

        private partial Output<T> Out { get; }

        private void OnTick()
        {
            if (In.Ticked)
            {
                Due.Schedule(delay, In.Value);
            }

            if (Due.Ticked)
            {
                Out.Emit(Due.Value);
            }
        }
    }

    [Node(Name = "WithDefault")]
    private sealed partial class WithDefaultNode<T>
    {
        private partial Input<T> In { get; }

        private partial Input<T> Default { get; }

        private partial Output<T> Out { get; }

        private void OnTick()
        {
            if (In.Ticked || !In.IsValid)
            {
                Out.Emit(In.Ticked ? In.Value : Default.Value);
            }
        }
    }

    [Node(Name = "Stop")]
    private sealed partial class StopNode(bool wholeGraph)
    {
        public partial Input Trigger { get; }

        private void OnTick()
        {
            if (wholeGraph)
            {
                StopGraph();
            }
            else
            {
                StopSubgraph();
            }
        }
    }
}
