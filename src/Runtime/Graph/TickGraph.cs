namespace Tickwire.Graph;

/// <summary>A graph of nodes and edges. Build it from its sources, on one thread, and then run it once.</summary>
public sealed class TickGraph
{
    private int _hasRun;

    /// <summary>Makes an empty graph.</summary>
    /// <param name="options">Its settings and limits.</param>
    public TickGraph(GraphOptions? options = null) => Engine = new Engine(this, options ?? new GraphOptions());

    internal Engine Engine { get; }

    /// <summary>Gives the graph that an edge is in, for an operator that needs a source.</summary>
    public static TickGraph Of(Edge edge)
    {
        ArgumentNullException.ThrowIfNull(edge);
        return edge.Engine.Graph;
    }

    /// <summary>Runs on simulated time, on the calling thread, until the end or until nothing is scheduled.</summary>
    /// <param name="start">The first instant of the run.</param>
    /// <param name="end">The last instant of the run, or null for none.</param>
    /// <param name="cancellationToken">Stops the run after the current cycle. It then returns normally.</param>
    /// <exception cref="GraphException">The graph is wired wrongly, or a node has failed.</exception>
    public void Simulate(NanoTime start, NanoTime? end = null, CancellationToken cancellationToken = default)
    {
        Claim(start, end);
        Engine.Run(start, end, live: null, cancellationToken);
    }

    /// <summary>Runs on the clock, on a thread of its own. A start in the past is simulated up to the present first.</summary>
    /// <param name="start">The first instant of the run, or null for now.</param>
    /// <param name="end">The last instant of the run. Without one, the run lasts while anything can still tick.</param>
    /// <param name="cancellationToken">Stops the run, once the values that were pushed have been delivered. The task then succeeds.</param>
    /// <returns>A task that ends when every node has stopped, and holds the <see cref="GraphException"/> of a failure.</returns>
    public Task RunAsync(NanoTime? start = null, NanoTime? end = null, CancellationToken cancellationToken = default)
    {
        var live = new LiveRun(Engine, startsNow: start is null);
        var first = start ?? NanoTime.Min(live.Clock, end ?? NanoTime.MaxValue);
        Claim(first, end);

        // The caller's continuation must not take over the graph's thread.
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(Run) { Name = "Tickwire graph", IsBackground = true }.Start();
        return done.Task;

        void Run()
        {
            try
            {
                Engine.Run(first, end, live, cancellationToken);
                done.SetResult();
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        }
    }

    /// <summary>Gives how often each node has run so far, and for how long. Any thread may call this, during the run or after it.</summary>
    /// <exception cref="InvalidOperationException"><see cref="GraphOptions.Profile"/> is off.</exception>
    public IReadOnlyList<NodeProfile> GetProfile() =>
        Engine.Profiler?.Snapshot() ?? throw new InvalidOperationException($"The graph was made without {nameof(GraphOptions)}.{nameof(GraphOptions.Profile)}.");

    /// <summary>Draws the nodes that will run, as a Mermaid flowchart.</summary>
    public string ToMermaid() => new Diagram(Engine.Root).ToMermaid();

    /// <summary>Draws the nodes that will run, in Graphviz's DOT.</summary>
    public string ToDot() => new Diagram(Engine.Root).ToDot();

    private void Claim(NanoTime start, NanoTime? end)
    {
        if (end < start)
        {
            throw new ArgumentOutOfRangeException(nameof(end), $"The end, {end}, is before the start, {start}.");
        }

        if (Interlocked.Exchange(ref _hasRun, 1) != 0)
        {
            throw new InvalidOperationException("A graph runs once. Build another for the next run.");
        }

        Engine.Building = null;
    }
}
