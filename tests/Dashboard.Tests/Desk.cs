namespace Tickwire.Tests;

[Channels]
internal sealed partial class Desk
{
    [Sendable]
    [State("symbol")]
    public partial GatewayChannel<Quote> Quotes { get; }

    [Sendable]
    public partial GatewayBasket<Side, Order> Orders { get; }

    [Sendable]
    public partial GatewayListChannel<Instrument> Instruments { get; }

    public partial GatewayChannel<Quote> Dear { get; }
}

internal enum Side
{
    Buy,
    Sell,
}

[Struct]
internal sealed partial class Quote
{
    public required partial string Symbol { get; set; }

    public partial decimal? Price { get; set; }
}

[Struct]
internal sealed partial class Order
{
    public partial long Size { get; set; }

    public partial decimal Limit { get; set; }

    public partial Side? Side { get; set; }

    public partial bool IsUrgent { get; set; }

    public partial List<Leg> Legs { get; set; }

    public partial Dictionary<string, double> Weights { get; set; }

    public partial Order? Parent { get; set; }
}

[Struct]
internal sealed partial record Leg(int Ratio);

[Struct]
[Subtype(typeof(Bond), Name = "bond")]
internal partial class Instrument
{
    public partial string Name { get; set; }
}

[Struct]
internal sealed partial class Bond : Instrument
{
    public partial DateOnly Matures { get; set; }
}

internal sealed class Screen : GatewayModule<Desk>
{
    public override void Connect(Desk channels, TickGraph graph) => channels.Dear.Set(channels.Quotes.Get().Where(quote => quote.Price > 100));
}

[Template(Module = "Test")]
internal sealed partial record Offer([Signatory] Party Seller, [Observer] Party Buyer, string Item, long Quantity, decimal Price)
{
    [Ensure]
    private bool IsPriced => Price > 0;

    [Choice(Controller = nameof(Buyer))]
    private ContractId<Deal> Accept(Update update, IReadOnlyList<Leg> legs) => update.Create(new Deal(Seller, Buyer, Item, legs));
}

[Template(Module = "Test")]
internal sealed partial record Deal([Signatory] Party Seller, [Signatory] Party Buyer, string Item, IReadOnlyList<Leg> Legs);
