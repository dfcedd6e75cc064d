using System.Diagnostics;

namespace Tickwire.Graph;

/// <summary>Runs an engine on the clock: the replay of the past, the live cycles, and a stop that loses no push.</summary>
internal sealed class LiveRun(Engine engine, bool startsNow)
{
    /// <summary>A sleep ends at least this often, in case the clock has been set.</summary>
    private static readonly TimeSpan LongestSleep = TimeSpan.FromSeconds(1);

    private readonly TimeProvider _time = engine.Options.TimeProvider;
    private readonly Inbox _inbox = engine.Inbox;
    private readonly Agenda _agenda = engine.Agenda;
    private ITimer? _timer;

    /// <summary>When the values that wait were first seen. What falls due after that comes after them, or a timer that is always late would starve them.</summary>
    private NanoTime _pushSeen = NanoTime.MaxValue;

    public NanoTime Clock => _time.GetUtcNow();

    public void Run()
    {
        // The system's timers fire on the thread pool, which may be busy. Only another clock needs one to wake us.
        using var timer = _timer = _time == TimeProvider.System ? null : _time.CreateTimer(static inbox => ((Inbox)inbox!).Signal(), _inbox, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        var present = Clock;
        engine.IsLive = startsNow || engine.StartTime >= present;
        while (Clock < engine.StartTime && !engine.IsStopping)
        {
            SleepUntil(engine.StartTime, wakesForPushes: false);
        }

        engine.Root.Start();
        if (!engine.IsLive)
        {
            engine.RunUntil(NanoTime.Min(present, engine.EndTime));
            engine.IsLive = !engine.IsStopping;
        }

        while (!engine.IsStopping && Step())
        {
        }

        Settle();
    }

    /// <summary>Runs a cycle, or sleeps until there may be one.</summary>
    /// <returns>Whether the run goes on.</returns>
    private bool Step()
    {
        // Read first: a source that is seen to be closed has no push that is not seen.
        bool canBePushedTo = _inbox.HasOpenSources;
        var (now, end) = (NanoTime.Max(Clock, engine.Now), engine.EndTime);
        _pushSeen = _inbox.HasValues ? NanoTime.Min(_pushSeen, now) : NanoTime.MaxValue;
        if (_agenda.Next <= NanoTime.Min(NanoTime.Min(now, end), _pushSeen))
        {
            engine.RunScheduledCycle();
        }
        else if (_pushSeen < end)
        {
            engine.RunPushedCycle(_pushSeen);
            _pushSeen = NanoTime.MaxValue;
        }
        else if (now < end && (canBePushedTo || NanoTime.Min(_agenda.Next, end) != NanoTime.MaxValue))
        {
            SleepUntil(NanoTime.Min(_agenda.Next, end), wakesForPushes: true);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Refuses further pushes, lets users' sources hand over what they hold, and delivers it all with what follows from it at once.</summary>
    private void Settle()
    {
        engine.RequestStop();
        _inbox.Close(waitsForTasks: true);
        long began = Stopwatch.GetTimestamp();

        // A node that stops the graph wants no further cycle, even at this instant. Only a push overrules it.
        for (bool finishesInstant = !engine.WasStoppedByNode && engine.Cycle > 0; ;)
        {
            var patience = engine.Options.StopTimeout - Stopwatch.GetElapsedTime(began);
            if (patience <= TimeSpan.Zero)
            {
                _inbox.Close(waitsForTasks: false);
            }

            _inbox.ResetSignal();
            bool canBePushedTo = _inbox.HasOpenSources, hasValues = _inbox.HasValues;
            finishesInstant |= hasValues;
            if (finishesInstant && _agenda.Next == engine.Now)
            {
                engine.RunScheduledCycle();
            }
            else if (hasValues)
            {
                // Time may not pass what is scheduled and will now never fire.
                engine.RunPushedCycle(NanoTime.Max(engine.Now, NanoTime.Min(Clock, NanoTime.Min(engine.EndTime, _agenda.Next))));
            }
            else if (canBePushedTo)
            {
                _inbox.Wait(TimeSpan.FromTicks(Math.Clamp(patience.Ticks, 0, LongestSleep.Ticks)));
            }
            else
            {
                return;
            }
        }
    }

    private void SleepUntil(NanoTime deadline, bool wakesForPushes)
    {
        // What signals after this is seen by the wait, and what came before it by the checks.
        _inbox.ResetSignal();
        if (engine.IsStopping || (wakesForPushes && (_inbox.HasValues || (deadline == NanoTime.MaxValue && !_inbox.HasOpenSources))))
        {
            return;
        }

        var left = TimeLeft(deadline);
        if (_timer is null)
        {
            _inbox.Wait(left);
            return;
        }

        // A clock that jumps while the timer is being set would leave it too late.
        _timer.Change(left, Timeout.InfiniteTimeSpan);
        if (left - TimeLeft(deadline) < TimeSpan.FromMilliseconds(1) && Clock < deadline)
        {
            _inbox.Wait(LongestSleep);
        }
    }

    private TimeSpan TimeLeft(NanoTime deadline) => TimeSpan.FromTicks(Math.Clamp((((deadline - Clock).Nanoseconds - 1) / TimeSpan.NanosecondsPerTick) + 1, 0, LongestSleep.Ticks));
}
