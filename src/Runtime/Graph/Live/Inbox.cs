using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Graph;

/// <summary>The engine's side of a <see cref="PushSource{T}"/>.</summary>
internal interface IPushed
{
    /// <summary>Whether it can take more than one value into a cycle.</summary>
    bool Collapses { get; }

    /// <summary>Takes its oldest value into this cycle, unless its mode has no room for another. The inbox is locked.</summary>
    bool TryTake(List<IPushed> taken);

    /// <summary>Ticks what it has taken.</summary>
    void Tick();

    /// <summary>Refuses further values, unless a task of the graph's own feeds it and may still return. The inbox is locked.</summary>
    void Close(bool waitsForTask);
}

/// <summary>Where other threads leave values for the graph's. One lock guards every queue, so that a batch is seen whole.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Producers may signal after the run, and the event holds nothing until its handle is asked for.")]
internal sealed class Inbox(TimeSpan spinTime)
{
    private readonly ManualResetEventSlim _signal = new(initialState: false, spinCount: 0);
    private readonly Queue<PushGroup> _waiting = new();
    private readonly HashSet<IPushed> _open = [];
    private readonly List<IPushed> _taken = [];
    private volatile bool _hasValues;
    private volatile bool _hasOpenSources;
    private int _graphThread;

    public Lock Gate { get; } = new();

    public bool HasValues => _hasValues;

    public bool HasOpenSources => _hasOpenSources;

    public bool IsSimulation { get; private set; }

    public bool IsOnGraphThread => Environment.CurrentManagedThreadId == _graphThread;

    public void Begin(bool isSimulation)
    {
        lock (Gate)
        {
            (IsSimulation, _graphThread) = (isSimulation, Environment.CurrentManagedThreadId);
        }
    }

    /// <summary>Notes whether a source may still be pushed to.</summary>
    public void SetOpen(IPushed source, bool isOpen)
    {
        lock (Gate)
        {
            _ = isOpen ? _open.Add(source) : _open.Remove(source);
            _hasOpenSources = _open.Count > 0;
        }

        Signal();
    }

    public void Close(bool waitsForTasks)
    {
        lock (Gate)
        {
            foreach (var source in _open.Count == 0 ? [] : _open.ToArray())
            {
                source.Close(waitsForTasks);
            }
        }
    }

    /// <summary>Lists a group that had no values. The inbox is locked, and the caller signals once it is not.</summary>
    public void Post(PushGroup group)
    {
        _waiting.Enqueue(group);
        _hasValues = true;
    }

    /// <summary>Ticks what every source has for this cycle.</summary>
    public void Deliver()
    {
        lock (Gate)
        {
            for (int count = _waiting.Count; count > 0; count--)
            {
                if (_waiting.Dequeue() is var group && group.TakeInto(_taken))
                {
                    _waiting.Enqueue(group);
                }
            }

            _hasValues = _waiting.Count > 0;
        }

        _taken.ForEach(static source => source.Tick());
        _taken.Clear();
    }

    public void Signal()
    {
        // The fence orders this after the change that it tells of, as the one in Reset orders the engine's checks after that.
        Interlocked.MemoryBarrier();
        if (!_signal.IsSet)
        {
            _signal.Set();
        }
    }

    public void ResetSignal()
    {
        _signal.Reset();
        Interlocked.MemoryBarrier();
    }

    /// <summary>Waits for a signal. It spins first, since waking a thread costs far more than a cycle.</summary>
    public void Wait(TimeSpan timeout)
    {
        long began = Stopwatch.GetTimestamp();
        var waited = TimeSpan.Zero;
        for (int round = 1; !_signal.IsSet && waited < timeout && waited < spinTime; round++, waited = Stopwatch.GetElapsedTime(began))
        {
            // A producer may be waiting for this very core.
            if (round % 16 != 0 || !Thread.Yield())
            {
                Thread.SpinWait(2);
            }
        }

        // Waits count whole milliseconds. Rounding down would spend a core on a short timer.
        _signal.Wait(waited < timeout ? (int)Math.Ceiling((timeout - waited).TotalMilliseconds) : 0);
    }
}
