namespace Tickwire.Graph;

/// <summary>A node's input of a list of edges, whose keys are their positions.</summary>
/// <typeparam name="T">The values.</typeparam>
public sealed class InputList<T> : InputBasket<int, T>
{
    internal InputList(GraphNode node, int count)
        : base(node, [.. Enumerable.Range(0, count)])
    {
    }

    /// <summary>Gives a member.</summary>
    public Input<T> this[int index] => Members[index];
}
