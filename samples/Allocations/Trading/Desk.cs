using Tickwire;
using Tickwire.Gateway;
using Tickwire.Ledger;

namespace Allocations;

[Channels]
internal sealed partial class Desk
{
    public static Party Broker { get; } = new("broker");

    public static Party Fund { get; } = new("client");

    public static DashboardLayout Layout => new()
    {
        Name = "Desk",
        Views =
        [
            new() { Table = "state/positions", Title = "Positions", Columns = ["symbol", "quantity", "averagePrice", "lastPrice"] },
            new() { Table = "fills", Title = "Shares by symbol", Chart = "Y Bar", Columns = ["quantity"], GroupBy = ["symbol"], SplitBy = ["side"] },
            new() { Table = "fills", Title = "Fills", Columns = ["symbol", "side", "quantity", "price", "account"] },
            new() { Table = "stored", Title = "As Kafka holds them", Columns = ["symbol", "quantity", "account"] },
        ],
    };

    /// <summary>The venue fills an order that you send at once.</summary>
    [Sendable] public partial GatewayChannel<Order> Orders { get; }

    public partial GatewayChannel<Fill> Fills { get; }

    /// <summary>The same fills, read past the proxy.</summary>
    public partial GatewayChannel<Fill> Stored { get; }

    [State("symbol")] public partial GatewayChannel<Position> Positions { get; }
}

[Struct]
internal sealed partial record Order(string Symbol, Side Side, long Quantity, decimal Price, string Account);

[Struct]
internal sealed partial record Fill(string Symbol, Side Side, decimal Quantity, decimal Price, string? Account, string OrderID);

[Struct]
internal sealed partial record Position(string Symbol, decimal Quantity, decimal AveragePrice, decimal LastPrice)
{
    /// <summary>Adding to a position moves its average price. Reducing it does not, and crossing zero starts it anew.</summary>
    public static Position After(Position? before, Fill fill)
    {
        var (held, average, traded) = (before?.Quantity ?? 0, before?.AveragePrice ?? 0, fill.Side == Side.Buy ? fill.Quantity : -fill.Quantity);
        decimal next = held + traded;
        average = next == 0 ? 0 : Math.Sign(next) != Math.Sign(held) ? fill.Price : Math.Abs(next) > Math.Abs(held) ? ((held * average) + (traded * fill.Price)) / next : average;
        return new(fill.Symbol, next, Math.Round(average, 10), fill.Price);
    }
}
