namespace Tickwire.Graph;

/// <summary>Finds the nodes whose work anyone will see.</summary>
internal static class Pruning
{
    /// <summary>Gives the roots, and all that lies upstream of them, through feedback too.</summary>
    public static HashSet<GraphNode> FindNeeded(List<GraphNode> nodes)
    {
        var needed = nodes.Where(node => node.IsRoot).ToHashSet();
        for (var unvisited = new Stack<GraphNode>(needed); unvisited.TryPop(out var node);)
        {
            foreach (var producer in node.Producers.Append(node.FedBackFrom).OfType<GraphNode>().Where(needed.Add))
            {
                unvisited.Push(producer);
            }
        }

        return needed;
    }
}
