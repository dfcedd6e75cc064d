using System.Runtime.InteropServices;

namespace Tickwire.Graph;

/// <summary>Edges by key, which come and go during the run. The basket ticks when a member does, or when one is removed.</summary>
/// <typeparam name="TKey">The keys.</typeparam>
/// <typeparam name="T">The values.</typeparam>
public sealed class DynamicBasket<TKey, T> : Edge
    where TKey : notnull
{
    private readonly List<TKey> _added = [];
    private readonly List<TKey> _ticked = [];
    private readonly List<TKey> _removed = [];
    private readonly HashSet<TKey> _leaving = [];
    private readonly Action _dropRemoved;

    internal DynamicBasket(GraphNode producer, string name)
        : base(producer, name) => _dropRemoved = DropRemoved;

    /// <summary>The members. One that is removed stays to the end of its cycle.</summary>
    internal Dictionary<TKey, Edge<T>> Members { get; } = [];

    internal ReadOnlySpan<TKey> AddedKeys => InThisCycle(_added);

    internal ReadOnlySpan<TKey> TickedKeys => InThisCycle(_ticked);

    internal ReadOnlySpan<TKey> RemovedKeys => InThisCycle(_removed);

    internal override string TypeLabel => $"{TypeLabels.Of(typeof(T))} by {TypeLabels.Of(typeof(TKey))}";

    internal void Publish(TKey key, T value)
    {
        Tick();
        if (!Members.TryGetValue(key, out var member))
        {
            Engine.CheckRoom(Members.Count);
            Members.Add(key, member = new Edge<T>(Producer, OutputName));
            _added.Add(key);
        }
        else if (member.HasTicked || (_leaving.Count > 0 && _leaving.Contains(key)))
        {
            throw new InvalidOperationException($"The key '{ValueText.Of(key)}' of the output '{OutputName}' has {(member.HasTicked ? "ticked" : "been removed")} in this cycle already.");
        }

        _ticked.Add(key);
        member.Publish(value);
    }

    internal bool Remove(TKey key)
    {
        if (!Members.ContainsKey(key) || !_leaving.Add(key))
        {
            return false;
        }

        Tick();
        _removed.Add(key);
        if (_removed.Count == 1)
        {
            Engine.AfterCycle(_dropRemoved);
        }

        return true;
    }

    private ReadOnlySpan<TKey> InThisCycle(List<TKey> keys) => HasTicked ? CollectionsMarshal.AsSpan(keys) : default;

    private void Tick()
    {
        if (!HasTicked)
        {
            _added.Clear();
            _ticked.Clear();
            _removed.Clear();
            Stamp();
            WakeOthers();
        }
    }

    private void DropRemoved()
    {
        foreach (var key in _removed)
        {
            Members.Remove(key);
            _leaving.Remove(key);
        }
    }
}
