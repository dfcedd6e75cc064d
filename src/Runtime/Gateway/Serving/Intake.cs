using Microsoft.AspNetCore.Http;

namespace Tickwire.Gateway;

/// <summary>The one queue from the web into the graph. A send enters it whole or not at all, and a read waits for the sends before it.</summary>
internal sealed partial class Intake
{
    private readonly Lock _gate = new();
    private readonly Queue<TaskCompletionSource> _barriers = new();
    private readonly TaskCompletionSource _end = new();
    private readonly GatewayLimits _limits;
    private readonly PushGroup _group;
    private readonly PushSource<Step> _source;

    /// <summary>The last barrier, while no send has come after it. Readers share it, so there are never more barriers than sends.</summary>
    private TaskCompletionSource? _lastBarrier;
    private volatile bool _isSettled = true;
    private int _queued;

    public Intake(TickGraph graph, GatewayWiring wiring, IEnumerable<GatewayChannel> sendable, GatewayLimits limits)
    {
        // The limit is on what the steps cost, and is kept here.
        (_limits, _group) = (limits, graph.PushGroup(int.MaxValue));
        _source = _group.AddSource<Step>();
        _source.Edge.Named("Web").ForEach(Finish);
        foreach (var (lane, ticks) in new Dispatcher().Connect(_source.Edge, sendable.SelectMany(channel => channel.Lanes)))
        {
            wiring.AddSetter(lane, ticks, $"Send[{lane.Channel.Name}]");
        }
    }

    /// <summary>Whether every send has been through the graph.</summary>
    public bool IsSettled => _isSettled;

    public int Queued => Volatile.Read(ref _queued);

    public bool HasEnded => _end.Task.IsCompleted;

    public static Refusal Stopping() => Refusal.Unavailable("The gateway is stopping");

    /// <summary>Queues ticks. Those of one lane tick in order, and those of different lanes side by side.</summary>
    /// <exception cref="Refusal">The queue is full, or the graph has stopped.</exception>
    public void Send(IEnumerable<IEnumerable<Tick>> ticksByLane)
    {
        Step[] steps = [.. ticksByLane.SelectMany(ticks => ticks.Index()).GroupBy(pair => pair.Index, pair => pair.Item).Select(cycle => new Step([.. cycle], cycle.Sum(tick => tick.Cost)))];
        int cost = steps.Sum(step => step.Cost);
        lock (_gate)
        {
            if (Queued > 0 && Queued + cost > _limits.MaxQueuedRecords)
            {
                throw new Refusal(StatusCodes.Status429TooManyRequests, $"The graph is behind by the limit of {_limits.MaxQueuedRecords} records, which is {nameof(GatewayLimits.MaxQueuedRecords)}");
            }

            // In a batch, the source cannot close between two steps.
            _group.Batch(() =>
            {
                if (!Array.TrueForAll(steps, _source.TryPush))
                {
                    throw Stopping();
                }

                Interlocked.Add(ref _queued, cost);
            });
            (_lastBarrier, _isSettled) = (null, false);
        }
    }

    /// <summary>Reads something once every send so far has had all its effects. If that means waiting, the read runs on the graph's thread.</summary>
    /// <exception cref="Refusal">The graph is too busy.</exception>
    public ValueTask<T> AfterSendsAsync<T>(Func<T> read, CancellationToken cancellation) => _isSettled ? new(read()) : new(AtBarrierAsync(read, cancellation));

    /// <summary>Makes a trip through the graph, behind every send so far.</summary>
    /// <exception cref="Refusal">The graph is too busy, or has stopped.</exception>
    public async Task PassAsync(CancellationToken cancellation)
    {
        if (await AtBarrierAsync(() => HasEnded, cancellation))
        {
            throw Stopping();
        }
    }

    /// <summary>Frees those who wait, once the run has ended.</summary>
    public void End()
    {
        _end.SetResult();
        while (TakeBarrier() is { } barrier)
        {
            barrier.SetResult();
        }
    }

    private async Task<T> AtBarrierAsync<T>(Func<T> read, CancellationToken cancellation)
    {
        const TaskContinuationOptions OnlyTheReadInline = TaskContinuationOptions.ExecuteSynchronously | TaskContinuationOptions.RunContinuationsAsynchronously;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(_limits.BusyTimeout);
        try
        {
            return await AddBarrier().ContinueWith(_ => read(), patience.Token, OnlyTheReadInline, TaskScheduler.Default);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Refusal.Unavailable($"The graph has not answered within {_limits.BusyTimeout}, which is {nameof(GatewayLimits.BusyTimeout)}");
        }
    }

    private Task AddBarrier()
    {
        lock (_gate)
        {
            if (_lastBarrier is null && _source.TryPush(new Step([], Cost: 0)))
            {
                _barriers.Enqueue(_lastBarrier = new TaskCompletionSource());
            }

            return (_lastBarrier ?? _end).Task;
        }
    }

    private TaskCompletionSource? TakeBarrier()
    {
        lock (_gate)
        {
            if (_barriers.TryDequeue(out var barrier) && barrier == _lastBarrier)
            {
                (_lastBarrier, _isSettled) = (null, true);
            }

            return barrier;
        }
    }

    private void Finish(Step step)
    {
        Interlocked.Add(ref _queued, -step.Cost);
        if (step.Ticks.Length == 0)
        {
            TakeBarrier()!.SetResult();
        }
    }

    /// <summary>What ticks in one cycle. One without ticks is a barrier: the graph takes it only when the feedback of those before it has run out.</summary>
    private sealed record Step(Tick[] Ticks, int Cost);

    [Node(Name = "Send")]
    private sealed partial class Dispatcher
    {
        private partial Input<Step> In { get; }

        private partial OutputMap<Lane, Tick> Out { get; }

        private void OnTick()
        {
            foreach (var tick in In.Value.Ticks)
            {
                Out[tick.Lane].Emit(tick);
            }
        }
    }
}
