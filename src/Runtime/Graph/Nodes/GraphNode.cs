using System.ComponentModel;

namespace Tickwire.Graph;

/// <summary>What a node knows of its run. The compiler derives each <see cref="NodeAttribute">[Node]</see> class from this.</summary>
public abstract partial class GraphNode
{
    /// <summary>What this instance is called in errors, diagrams and profiles, if not as the others of its class.</summary>
    public string? NodeName { get; init; }

    /// <summary>The time of the present cycle. In <c>OnStop</c> it is that of the last one.</summary>
    protected NanoTime Now => Connected.Now;

    /// <summary>The first instant of the run.</summary>
    protected NanoTime StartTime => Connected.StartTime;

    /// <summary>The last instant of the run, or <see cref="NanoTime.MaxValue"/>.</summary>
    protected NanoTime EndTime => Connected.EndTime;

    /// <summary>Whether the run is on the clock, and not simulating or replaying the past.</summary>
    protected bool IsLive => Connected.IsLive;

    /// <summary>Is cancelled when the run or the node's sub-graph begins to stop, for work that the node has started on other threads.</summary>
    protected CancellationToken Stopping => (Scope ?? Connected.Root).Stopping;

    /// <summary>In <c>OnStop</c>, the exception that ended the run, or null after a clean stop.</summary>
    protected Exception? Failure => Connected.Failure;

    private Engine Connected => Engine ?? throw new InvalidOperationException("The node is not connected yet. Do this in OnStart.");

    /// <summary>Ends the run, once the present cycle is complete.</summary>
    protected void StopGraph()
    {
        Connected.WasStoppedByNode = true;
        Engine.RequestStop();
    }

    /// <summary>Ends the sub-graph that the node is in, once the present cycle is complete. Outside one, it ends the run.</summary>
    protected void StopSubgraph()
    {
        if (Scope?.Subgraph is { } subgraph)
        {
            subgraph.IsStopping = true;
        }
        else
        {
            StopGraph();
        }
    }

    /// <summary>Calls <c>OnTick</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract void RunTick();

    /// <summary>Calls <c>OnStart</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void RunStart()
    {
    }

    /// <summary>Calls <c>OnStop</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void RunStop()
    {
    }
}
