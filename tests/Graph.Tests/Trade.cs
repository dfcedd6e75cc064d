namespace Tickwire.Tests;

[Struct]
public partial class Trade
{
    public partial double Price { get; set; }

    public partial long Size { get; set; }

    public partial string Symbol { get; set; }
}
