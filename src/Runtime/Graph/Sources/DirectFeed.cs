namespace Tickwire.Graph;

/// <summary>The node of a push source that users hold themselves.</summary>
internal sealed class DirectFeed<T> : Feed<T>
{
    public PushSource<T> Queue { get; private set; } = null!;

    /// <summary>A subscription that pushes to it, and so can never serve a simulation.</summary>
    public IDisposable? Subscription { get; set; }

    /// <summary>Pruned, its queue would fill and block its producers for ever.</summary>
    internal override bool IsRoot => true;

    public static DirectFeed<T> Create(TickGraph graph, PushGroup group, string name)
    {
        var feed = new DirectFeed<T>();
        feed.Connect(graph, name);
        feed.Queue = new PushSource<T>(feed, group, hasTask: false);
        return feed;
    }

    public override NanoTime Fire() => NanoTime.MaxValue;

    internal override void Release()
    {
        Queue.Abandon();
        Subscription?.Dispose();
    }

    protected override void RunStart()
    {
        if (Engine.IsSimulation && (Queue.HasValues || Subscription is not null))
        {
            throw PushedIntoSimulation();
        }
    }
}
