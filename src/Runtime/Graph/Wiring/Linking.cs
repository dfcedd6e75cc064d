namespace Tickwire.Graph;

/// <summary>Gives ranked nodes their places in the run queue, and tells each edge whom it wakes.</summary>
internal static class Linking
{
    /// <summary>Fused stages call each other, so this bounds the stack.</summary>
    private const int LongestFusion = 32;

    public static void Link(Scope scope, List<GraphNode> ranked, bool canFuse)
    {
        // A fused chain runs in the place of its last stage, so that edges tick in the same order as without fusing.
        var chains = canFuse ? Fuse(ranked) : [];
        var queue = new List<GraphNode>();
        foreach (var node in ranked.Where(node => node is not (SourceNode or Stage { IsFusedToNext: true })))
        {
            var first = chains.TryGetValue(node, out var chain) ? chain.First : node;
            node.Position = first.Position = queue.Count;
            queue.Add(first);
        }

        foreach (var reader in queue.SelectMany(node => node.Readers))
        {
            reader.Attach();
        }

        scope.Queue.Fill([.. queue.Select(node => node.Timing?.Wrap(node) ?? node)]);
    }

    /// <summary>Joins each stage to the next, where nothing else reads the edge between them.</summary>
    /// <returns>For each stage that has one fused before it, the first of its chain.</returns>
    private static Dictionary<GraphNode, (GraphNode First, int Length)> Fuse(List<GraphNode> ranked)
    {
        var chains = new Dictionary<GraphNode, (GraphNode First, int Length)>();
        var kept = ranked.ToHashSet();
        foreach (var stage in ranked.OfType<Stage>())
        {
            var (first, length) = chains.GetValueOrDefault(stage, (stage, 1));
            if (length < LongestFusion && stage.Consumers.Where(kept.Contains).Take(2).ToList() is [Stage next])
            {
                stage.FuseTo(next);
                chains[next] = (first, length + 1);
            }
        }

        return chains;
    }
}
