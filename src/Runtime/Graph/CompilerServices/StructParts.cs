using System.ComponentModel;
using Tickwire.Graph;

namespace Tickwire.CompilerServices;

/// <summary>The edges that a struct is being made from, by the places of their fields.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StructParts
{
    private readonly Edge?[] _edges;
    private readonly int _required;
    private readonly bool _onlyTicked;
    private int _knownValid;

    internal StructParts(Edge?[] edges, int required, bool onlyTicked) => (_edges, _required, _onlyTicked) = (edges, required, onlyTicked);

    internal bool HasRequired
    {
        get
        {
            while (_knownValid < _required && _edges[_knownValid]!.TickCount > 0)
            {
                _knownValid++;
            }

            return _knownValid == _required;
        }
    }

    /// <summary>Tells whether a field is to be set.</summary>
    public bool Has(int field) => _edges[field] is { } edge && (_onlyTicked ? edge.HasTicked : edge.TickCount > 0);

    /// <summary>Gives a field's current value.</summary>
    public T Get<T>(int field) => ((Edge<T>)_edges[field]!).Latest;

    internal bool IsRequired(int field) => field < _required;
}
