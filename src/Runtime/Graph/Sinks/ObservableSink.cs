namespace Tickwire.Graph;

/// <summary>Calls observers on the graph's thread. Any thread may subscribe, and one that does after the end is told of it at once.</summary>
internal sealed class ObservableSink<T> : Stage<T>, IObservable<T>
{
    private readonly Lock _gate = new();
    private volatile Subscription[] _subscriptions = [];
    private bool _hasEnded;
    private Exception? _failure;

    public override void Accept(T value)
    {
        foreach (var subscription in _subscriptions)
        {
            subscription.Observer.OnNext(value);
        }
    }

    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        var subscription = new Subscription(this, observer);
        lock (_gate)
        {
            if (!_hasEnded)
            {
                _subscriptions = [.. _subscriptions, subscription];
                return subscription;
            }
        }

        End(observer);
        return subscription;
    }

    internal override void Release()
    {
        lock (_gate)
        {
            (_hasEnded, _failure) = (true, Failure);
        }

        // An observer without a handler throws the error back, which must not keep it from the others.
        List<Exception> errors = [];
        foreach (var subscription in _subscriptions)
        {
            try
            {
                End(subscription.Observer);
            }
            catch (Exception error)
            {
                errors.Add(error);
            }
        }

        if (errors.Count > 0)
        {
            throw new AggregateException(errors);
        }
    }

    private void End(IObserver<T> observer)
    {
        if (_failure is null)
        {
            observer.OnCompleted();
        }
        else
        {
            observer.OnError(_failure);
        }
    }

    private sealed class Subscription(ObservableSink<T> sink, IObserver<T> observer) : IDisposable
    {
        public IObserver<T> Observer => observer;

        public void Dispose()
        {
            lock (sink._gate)
            {
                sink._subscriptions = Array.FindAll(sink._subscriptions, other => other != this);
            }
        }
    }
}
