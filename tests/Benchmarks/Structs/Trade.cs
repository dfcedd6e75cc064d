namespace Tickwire.Benchmarks;

public enum Side
{
    Buy = 1,
    Sell = 2,
}

[Struct]
public partial class Trade
{
    public partial long Id { get; set; }

    public partial string Symbol { get; set; }

    public partial Side Side { get; set; }

    public partial decimal Price { get; set; }

    public partial long Size { get; set; }

    public partial string Venue { get; set; }

    public partial string Account { get; set; }

    public partial string Currency { get; set; }

    public partial DateTime Time { get; set; }

    public partial double Fee { get; set; }

    public partial bool IsAggressor { get; set; }

    public partial int Sequence { get; set; }
}
