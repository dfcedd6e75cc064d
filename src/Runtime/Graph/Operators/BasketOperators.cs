namespace Tickwire.Graph;

/// <summary>Operators on lists and dictionaries of edges.</summary>
public static partial class BasketOperators
{
    /// <summary>Ticks the member that a key's current value names. An unknown key selects none.</summary>
    /// <param name="edges">The members.</param>
    /// <param name="key">The key.</param>
    /// <param name="tickOnKey">Whether a tick of the key also ticks its member's current value.</param>
    public static Edge<T> Multiplex<TKey, T>(this IReadOnlyDictionary<TKey, Edge<T>> edges, Edge<TKey> key, bool tickOnKey = false)
        where TKey : notnull => new MultiplexNode<TKey, T>(tickOnKey).Connect(edges, key);

    /// <summary>Sends each value to the member that a key's current value names. Without such a member, it is dropped.</summary>
    public static IReadOnlyDictionary<TKey, Edge<T>> Demultiplex<TKey, T>(this Edge<T> edge, Edge<TKey> key, IEnumerable<TKey> keys)
        where TKey : notnull => new DemultiplexNode<TKey, T>().Connect(edge, key, keys);

    /// <summary>On each tick of a trigger, ticks the current value of each member that is valid.</summary>
    public static IReadOnlyList<Edge<T>> Sample<T>(this IEnumerable<Edge<T>> edges, Edge trigger) => [.. edges.Select(edge => edge.Sample(trigger))];

    /// <inheritdoc cref="Sample{T}(IEnumerable{Edge{T}}, Edge)"/>
    public static IReadOnlyDictionary<TKey, Edge<T>> Sample<TKey, T>(this IReadOnlyDictionary<TKey, Edge<T>> edges, Edge trigger)
        where TKey : notnull => ByKey(edges, members => members.Sample(trigger));

    /// <summary>Makes members that tick close in time tick together. A member's tick opens a window, which closes once all have ticked in it.</summary>
    /// <param name="edges">The members.</param>
    /// <param name="threshold">How long a window stays open at most.</param>
    /// <param name="outputIncomplete">Whether a window that times out ticks the members that it has.</param>
    /// <param name="trigger">An edge that alone opens windows, or null.</param>
    public static IReadOnlyList<Edge<T>> Sync<T>(this IEnumerable<Edge<T>> edges, NanoSpan threshold, bool outputIncomplete = true, Edge? trigger = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threshold, NanoSpan.Zero);
        Edge<T>[] members = [.. edges];
        return members.Length == 0 ? [] : new SyncNode<T>(threshold, outputIncomplete, trigger is not null).Connect(members, trigger ?? TickGraph.Of(members[0]).Never<bool>(), members.Length);
    }

    /// <inheritdoc cref="Sync{T}(IEnumerable{Edge{T}}, NanoSpan, bool, Edge)"/>
    public static IReadOnlyDictionary<TKey, Edge<T>> Sync<TKey, T>(this IReadOnlyDictionary<TKey, Edge<T>> edges, NanoSpan threshold, bool outputIncomplete = true, Edge? trigger = null)
        where TKey : notnull => ByKey(edges, members => members.Sync(threshold, outputIncomplete, trigger));

    private static Dictionary<TKey, Edge<T>> ByKey<TKey, T>(IReadOnlyDictionary<TKey, Edge<T>> edges, Func<IEnumerable<Edge<T>>, IReadOnlyList<Edge<T>>> apply)
        where TKey : notnull => edges.Keys.Zip(apply(edges.Values)).ToDictionary();

    [Node(Name = "Multiplex")]
    private sealed partial class MultiplexNode<TKey, T>(bool tickOnKey)
        where TKey : notnull
    {
        private Input<T>? _chosen;

        [Passive]
        private partial InputMap<TKey, T> In { get; }

        private partial Input<TKey> Key { get; }

        private partial Output<T> Out { get; }

        private void OnTick()
        {
            if (Key.Ticked)
            {
                _chosen?.MakePassive();
                _chosen = In.TryGet(Key.Value, out var member) ? member : null;
                _chosen?.MakeActive();
            }

            if (_chosen is { } chosen && (chosen.Ticked || (tickOnKey && Key.Ticked && chosen.IsValid)))
            {
                Out.Emit(chosen.Value);
            }
        }
    }

    [Node(Name = "Demultiplex")]
    private sealed partial class DemultiplexNode<TKey, T>
        where TKey : notnull
    {
        private partial Input<T> In { get; }

        [Passive]
        private partial Input<TKey> Key { get; }

        private partial OutputMap<TKey, T> Out { get; }

        private void OnTick()
        {
            if (Key.IsValid && Out.TryGet(Key.Value, out var member))
            {
                member.Emit(In.Value);
            }
        }
    }

    [Node(Name = "Sync")]
    private sealed partial class SyncNode<T>(NanoSpan threshold, bool outputIncomplete, bool hasTrigger)
    {
        private readonly List<int> _marked = [];
        private readonly HashSet<int> _isMarked = [];
        private AlarmHandle _window;

        private partial InputList<T> In { get; }

        public partial Input Trigger { get; }

        private partial Alarm<bool> Timeout { get; }

        private partial OutputList<T> Out { get; }

        private void OnTick()
        {
            // In the cycle of a timeout this opens a window too, which takes that cycle's ticks and is closed at once.
            if (!Timeout.IsPending(_window) && (!hasTrigger || Trigger.Ticked))
            {
                _window = Timeout.Schedule(threshold, true);
            }

            foreach (int index in Timeout.IsPending(_window) ? In.TickedKeys : [])
            {
                if (_isMarked.Add(index))
                {
                    _marked.Add(index);
                }
            }

            if (_marked.Count == In.Count || Timeout.Ticked)
            {
                Close(emits: _marked.Count == In.Count || outputIncomplete);
            }
        }

        private void Close(bool emits)
        {
            _marked.Sort();
            foreach (int index in _marked)
            {
                _isMarked.Remove(index);
                if (emits)
                {
                    Out[index].Emit(In[index].Value);
                }
            }

            _marked.Clear();
            Timeout.Cancel(_window);
        }
    }
}
