using System.Threading.Channels;

namespace Tickwire.Graph;

/// <summary>Sources that other threads feed. Each has a bounded queue, and its producer waits while that is full.</summary>
public static class LiveSources
{
    private const int Capacity = Graph.PushGroup.DefaultCapacity;

    /// <summary>Adds a source that any thread can push to.</summary>
    public static PushSource<T> PushSource<T>(this TickGraph graph, int capacity = Capacity) => graph.PushGroup(capacity).AddSource<T>();

    /// <summary>Makes a queue for several push sources, which keeps the order across them.</summary>
    public static PushGroup PushGroup(this TickGraph graph, int capacity = Capacity) => new(graph, capacity);

    /// <summary>Adds a source of your own.</summary>
    public static SourceEdge<T> From<T>(this TickGraph graph, ISource<T> source, int capacity = Capacity)
    {
        ArgumentNullException.ThrowIfNull(source);
        return graph.From(source, capacity, TypeLabels.Of(source.GetType()));
    }

    /// <summary>Ticks the items of a stream as they come. It is enumerated once the run starts.</summary>
    public static SourceEdge<T> From<T>(this TickGraph graph, IAsyncEnumerable<T> items, int capacity = Capacity)
    {
        ArgumentNullException.ThrowIfNull(items);
        return graph.From(new AsyncItems<T>(items), capacity, "AsyncEnumerable");
    }

    /// <summary>Ticks the items of a channel as they come. At a stop, each item has either ticked or is still in the channel.</summary>
    public static SourceEdge<T> From<T>(this TickGraph graph, ChannelReader<T> reader, int capacity = Capacity)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return graph.From(new AsyncItems<T>(reader.ReadAllAsync()), capacity, "Channel");
    }

    /// <summary>Ticks an observable's values. It is subscribed to at once, so that none is missed while the run starts.</summary>
    /// <exception cref="InvalidOperationException">It emits more than the capacity before its <c>Subscribe</c> returns.</exception>
    public static SourceEdge<T> From<T>(this TickGraph graph, IObservable<T> observable, int capacity = Capacity)
    {
        ArgumentNullException.ThrowIfNull(observable);
        var feed = DirectFeed<T>.Create(graph, graph.PushGroup(capacity), "Observable");
        var observer = new Observer<T>(feed.Queue, capacity);
        feed.Subscription = observer.SubscribeTo(observable);
        return feed.Edge;
    }

    private static SourceEdge<T> From<T>(this TickGraph graph, ISource<T> source, int capacity, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        return new SourceFeed<T>(source, capacity).Connect(graph, name);
    }

    private sealed class AsyncItems<T>(IAsyncEnumerable<T> items) : ISource<T>
    {
        public async Task RunAsync(PushSource<T> live, CancellationToken stopping)
        {
            await foreach (var item in items.WithCancellation(stopping).ConfigureAwait(false))
            {
                // An item that has been taken is handed over even during the stop.
                await live.PushAsync(item, CancellationToken.None).ConfigureAwait(false);
                stopping.ThrowIfCancellationRequested();
            }
        }
    }

    private sealed class Observer<T>(PushSource<T> source, int capacity) : IObserver<T>
    {
        private volatile int _subscribingThread;

        public IDisposable SubscribeTo(IObservable<T> observable)
        {
            _subscribingThread = Environment.CurrentManagedThreadId;
            var subscription = observable.Subscribe(this);
            _subscribingThread = 0;
            return subscription;
        }

        public void OnNext(T value)
        {
            if (source.TryPush(value))
            {
                return;
            }

            if (_subscribingThread == Environment.CurrentManagedThreadId)
            {
                throw new InvalidOperationException($"The observable emits more than the capacity of {capacity} before the graph can run. Raise it, or subscribe on another thread.");
            }

            try
            {
                source.Push(value);
            }
            catch (ChannelClosedException)
            {
                // The graph has stopped and is about to unsubscribe, which is no fault of the observable's.
            }
        }

        public void OnError(Exception error) => source.Complete(error);

        public void OnCompleted() => source.Complete();
    }
}
