using Tickwire.Gateway;
using Tickwire.Graph;

namespace Sample;

internal sealed class PriceFeed : GatewayModule<Desk>
{
    public TimeSpan Interval { get; set; } = TimeSpan.FromMilliseconds(250);

    public string[] Symbols { get; set; } = ["VOD.L", "BP.L", "AZN.L"];

    public override void Connect(Desk channels, TickGraph graph) =>
        channels.Prices.Set(graph.Timer(Interval).Count().Select(count => new Quote(Symbols[count % Symbols.Length], 100 + Math.Round((decimal)Math.Sin(count / 20.0) * 5, 2))));
}
