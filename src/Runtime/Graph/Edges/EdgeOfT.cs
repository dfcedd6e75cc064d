using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A series of values in time, which ticks at most once in a cycle.</summary>
/// <typeparam name="T">The values. They pass by reference, so a reader must not change one.</typeparam>
public class Edge<T> : Edge
{
    internal T Latest = default!;

    internal Edge(GraphNode producer, string name)
        : base(producer, name)
    {
    }

    /// <summary>The past ticks, or null if no reader wants more than the last.</summary>
    internal TickBuffer<T>? Buffer { get; private set; }

    internal override string TypeLabel => TypeLabels.Of(typeof(T));

    /// <summary>Ticks on behalf of users' code, which may be calling at a wrong moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Emit(T value)
    {
        CheckProducerIsTicking();
        if (HasTicked)
        {
            throw TickedTwice();
        }

        Publish(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Publish(T value)
    {
        Latest = value;
        Stamp();
        if (HasMoreToDo)
        {
            Spread();
        }
    }

    internal void KeepHistory(HistoryDepth depth)
    {
        if (Buffer is null)
        {
            (Buffer, HasMoreToDo) = (new TickBuffer<T>(Engine), true);
            if (TickCount > 0)
            {
                Buffer.Add(LastTime, Latest);
            }
        }

        Buffer.Depth = Buffer.Depth.AtLeast(depth);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Spread()
    {
        Buffer?.Add(LastTime, Latest);
        WakeOthers();
    }

    private InvalidOperationException TickedTwice() => new($"The output '{OutputName}' has ticked in this cycle already. Emit a list and Unroll it, or use an alarm.");
}
