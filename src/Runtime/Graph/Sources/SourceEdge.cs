namespace Tickwire.Graph;

/// <summary>The edge of a source that can have several values for one cycle. As it is, they tick one in a cycle, and none is lost.</summary>
/// <remarks>A source has one mode. After <see cref="LastValue"/> or <see cref="Bursts"/>, only the edge that it gave may be read.</remarks>
/// <typeparam name="T">The values.</typeparam>
public sealed class SourceEdge<T> : Edge<T>
{
    internal SourceEdge(Feed<T> feed)
        : base(feed, "Out")
    {
    }

    /// <summary>Makes the source tick only the newest of the values that it has for a cycle.</summary>
    public Edge<T> LastValue() => ((Feed<T>)Producer).CollapseToLast();

    /// <summary>Makes the source tick all the values that it has for a cycle, as one new array.</summary>
    public Edge<T[]> Bursts() => ((Feed<T>)Producer).CollapseToBursts();
}
