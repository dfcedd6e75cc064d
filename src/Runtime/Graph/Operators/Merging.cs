namespace Tickwire.Graph;

/// <summary>Operators that make one edge of several, and single ticks of lists.</summary>
public static partial class Merging
{
    /// <summary>Ticks whichever edge ticks. If both do in one cycle, the second's value is lost; <see cref="Flatten"/> loses none.</summary>
    public static Edge<T> Merge<T>(this Edge<T> first, Edge<T> second) => new MergeNode<T>().Connect(first, second);

    /// <summary>Ticks a new array of the values that have ticked in the cycle, in the order in which they did.</summary>
    public static Edge<T[]> Collect<T>(this IEnumerable<Edge<T>> edges) => new CollectNode<T>().Connect(edges);

    /// <summary>Ticks every value of every edge, one in a cycle, in the order in which they ticked.</summary>
    public static Edge<T> Flatten<T>(this IEnumerable<Edge<T>> edges) => new FlattenNode<T>().Connect(edges);

    /// <summary>Ticks a list's items one in a cycle. The first is in the list's own, unless earlier ones are still waiting.</summary>
    public static Edge<T> Unroll<T>(this Edge<IReadOnlyList<T>> lists) => new UnrollNode<IReadOnlyList<T>, T>().Connect(lists);

    /// <inheritdoc cref="Unroll{T}(Edge{IReadOnlyList{T}})"/>
    public static Edge<T> Unroll<T>(this Edge<List<T>> lists) => new UnrollNode<List<T>, T>().Connect(lists);

    /// <inheritdoc cref="Unroll{T}(Edge{IReadOnlyList{T}})"/>
    public static Edge<T> Unroll<T>(this Edge<T[]> lists) => new UnrollNode<T[], T>().Connect(lists);

    /// <summary>Ticks the oldest value of a backlog, and comes back for the next in the next cycle.</summary>
    private static void EmitOldest<T>(Ring<T> backlog, Output<T> output, Alarm<bool> again, ref AlarmHandle pending)
    {
        if (backlog.Count > 0)
        {
            output.Emit(backlog.RemoveOldest());
        }

        if (backlog.Count > 0 && !again.IsPending(pending))
        {
            pending = again.Schedule(NanoSpan.Zero, true);
        }
    }

    [Node(Name = "Merge")]
    private sealed partial class MergeNode<T>
    {
        private partial Input<T> First { get; }

        private partial Input<T> Second { get; }

        private partial Output<T> Out { get; }

        private void OnTick() => Out.Emit(First.Ticked ? First.Value : Second.Value);
    }

    [Node(Name = "Collect")]
    private sealed partial class CollectNode<T>
    {
        private partial InputList<T> In { get; }

        private partial Output<T[]> Out { get; }

        private void OnTick()
        {
            var ticked = In.TickedKeys;
            var values = new T[ticked.Length];
            for (int place = 0; place < values.Length; place++)
            {
                values[place] = In[ticked[place]].Value;
            }

            Out.Emit(values);
        }
    }

    [Node(Name = "Flatten")]
    private sealed partial class FlattenNode<T>
    {
        private AlarmHandle _pending;

        private partial InputList<T> In { get; }

        private partial Alarm<bool> Again { get; }

        private partial Output<T> Out { get; }

        private Ring<T> Backlog => field ??= new(Engine);

        private void OnTick()
        {
            foreach (int index in In.TickedKeys)
            {
                Backlog.Add(In[index].Value);
            }

            Engine.ExcuseCycle(!In.Ticked);
            EmitOldest(Backlog, Out, Again, ref _pending);
        }
    }

    [Node(Name = "Unroll")]
    private sealed partial class UnrollNode<TList, T>
        where TList : IReadOnlyList<T>
    {
        private AlarmHandle _pending;

        private partial Input<TList> In { get; }

        private partial Alarm<bool> Again { get; }

        private partial Output<T> Out { get; }

        private Ring<T> Backlog => field ??= new(Engine);

        private void OnTick()
        {
            for (int index = 0, count = In.Ticked ? In.Value.Count : 0; index < count; index++)
            {
                Backlog.Add(In.Value[index]);
            }

            Engine.ExcuseCycle(!In.Ticked);
            EmitOldest(Backlog, Out, Again, ref _pending);
        }
    }
}
