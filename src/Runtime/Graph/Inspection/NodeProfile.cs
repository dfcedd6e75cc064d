namespace Tickwire.Graph;

/// <summary>The work of one node. A node of a sub-graph stands for all its copies, and its time counts for the node around it too.</summary>
/// <param name="Name">The node's name.</param>
/// <param name="Count">How often it has run.</param>
/// <param name="Elapsed">How long that took. A push source's time is not measured.</param>
public sealed record NodeProfile(string Name, long Count, TimeSpan Elapsed);
