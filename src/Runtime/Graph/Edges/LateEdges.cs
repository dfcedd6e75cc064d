namespace Tickwire.Graph;

/// <summary>Edges that are used before it is said where their ticks come from.</summary>
public static class LateEdges
{
    /// <summary>Makes an edge to use now and bind later. It cannot close a loop.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="name">Its name in errors and diagrams.</param>
    public static DelayedEdge<T> Delayed<T>(this TickGraph graph, string? name = null) => DelayedEdge<T>.Create(graph, name ?? $"Delayed<{TypeLabels.Of(typeof(T))}>");

    /// <summary>Makes an edge that closes a loop, by repeating the edge that it is bound to one cycle later.</summary>
    /// <inheritdoc cref="Delayed"/>
    public static FeedbackEdge<T> Feedback<T>(this TickGraph graph, string? name = null) => FeedbackEdge<T>.Create(graph, name ?? $"Feedback<{TypeLabels.Of(typeof(T))}>");

    /// <summary>Tells whether an edge is another, or comes from it within a cycle, as wired so far. Binding the other to it would then need a feedback.</summary>
    public static bool DependsOn(this Edge edge, Edge other)
    {
        ArgumentNullException.ThrowIfNull(edge);
        HashSet<Edge> upstream = [edge];
        for (var unvisited = new Stack<Edge>(upstream); !upstream.Contains(other) && unvisited.TryPop(out var next);)
        {
            foreach (var reader in next.Producer.Readers.Where(reader => upstream.Add(reader.Edge)))
            {
                unvisited.Push(reader.Edge);
            }
        }

        return upstream.Contains(other);
    }
}
