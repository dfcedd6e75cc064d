using System.Runtime.ExceptionServices;

namespace Tickwire.Graph;

/// <summary>The node of an <see cref="ISource{T}"/>: it pulls the replay, and then starts the task that pushes.</summary>
internal sealed class SourceFeed<T>(ISource<T> source, int capacity) : Feed<T>
{
    private IEnumerator<(NanoTime Time, T Value)>? _replay;
    private PushSource<T>? _live;
    private Exception? _error;
    private NanoTime _lastTime = NanoTime.MinValue;
    private T _next = default!;

    /// <summary>Whether values from before the start are left out, and not moved to it.</summary>
    public bool SkipsEarly { get; init; }

    public new SourceEdge<T> Connect(TickGraph graph, string name)
    {
        base.Connect(graph, name);
        return Edge;
    }

    public override NanoTime Fire()
    {
        if (_error is not null)
        {
            ExceptionDispatchInfo.Throw(_error);
        }

        Engine.NoteProgress();
        if (Collapses)
        {
            return FireAllAtThisTime();
        }

        Edge.Publish(_next);
        return Pull();
    }

    internal override void Release()
    {
        _live?.Abandon();
        _replay?.Dispose();
    }

    protected override void RunStart()
    {
        _replay = source.Replay(Now, EndTime)?.GetEnumerator();
        if (_replay is null && Engine.IsSimulation)
        {
            throw new InvalidOperationException("The source has only live values, which cannot be pushed into a simulation. Use RunAsync, or give them times with Curve.");
        }

        var first = _replay is null ? GoLive() : Pull();
        while (SkipsEarly && _lastTime < Now && first != NanoTime.MaxValue && _error is null)
        {
            first = Pull();
        }

        Schedule(first);
    }

    private NanoTime FireAllAtThisTime()
    {
        NanoTime next;
        int count = 0;
        do
        {
            Engine.CheckRoom(count++);
            Stage(_next);
        }
        while ((next = Pull()) == Now && _error is null);
        TickStaged();
        return next;
    }

    /// <summary>Reads one value ahead, and gives its time. A failure waits for a cycle of its own, so that the value before it is not lost.</summary>
    private NanoTime Pull()
    {
        try
        {
            if (!_replay!.MoveNext())
            {
                return GoLive();
            }

            (var time, _next) = _replay.Current;
            _lastTime = time >= _lastTime ? time : throw OutOfOrder(time);
            return NanoTime.Max(time, Engine.Now);
        }
        catch (Exception error)
        {
            _error = error;
            return Engine.Now;
        }
    }

    private NanoTime GoLive()
    {
        if (!Engine.IsSimulation && capacity > 0)
        {
            var (live, stopping) = (_live = new PushSource<T>(this, new PushGroup(Engine.Graph, capacity), hasTask: true), Stopping);
            _ = Task.Run(() => FeedAsync(live, stopping), CancellationToken.None);
        }

        return NanoTime.MaxValue;
    }

    private async Task FeedAsync(PushSource<T> live, CancellationToken stopping)
    {
        try
        {
            await source.RunAsync(live, stopping).ConfigureAwait(false);
            live.Complete();
        }
        catch (Exception error)
        {
            live.Complete(error is OperationCanceledException && stopping.IsCancellationRequested ? null : error);
        }
    }

    private InvalidDataException OutOfOrder(NanoTime time) => new($"Its values are out of order: one at {time} follows one at {_lastTime}.");
}
