using Tickwire;
using Tickwire.Gateway;

namespace Sample;

[Channels]
internal sealed partial class Desk
{
    [Sendable]
    [State("x")]
    public partial GatewayChannel<Example> Example { get; }

    public partial GatewayChannel<Example> Doubled { get; }

    [Sendable]
    public partial GatewayBasket<Letter, Example> Basket { get; }

    [State("symbol")]
    public partial GatewayChannel<Quote> Prices { get; }
}

internal enum Letter
{
    A,
    B,
    C,
}

[Struct]
internal sealed partial class Example
{
    public partial long X { get; set; }

    public partial string? Y { get; set; }
}

[Struct]
internal sealed partial record Quote(string Symbol, decimal Price);
