namespace Tickwire.Graph;

/// <summary>Orders nodes by their longest path from a source, and refuses wiring that has no such order. Nothing here recurses, since a chain can be long.</summary>
internal static class Ranking
{
    private const int LongestPathShown = 40;

    /// <exception cref="GraphException">An edge is unbound, or a loop has no feedback.</exception>
    public static List<GraphNode> Sort(List<GraphNode> nodes)
    {
        if (nodes.Find(node => node is ILateBound { IsBound: false }) is { } unbound)
        {
            var path = Walk(unbound, node => node.Consumers.FirstOrDefault());
            throw new GraphException(unbound.Path, $"The edge '{unbound.Path}' is never bound: {Describe(path)}. Call Bind on it before the run.");
        }

        var waitingFor = nodes.ToDictionary(node => node, node => node.Producers.Count());
        var sorted = nodes.FindAll(node => waitingFor[node] == 0);
        for (int rankStart = 0, rankEnd; (rankEnd = sorted.Count) > rankStart; rankStart = rankEnd)
        {
            for (int index = rankStart; index < rankEnd; index++)
            {
                sorted.AddRange(sorted[index].Consumers.Where(consumer => --waitingFor[consumer] == 0));
            }

            sorted.Sort(rankEnd, sorted.Count - rankEnd, ByAge);
        }

        return sorted.Count == nodes.Count ? sorted : throw Loop(nodes.Find(node => waitingFor[node] > 0)!, node => waitingFor[node] > 0);
    }

    private static Comparer<GraphNode> ByAge { get; } = Comparer<GraphNode>.Create((left, right) => left.Id.CompareTo(right.Id));

    /// <summary>Finds a loop by walking upstream among the nodes that could not be ranked, each of which has such a producer.</summary>
    private static GraphException Loop(GraphNode unranked, Func<GraphNode, bool> isUnranked)
    {
        var upstream = Walk(unranked, node => node.Producers.First(isUnranked));
        var loop = upstream[upstream.IndexOf(upstream[^1])..];
        loop.Reverse();
        return new GraphException(loop[0].Path, $"The graph has a loop without a feedback: {Describe(loop)}. Close it with a Feedback edge, which delivers in the next cycle.");
    }

    /// <summary>Follows steps until there is none, or until a node comes for the second time.</summary>
    private static List<GraphNode> Walk(GraphNode first, Func<GraphNode, GraphNode?> step)
    {
        List<GraphNode> path = [first];
        var seen = new HashSet<GraphNode>();
        while (seen.Add(path[^1]) && step(path[^1]) is { } next)
        {
            path.Add(next);
        }

        return path;
    }

    private static string Describe(List<GraphNode> path)
    {
        var names = path.Select(node => node.Name);
        return string.Join(" -> ", path.Count <= LongestPathShown ? names : [.. names.Take(LongestPathShown / 2), "...", .. names.TakeLast(LongestPathShown / 2)]);
    }
}
