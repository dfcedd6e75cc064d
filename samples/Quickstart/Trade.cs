using Tickwire;

namespace Quickstart;

/// <summary>A trade, as the first release of some service knew it.</summary>
[Struct]
internal sealed partial class OldTrade
{
    public partial string Symbol { get; set; }

    public partial decimal Price { get; set; }

    public partial long Size { get; set; }
}

/// <summary>The same trade in a later release, which added a field.</summary>
[Struct]
internal sealed partial class Trade
{
    public partial string Symbol { get; set; }

    public partial decimal Price { get; set; }

    public partial long Size { get; set; }

    [Tag(7)]
    public partial string Venue { get; set; } = "XLON";
}
