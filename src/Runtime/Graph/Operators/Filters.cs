using System.Numerics;

namespace Tickwire.Graph;

/// <summary>Operators that choose which of an edge's ticks go on, and when.</summary>
public static partial class Filters
{
    /// <summary>On each tick of a trigger, ticks the edge's current value, if it is valid.</summary>
    public static Edge<T> Sample<T>(this Edge<T> edge, Edge trigger) => new SampleNode<T>().Connect(edge, trigger);

    /// <summary>Ticks the values that come while a flag's current value is true.</summary>
    public static Edge<T> Filter<T>(this Edge<T> edge, Edge<bool> flag) => new SplitNode<T>().Connect(edge, flag).WhenTrue.Named("Filter");

    /// <summary>Sends each value one way or the other, by a flag's current value. Until that is valid, they are dropped.</summary>
    public static (Edge<T> WhenTrue, Edge<T> WhenFalse) Split<T>(this Edge<T> edge, Edge<bool> flag) => new SplitNode<T>().Connect(edge, flag);

    /// <summary>Ticks only the first values.</summary>
    public static Edge<T> Take<T>(this Edge<T> edge, long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return edge.Keep(_ => count-- > 0, "Take");
    }

    /// <summary>Ticks the first value, and then each that differs from the last one that it let through.</summary>
    public static Edge<T> DropDuplicates<T>(this Edge<T> edge, IEqualityComparer<T>? comparer = null) =>
        new DistinctStage<T>((comparer ?? EqualityComparer<T>.Default).Equals).Connect(edge, "DropDuplicates");

    /// <summary>Ticks the first value, and then each that is at least a tolerance from the last one that it let through. NaN equals only NaN.</summary>
    public static Edge<T> DropDuplicates<T>(this Edge<T> edge, T tolerance)
        where T : INumber<T> =>
        new DistinctStage<T>((last, value) => T.IsNaN(last) == T.IsNaN(value) && !((last > value ? last - value : value - last) >= tolerance)).Connect(edge, "DropDuplicates");

    /// <summary>Ticks the values that are not NaN.</summary>
    public static Edge<T> DropNaNs<T>(this Edge<T> edge)
        where T : INumberBase<T> => edge.Keep(static value => !T.IsNaN(value), "DropNaNs");

    /// <summary>Holds values, and ticks them as one new array in any cycle in which a flag's current value is true.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="release">The flag.</param>
    /// <param name="releaseOnTick">Whether the flag must also have ticked in that cycle.</param>
    public static Edge<T[]> Gate<T>(this Edge<T> edge, Edge<bool> release, bool releaseOnTick = false) => new GateNode<T>(releaseOnTick).Connect(edge, release);

    private sealed class DistinctStage<T>(Func<T, T, bool> areEqual) : Stage<T, T>
    {
        private bool _hasLast;
        private T _last = default!;

        public override void Accept(T value)
        {
            if (!_hasLast || !areEqual(_last, value))
            {
                _hasLast = true;
                Pass(_last = value);
            }
        }
    }

    [Node(Name = "Sample")]
    private sealed partial class SampleNode<T>
    {
        [Passive]
        private partial Input<T> In { get; }

        public partial Input Trigger { get; }

        private partial Output<T> Out { get; }

        private void OnTick()
        {
            if (In.IsValid)
            {
                Out.Emit(In.Value);
            }
        }
    }

    [Node(Name = "Split")]
    private sealed partial class SplitNode<T>
    {
        private partial Input<T> In { get; }

        [Passive]
        private partial Input<bool> Flag { get; }

        private partial Output<T> WhenTrue { get; }

        private partial Output<T> WhenFalse { get; }

        private void OnTick()
        {
            if (Flag.IsValid)
            {
                (Flag.Value ? WhenTrue : WhenFalse).Emit(In.Value);
            }
        }
    }

    [Node(Name = "Gate")]
    private sealed partial class GateNode<T>(bool releaseOnTick)
    {
        private partial Input<T> In { get; }

        private partial Input<bool> Flag { get; }

        private partial Output<T[]> Out { get; }

        private Ring<T> Held => field ??= new(Engine);

        private void OnTick()
        {
            if (In.Ticked)
            {
                Held.Add(In.Value);
            }

            if (Held.Count > 0 && Flag.ValueOr(false) && (Flag.Ticked || !releaseOnTick))
            {
                Out.Emit(Held.RemoveAll());
            }
        }
    }
}
