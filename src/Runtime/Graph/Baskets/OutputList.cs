namespace Tickwire.Graph;

/// <summary>A node's output of a list of edges. <c>Connect</c> takes their number.</summary>
/// <typeparam name="T">The values.</typeparam>
public sealed class OutputList<T>
{
    private readonly Edge<T>[] _edges;

    internal OutputList(Edge<T>[] edges) => _edges = edges;

    /// <summary>The number of members.</summary>
    public int Count => _edges.Length;

    /// <summary>Gives a member.</summary>
    public Output<T> this[int index] => new(_edges[index]);
}
