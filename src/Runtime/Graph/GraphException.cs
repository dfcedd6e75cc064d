namespace Tickwire.Graph;

/// <summary>A graph is wired wrongly, or one of its nodes has failed. What the node threw is the inner exception.</summary>
public sealed class GraphException : Exception
{
    internal GraphException(string nodeName, string message)
        : base(message) => NodeName = nodeName;

    internal GraphException(string nodeName, NanoTime time, Exception cause)
        : base($"The node '{nodeName}' failed at {time}: {cause.Message}", cause) => (NodeName, Time) = (nodeName, time);

    /// <summary>The node at fault.</summary>
    public string NodeName { get; }

    /// <summary>The engine's time at the failure, or null for a fault in the wiring.</summary>
    public NanoTime? Time { get; }
}
