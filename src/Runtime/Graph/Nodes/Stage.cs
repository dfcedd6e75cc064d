using System.Runtime.CompilerServices;
using Tickwire.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A node that takes the values of one edge one by one. A chain of these is fused: each calls the next, and no edge ticks between them.</summary>
internal abstract class Stage : GraphNode
{
    public virtual bool IsFusedToNext => false;

    /// <summary>Hands its results straight to the one stage that reads them.</summary>
    public virtual void FuseTo(Stage next) => throw new InvalidOperationException("A sink has no results.");
}

/// <inheritdoc/>
internal abstract class Stage<T> : Stage
{
    public Edge<T> Source { get; set; } = null!;

    public abstract void Accept(T value);

    public void Connect(Edge<T> source, string name) => Wire(source, name).Finish();

    protected NodeWiring Wire(Edge<T> source, string name)
    {
        var wiring = new NodeWiring(this, name);
        wiring.Input("In", Source = source, isPassive: false);
        return wiring;
    }

    protected sealed override void RunTick() => Accept(Source.Latest);
}

/// <summary>A stage with an output.</summary>
internal abstract class Stage<T, TResult> : Stage<T>
{
    private Stage<TResult>? _next;

    public Edge<TResult> Result { get; set; } = null!;

    public sealed override bool IsFusedToNext => _next is not null;

    public sealed override void FuseTo(Stage next) => _next = (Stage<TResult>)next;

    public new Edge<TResult> Connect(Edge<T> source, string name)
    {
        var wiring = Wire(source, name);
        wiring.Output("Out", out Edge<TResult> result);
        wiring.Finish();
        return Result = result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Pass(TResult result)
    {
        if (_next is { } next)
        {
            Engine.Running = next.Id;
            next.Accept(result);
        }
        else
        {
            Result.Publish(result);
        }
    }
}
