namespace Tickwire.Graph;

/// <summary>Is told of its members' ticks.</summary>
internal interface IBasket
{
    void NoteTick(int index);
}

/// <summary>A node's input of several edges, whose keys are fixed when the graph is built.</summary>
/// <typeparam name="TKey">What names a member.</typeparam>
/// <typeparam name="T">The values.</typeparam>
public abstract class InputBasket<TKey, T> : IBasket
{
    private readonly TKey[] _keys;
    private readonly TKey[] _ticked;
    private readonly Input<T>[] _members;
    private readonly GraphNode _node;
    private long _lastCycle = -1;
    private int _tickedCount;
    private int _knownValid;

    private protected InputBasket(GraphNode node, TKey[] keys) => (_node, _keys, _ticked, _members) = (node, keys, new TKey[keys.Length], new Input<T>[keys.Length]);

    /// <summary>The number of members.</summary>
    public int Count => _keys.Length;

    /// <summary>The members' keys, in the order they were given.</summary>
    public ReadOnlySpan<TKey> Keys => _keys;

    /// <summary>Whether any member has ticked in this cycle.</summary>
    public bool Ticked => _lastCycle == _node.Engine.Cycle;

    /// <summary>The members that have ticked in this cycle, in the order in which they did.</summary>
    public ReadOnlySpan<TKey> TickedKeys => _ticked.AsSpan(0, Ticked ? _tickedCount : 0);

    /// <summary>Whether every member has ticked at some time.</summary>
    public bool IsValid
    {
        get
        {
            // A member stays valid, so none is looked at twice after that.
            while (_knownValid < _members.Length && _members[_knownValid].IsValid)
            {
                _knownValid++;
            }

            return _knownValid == _members.Length;
        }
    }

    internal Span<Input<T>> Members => _members;

    /// <summary>Keeps every member's ticks from running the node.</summary>
    public void MakePassive() => Array.ForEach(_members, static member => member.MakePassive());

    /// <summary>Lets every member's ticks run the node.</summary>
    public void MakeActive() => Array.ForEach(_members, static member => member.MakeActive());

    void IBasket.NoteTick(int index)
    {
        if (!Ticked)
        {
            (_lastCycle, _tickedCount) = (_node.Engine.Cycle, 0);
        }

        _ticked[_tickedCount++] = _keys[index];
    }
}
