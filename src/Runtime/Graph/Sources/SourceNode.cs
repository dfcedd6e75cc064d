using System.Diagnostics;

namespace Tickwire.Graph;

/// <summary>A node that ticks at the start of a cycle, and so has no place in the run queue.</summary>
internal abstract class SourceNode : GraphNode, IScheduled
{
    private int _agendaSlot = -1;

    GraphNode IScheduled.Node => this;

    public abstract NanoTime Fire();

    protected void Schedule(NanoTime time)
    {
        _agendaSlot = _agendaSlot >= 0 ? _agendaSlot : Scope.AddToAgenda(Timing?.Wrap((IScheduled)this) ?? this);
        Engine.Agenda.Schedule(_agendaSlot, time);
    }

    protected sealed override void RunTick() => throw new UnreachableException();
}
