using Tickwire.Gateway;
using Tickwire.Graph;

namespace Sample;

internal sealed class Doubler : GatewayModule<Desk>
{
    public long Factor { get; set; } = 2;

    // A node's exception stops the gateway, so what comes from the web is checked: any field may be unset, and any number may come.
    public override void Connect(Desk channels, TickGraph graph) =>
        channels.Doubled.Set(channels.Example.Get().Where(example => example.HasX && Fits((Int128)example.X * Factor)).Select(Multiply));

    private static bool Fits(Int128 number) => number >= long.MinValue && number <= long.MaxValue;

    private Example Multiply(Example example)
    {
        var copy = example.Copy();
        copy.X *= Factor;
        return copy;
    }
}
