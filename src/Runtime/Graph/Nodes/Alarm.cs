namespace Tickwire.Graph;

/// <summary>A node's private input, which it schedules itself. Values that are due together come one in a cycle, in the order they were set.</summary>
/// <typeparam name="T">The values.</typeparam>
public sealed class Alarm<T> : IScheduled
{
    private readonly TimeHeap<Setting> _pending = new();
    private readonly GraphNode _node;
    private readonly Engine _engine;
    private readonly string _name;
    private int _agendaSlot = -1;
    private long _lastCycle = -1;
    private T _value = default!;

    internal Alarm(GraphNode node, string name) => (_node, _engine, _name) = (node, node.Engine, name);

    /// <summary>Whether it has fired in this cycle.</summary>
    public bool Ticked => _lastCycle == _engine.Cycle;

    /// <summary>The value that it last fired.</summary>
    /// <exception cref="InvalidOperationException">It has never fired.</exception>
    public T Value => _lastCycle >= 0 ? _value : throw new InvalidOperationException($"The alarm '{_name}' has not fired yet. Check Ticked before reading it.");

    GraphNode IScheduled.Node => _node;

    /// <summary>Schedules a value after a delay. With none, it fires in the next cycle, at the same time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The delay is negative.</exception>
    public AlarmHandle Schedule(NanoSpan delay, T value) => Schedule(_engine.Now + delay, value);

    /// <summary>Schedules a value for a time.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is in the past.</exception>
    public AlarmHandle Schedule(NanoTime time, T value)
    {
        CheckTime(time);
        _engine.CheckRoom(_pending.Count);
        return Add(time, value);
    }

    /// <summary>Schedules a value for this instant, after all else that is due at it: feedback, backlogs, and what follows from them.</summary>
    /// <remarks>It cannot be moved or cancelled.</remarks>
    /// <exception cref="InvalidOperationException">The node is not in its tick.</exception>
    public void ScheduleWhenSettled(T value)
    {
        if (_engine.Running != _node.Id)
        {
            throw new InvalidOperationException($"The alarm '{_name}' can only wait for a cycle to settle in its node's OnTick.");
        }

        _engine.WhenSettled(() =>
        {
            if (!_node.Scope.HasStopped)
            {
                Add(_engine.Now, value);
            }
        });
    }

    /// <summary>Moves a pending value to a delay from now. Its handle stays good.</summary>
    /// <exception cref="InvalidOperationException">It is not pending.</exception>
    public void Reschedule(AlarmHandle handle, NanoSpan delay) => Reschedule(handle, _engine.Now + delay);

    /// <summary>Moves a pending value to another time. Its handle stays good.</summary>
    /// <exception cref="InvalidOperationException">It is not pending.</exception>
    public void Reschedule(AlarmHandle handle, NanoTime time)
    {
        CheckTime(time);
        if (!IsPending(handle))
        {
            throw new InvalidOperationException($"This setting of the alarm '{_name}' has fired or was cancelled, so it cannot be moved. Check IsPending first.");
        }

        _pending.Replace(handle.Slot, _pending[handle.Slot] with { IsImmediate = time == _engine.Now });
        _pending.Schedule(handle.Slot, time, _engine.NextId());
        UpdateAgenda();
    }

    /// <summary>Cancels a value, if it is still pending.</summary>
    public void Cancel(AlarmHandle handle)
    {
        _node.CheckRunning(_name, "cancelled");
        if (IsPending(handle))
        {
            _pending.Remove(handle.Slot);
            UpdateAgenda();
        }
    }

    /// <summary>Tells whether a value has neither fired nor been cancelled.</summary>
    public bool IsPending(AlarmHandle handle) => handle.Id != 0 && _pending.IsSlot(handle.Slot) && _pending[handle.Slot].Id == handle.Id;

    NanoTime IScheduled.Fire()
    {
        var setting = _pending[_pending.FirstSlot];
        _pending.Remove(_pending.FirstSlot);
        (_value, _lastCycle) = (setting.Value, _engine.Cycle);
        if (!setting.IsImmediate)
        {
            _engine.NoteProgress();
        }

        _node.Wake();
        return _pending.FirstTime;
    }

    private AlarmHandle Add(NanoTime time, T value)
    {
        long id = _engine.NextId();
        int slot = _pending.Add(new Setting(value, id, IsImmediate: time == _engine.Now));
        _pending.Schedule(slot, time, id);
        UpdateAgenda();
        return new AlarmHandle(slot, id);
    }

    private void CheckTime(NanoTime time)
    {
        _node.CheckRunning(_name, "scheduled");
        if (time < _engine.Now)
        {
            throw new ArgumentOutOfRangeException(nameof(time), $"The alarm '{_name}' cannot be set for {time}, which is in the past.");
        }
    }

    private void UpdateAgenda()
    {
        _agendaSlot = _agendaSlot >= 0 ? _agendaSlot : _node.Scope.AddToAgenda(this);
        _engine.Agenda.Schedule(_agendaSlot, _pending.FirstTime);
    }

    /// <param name="Value">What it fires.</param>
    /// <param name="Id">Tells it from the others that have had its slot.</param>
    /// <param name="IsImmediate">Whether it was set for the instant of its setting, as an alarm in a loop would be.</param>
    private readonly record struct Setting(T Value, long Id, bool IsImmediate);
}
