using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Tickwire.Graph;

/// <summary>The state of one run, and its cycles: first the due sources tick, then the nodes that they woke run by rank.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its token outlives the run in users' hands, and a source without a timer holds nothing to release.")]
internal sealed class Engine
{
    /// <summary>Counts the cycles. It is 0 before the first.</summary>
    public long Cycle;
    public NanoTime Now;

    /// <summary>The id of the node that is in its tick, the complement of that of one that is starting or stopping, or 0.</summary>
    public long Running;

    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Action> _afterCycle = [];
    private readonly List<Action> _whenSettled = [];
    private readonly RunQueue _queue;
    private readonly long _maxCyclesAtOneTime;
    private volatile bool _isStopping;
    private long _cyclesAtThisTime;
    private long _cycleBeforeThisTime;
    private long _excusedCycle;
    private long _lastId;

    public Engine(TickGraph graph, GraphOptions options)
    {
        (Graph, Options, _maxCyclesAtOneTime) = (graph, options, options.MaxCyclesAtOneTime);
        (Agenda, Inbox) = (new Agenda(this), new Inbox(options.SpinTime));
        Profiler = options.Profile ? new Profiler() : null;
        Building = Root = new Scope(this, subgraph: null);
        _queue = Root.Queue;
    }

    public TickGraph Graph { get; }

    public GraphOptions Options { get; }

    public Agenda Agenda { get; }

    public Inbox Inbox { get; }

    public Profiler? Profiler { get; }

    public Scope Root { get; }

    /// <summary>Where new nodes go: the root before the run, a sub-graph while that is being built, and otherwise null.</summary>
    public Scope? Building { get; set; }

    public NanoTime StartTime { get; private set; }

    public NanoTime EndTime { get; private set; }

    /// <summary>This cycle's place among those of its instant, from 1.</summary>
    public long Step => Cycle - _cycleBeforeThisTime;

    public bool IsSimulation { get; private set; }

    public bool IsLive { get; set; }

    public bool IsStopping => _isStopping;

    public bool WasStoppedByNode { get; set; }

    public CancellationToken Stopping => _stopping.Token;

    /// <summary>The first failure, which is the one that the caller gets.</summary>
    public Exception? Failure { get; private set; }

    public long NextId() => ++_lastId;

    public void Run(NanoTime start, NanoTime? end, LiveRun? live, CancellationToken cancellation)
    {
        (Now, StartTime, EndTime, IsSimulation) = (start, start, end ?? NanoTime.MaxValue, live is null);
        Inbox.Begin(IsSimulation);
        try
        {
            Root.Prepare();
            using var registration = cancellation.UnsafeRegister(static engine => ((Engine)engine!).RequestStop(), this);
            if (live is null)
            {
                Root.Start();
                RunUntil(EndTime);
            }
            else
            {
                live.Run();
            }
        }
        catch (Exception error)
        {
            Failure ??= Root.FindRunning() is { } culprit ? Fail(culprit.Path, error) : error;
        }

        RequestStop();
        Root.Stop();
        ThrowIfFailed();
    }

    /// <summary>Runs every cycle that is scheduled up to a time, and at it.</summary>
    public void RunUntil(NanoTime limit)
    {
        var agenda = Agenda;
        limit = NanoTime.Min(limit, NanoTime.MaxValue - new NanoSpan(1));
        while (agenda.Next <= limit && !_isStopping)
        {
            RunScheduledCycle();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RunScheduledCycle()
    {
        var agenda = Agenda;
        var time = agenda.Next;
        if (time != Now)
        {
            (_cyclesAtThisTime, _cycleBeforeThisTime) = (0, Cycle);
        }
        else if (++_cyclesAtThisTime > _maxCyclesAtOneTime)
        {
            throw TimeStandsStill();
        }

        Now = time;
        Cycle++;
        agenda.FireDue();
        RunNodes();
    }

    public void RunPushedCycle(NanoTime time)
    {
        (Now, _cyclesAtThisTime, _cycleBeforeThisTime) = (time, 0, time == Now ? _cycleBeforeThisTime : Cycle);
        Cycle++;
        Inbox.Deliver();
        RunNodes();
    }

    /// <summary>Notes that input from outside this instant has been used up, so that the cycles so far were no loop.</summary>
    public void NoteProgress() => _cyclesAtThisTime = 0;

    /// <summary>Leaves this cycle out of the count, if all it does is work off a backlog.</summary>
    public void ExcuseCycle(bool isExcused)
    {
        if (isExcused && _excusedCycle != Cycle)
        {
            (_excusedCycle, _cyclesAtThisTime) = (Cycle, _cyclesAtThisTime - 1);
        }
    }

    public void AfterCycle(Action action) => _afterCycle.Add(action);

    /// <summary>Runs an action after the first cycle that leaves nothing due at this instant.</summary>
    public void WhenSettled(Action action)
    {
        CheckRoom(_whenSettled.Count);
        _whenSettled.Add(action);
    }

    public void RequestStop()
    {
        _isStopping = true;

        // What waits on the token must not continue on the graph's thread.
        _ = _stopping.CancelAsync();
        Inbox.Signal();
    }

    /// <summary>Records a node's exception, unless another came first, and gives the one to throw.</summary>
    public Exception Fail(string nodeName, Exception error) => Failure ??= new GraphException(nodeName, Now, error);

    /// <summary>Ends the run for a failure of work that a node does on another thread.</summary>
    public void FailFromOutside(string nodeName, Exception error)
    {
        Fail(nodeName, error);
        RequestStop();
    }

    public void ThrowIfFailed()
    {
        if (Failure is not null)
        {
            ExceptionDispatchInfo.Throw(Failure);
        }
    }

    /// <summary>Refuses one more value in something that holds as many as it may.</summary>
    public void CheckRoom(int held)
    {
        if (held >= Options.MaxHeldValues)
        {
            throw new InvalidOperationException($"{held} values are held already, which is the limit {nameof(GraphOptions)}.{nameof(GraphOptions.MaxHeldValues)}.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunNodes()
    {
        _queue.Run();
        Running = 0;
        if ((_afterCycle.Count | _whenSettled.Count) != 0)
        {
            RunAfterCycle();
        }
    }

    private void RunAfterCycle()
    {
        _afterCycle.ForEach(static action => action());
        _afterCycle.Clear();
        if (Agenda.Next > Now)
        {
            _whenSettled.ForEach(static action => action());
            _whenSettled.Clear();
        }
    }

    private Exception TimeStandsStill() => Fail(Agenda.NextNode.Path, new InvalidOperationException(
        $"Time has stood still for {_maxCyclesAtOneTime} cycles, which is the limit {nameof(GraphOptions)}.{nameof(GraphOptions.MaxCyclesAtOneTime)}. "
        + "A feedback loop, or an alarm without a delay, keeps feeding itself."));
}
