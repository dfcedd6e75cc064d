namespace Tickwire.Gateway;

/// <summary>Ticks a replay, and then a lane's own setters once the run is past it.</summary>
[Node(Name = "Replay")]
internal sealed partial class ReplaySwitch(NanoTime until)
{
    private partial Input<Tick> Replayed { get; }

    private partial Input<Tick> Own { get; }

    private partial Output<Tick> Out { get; }

    private void OnTick()
    {
        if (Replayed.Ticked || Now > until)
        {
            Out.Emit(Replayed.Ticked ? Replayed.Value : Own.Value);
        }
    }
}
