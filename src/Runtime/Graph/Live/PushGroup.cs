namespace Tickwire.Graph;

/// <summary>Push sources that share one bounded queue, so that their values tick in the order they were pushed, across all of them.</summary>
public sealed class PushGroup
{
    /// <summary>The capacity of a queue into or out of a graph, unless another is given.</summary>
    public const int DefaultCapacity = 65_536;

    private readonly Queue<(IPushed Source, bool StartsBatch)> _order = new();
    private readonly TickGraph _graph;
    private int _capacity;
    private TaskCompletionSource? _room;
    private bool _isInBatch;
    private bool _nextStartsBatch;

    internal PushGroup(TickGraph graph, int capacity)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        (_graph, _capacity) = (graph, capacity);
    }

    internal Inbox Inbox => _graph.Engine.Inbox;

    internal bool IsFull => _order.Count >= _capacity && !_isInBatch;

    /// <summary>Ends when a full queue has room again, or one of its sources has closed. The inbox is locked.</summary>
    internal Task Room => (_room ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    /// <summary>Adds a source to the graph, in this group.</summary>
    /// <typeparam name="T">Its values.</typeparam>
    public PushSource<T> AddSource<T>() => DirectFeed<T>.Create(_graph, this, "PushSource").Queue;

    /// <summary>Hands over several values at once, so that the first value of each source ticks in the same cycle.</summary>
    /// <remarks>This waits until the queue has room, and then takes the whole batch, even past the capacity.</remarks>
    /// <param name="push">Pushes to sources of this group, and does nothing slow: the graph cannot take values meanwhile.</param>
    /// <param name="cancellationToken">Ends the wait for room.</param>
    public void Batch(Action push, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(push);
        while (TryBatch(push) is { } room)
        {
            Wait(room, cancellationToken);
        }
    }

    /// <summary>Notes a source's next value. The inbox is locked.</summary>
    /// <returns>Whether the engine must be signalled.</returns>
    internal bool Enqueue(IPushed source)
    {
        _order.Enqueue((source, _nextStartsBatch));
        _nextStartsBatch = false;
        if (_order.Count == 1)
        {
            Inbox.Post(this);
        }

        return _order.Count == 1;
    }

    /// <summary>Takes values in order, up to the first that must wait for another cycle. The inbox is locked.</summary>
    /// <returns>Whether any are left.</returns>
    internal bool TakeInto(List<IPushed> taken)
    {
        // A batch would be split if it began in a cycle where one of its sources has no room left.
        for (bool isAnyFull = false; _order.TryPeek(out var next) && !(next.StartsBatch && isAnyFull) && next.Source.TryTake(taken);)
        {
            isAnyFull |= !_order.Dequeue().Source.Collapses;
        }

        // Waking producers for every free place would cost a thread switch a value.
        if (_order.Count <= _capacity / 2)
        {
            WakeProducers();
        }

        return _order.Count > 0;
    }

    /// <summary>Lets in the value that a producer is waiting with, however long the backlog takes. The inbox is locked.</summary>
    internal void AdmitOneMore()
    {
        _capacity = int.CreateSaturating(_capacity + 1L);
        WakeProducers();
    }

    internal void WakeProducers()
    {
        _room?.SetResult();
        _room = null;
    }

    internal void Wait(Task room, CancellationToken cancellation)
    {
        if (Inbox.IsOnGraphThread || Inbox.Gate.IsHeldByCurrentThread)
        {
            throw new InvalidOperationException(
                $"The push queue is at its capacity of {_capacity}, and cannot be waited for on the graph's own thread or in another group's batch. Use TryPush, or a Feedback edge.");
        }

        room.Wait(cancellation);
    }

    private Task? TryBatch(Action push)
    {
        lock (Inbox.Gate)
        {
            if (IsFull && Inbox.HasOpenSources)
            {
                return Room;
            }

            bool wasInBatch = _isInBatch;
            try
            {
                (_isInBatch, _nextStartsBatch) = (true, _nextStartsBatch || !wasInBatch);
                push();
                return null;
            }
            finally
            {
                (_isInBatch, _nextStartsBatch) = (wasInBatch, _nextStartsBatch && wasInBatch);
            }
        }
    }
}
