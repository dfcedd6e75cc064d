using System.Threading.Channels;

namespace Tickwire.Graph;

/// <summary>Takes values from any thread into a live run, through a bounded queue. What it has accepted is delivered before a clean stop.</summary>
/// <remarks>It accepts values from the moment it is made. They tick, stamped with the clock, once the run is live.</remarks>
/// <typeparam name="T">The values.</typeparam>
public sealed class PushSource<T> : IPushed
{
    private readonly Queue<T> _values = new();
    private readonly Feed<T> _feed;
    private readonly PushGroup _group;
    private readonly Inbox _inbox;
    private readonly bool _hasTask;
    private Exception? _error;
    private bool _isClosed;
    private bool _isGone;

    internal PushSource(Feed<T> feed, PushGroup group, bool hasTask)
    {
        (_feed, _group, _inbox, _hasTask) = (feed, group, group.Inbox, hasTask);
        _inbox.SetOpen(this, isOpen: true);
    }

    /// <summary>The edge that its values tick on.</summary>
    public SourceEdge<T> Edge => _feed.Edge;

    bool IPushed.Collapses => _feed.Collapses;

    /// <summary>Whether anything has been pushed that has not ticked. Only the graph's thread may ask.</summary>
    internal bool HasValues => _values.Count > 0;

    /// <summary>Hands over a value, if it can be taken at once.</summary>
    /// <returns>False if the queue is full, the source is complete, or the graph has stopped.</returns>
    /// <exception cref="InvalidOperationException">The graph is run as a simulation.</exception>
    public bool TryPush(T value) => Offer(value, wantsRoom: false, out _);

    /// <summary>Hands over a value, and blocks while the queue is full.</summary>
    /// <exception cref="ChannelClosedException">The source is complete, or the graph has stopped.</exception>
    /// <exception cref="InvalidOperationException">The graph is run as a simulation.</exception>
    public void Push(T value, CancellationToken cancellationToken = default)
    {
        while (!Offer(value, wantsRoom: true, out var room))
        {
            _group.Wait(room ?? throw Closed(), cancellationToken);
        }
    }

    /// <summary>Hands over a value, and waits while the queue is full.</summary>
    /// <inheritdoc cref="Push"/>
    public async ValueTask PushAsync(T value, CancellationToken cancellationToken = default)
    {
        while (!Offer(value, wantsRoom: true, out var room))
        {
            await (room ?? throw Closed()).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Says that no more values will come. Only the first call counts.</summary>
    /// <param name="error">Why not. It fails the run, after the values before it have ticked.</param>
    public void Complete(Exception? error = null)
    {
        lock (_inbox.Gate)
        {
            if (!_isClosed && (_error = error) is not null)
            {
                _group.Enqueue(this);
            }

            ((IPushed)this).Close(waitsForTask: false);
        }
    }

    /// <summary>Closes the source of a node that has stopped, and drops what it still holds.</summary>
    internal void Abandon()
    {
        lock (_inbox.Gate)
        {
            _isGone = true;
            _values.Clear();
            Complete();
        }
    }

    void IPushed.Close(bool waitsForTask)
    {
        if (waitsForTask && _hasTask)
        {
            _group.AdmitOneMore();
            return;
        }

        _isClosed = true;
        _group.WakeProducers();
        _inbox.SetOpen(this, isOpen: false);
    }

    bool IPushed.TryTake(List<IPushed> taken)
    {
        if (_isGone)
        {
            return true;
        }

        if (_feed.HasStaged && (!_feed.Collapses || _values.Count == 0))
        {
            return false;
        }

        if (!_feed.HasStaged)
        {
            taken.Add(this);
        }

        // A place in the group's order without a value is that of the error.
        _feed.Stage(_values.TryDequeue(out var value) ? value : throw _feed.Engine.Fail(_feed.Path, _error!));
        return true;
    }

    void IPushed.Tick()
    {
        try
        {
            _feed.Timing?.Add(0);
            _feed.TickStaged();
        }
        catch (InvalidOperationException error)
        {
            throw _feed.Engine.Fail(_feed.Path, error);
        }
    }

    private bool Offer(T value, bool wantsRoom, out Task? room)
    {
        bool wakesGraph;
        lock (_inbox.Gate)
        {
            if (_inbox.IsSimulation)
            {
                throw _feed.PushedIntoSimulation();
            }

            room = wantsRoom && !_isClosed && _group.IsFull ? _group.Room : null;
            if (_isClosed || _group.IsFull)
            {
                return false;
            }

            _values.Enqueue(value);
            wakesGraph = _group.Enqueue(this);
        }

        if (wakesGraph)
        {
            _inbox.Signal();
        }

        return true;
    }

    private ChannelClosedException Closed() => new($"The source '{_feed.Path}' takes no more values: it is complete, or its graph has stopped.");
}
