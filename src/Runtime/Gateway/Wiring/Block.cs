namespace Tickwire.Gateway;

/// <summary>Drops the ticks before a time.</summary>
[Node(Name = "BlockSetsUntil")]
internal sealed partial class Block(NanoTime until)
{
    private partial Input<Tick> In { get; }

    private partial Output<Tick> Out { get; }

    private void OnTick()
    {
        if (Now >= until)
        {
            Out.Emit(In.Value);
        }
    }
}
