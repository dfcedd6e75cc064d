namespace Tickwire.Graph;

/// <summary>A node's input that takes an edge of any type, and does not see its values: a trigger.</summary>
public readonly struct Input
{
    private readonly Edge _edge;
    private readonly Reader _reader;

    internal Input(Reader reader) => (_edge, _reader) = (reader.Edge, reader);

    /// <summary>Whether it has ticked in this cycle.</summary>
    public bool Ticked => _edge.HasTicked;

    /// <summary>Whether it has ever ticked.</summary>
    public bool IsValid => _edge.TickCount > 0;

    /// <summary>How often it has ticked.</summary>
    public long TickCount => _edge.TickCount;

    /// <summary>When it last ticked.</summary>
    /// <exception cref="InvalidOperationException">It is not valid.</exception>
    public NanoTime Time => IsValid ? _edge.LastTime : throw _reader.NotValid();

    /// <summary>Keeps its ticks from running the node. It stays current.</summary>
    public void MakePassive() => _reader.SetActive(false);

    /// <summary>Lets its ticks run the node.</summary>
    public void MakeActive() => _reader.SetActive(true);
}
