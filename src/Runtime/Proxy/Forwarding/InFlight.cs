namespace Tickwire.Proxy;

/// <summary>A request that the broker has yet to answer.</summary>
/// <param name="CorrelationId">Its id, or null for a bare SASL token, which has no header.</param>
/// <param name="Api">Its API.</param>
/// <param name="Version">Its version.</param>
/// <param name="Call">The call, if interceptors take part.</param>
/// <param name="Reply">Where the answer goes, if that is not to the client.</param>
/// <param name="Tenant">Whose names the answer gets, if the request took the <see cref="Shortcut"/>.</param>
internal readonly record struct PendingRequest(int? CorrelationId, KafkaApi Api, short Version, KafkaCall? Call = null, TaskCompletionSource<byte[]>? Reply = null, Tenant? Tenant = null);

/// <summary>The requests of one connection that are not yet answered, in order. One pump adds, and the other takes.</summary>
internal sealed class InFlight
{
    /// <summary>With this many, the proxy stops reading from the client.</summary>
    public const int Capacity = 1024;

    private readonly Lock _gate = new();
    private readonly Queue<PendingRequest> _pending = new();
    private int _unanswered;
    private TaskCompletionSource? _waiter;
    private int _awaitedCount;

    public bool IsFull => Volatile.Read(ref _unanswered) >= Capacity;

    public void Add(in PendingRequest request)
    {
        lock (_gate)
        {
            _pending.Enqueue(request);
            _unanswered++;
        }
    }

    public bool TryPeek(out PendingRequest request)
    {
        lock (_gate)
        {
            return _pending.TryPeek(out request);
        }
    }

    public void Take()
    {
        lock (_gate)
        {
            _pending.Dequeue();
        }
    }

    /// <summary>Says that the answers to some taken requests have been written.</summary>
    public void Answered(int count)
    {
        lock (_gate)
        {
            _unanswered -= count;
            if (_waiter is not null && _unanswered <= _awaitedCount)
            {
                _waiter.SetResult();
                _waiter = null;
            }
        }
    }

    /// <summary>Waits until no more than some number are unanswered. At zero, the caller is the only one who writes to the client.</summary>
    public Task FallsToAsync(int count, CancellationToken cancellation)
    {
        lock (_gate)
        {
            if (_unanswered <= count)
            {
                return Task.CompletedTask;
            }

            (_waiter, _awaitedCount) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), count);
            return _waiter.Task.WaitAsync(cancellation);
        }
    }
}
