namespace Tickwire.Gateway;

/// <summary>Takes every served tick out of the graph. Whoever hears of a tick can then read all of its cycle.</summary>
[Node(Name = "Serve")]
internal sealed partial class Tap(ServedChannel[] channelOfInput, Lock gate)
{
    private partial InputList<Tick> Ticks { get; }

    private void OnTick()
    {
        // A state may make the graph wait, which readers must not.
        foreach (int input in Ticks.TickedKeys)
        {
            channelOfInput[input].Store(Ticks[input].Value);
        }

        lock (gate)
        {
            foreach (int input in Ticks.TickedKeys)
            {
                channelOfInput[input].Keep(Ticks[input].Value);
            }
        }

        foreach (int input in Ticks.TickedKeys)
        {
            channelOfInput[input].Announce(Ticks[input].Value);
        }
    }
}
