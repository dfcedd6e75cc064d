namespace Tickwire.Benchmarks;

[Struct]
public partial class Allocation
{
    public partial string Id { get; set; }

    public partial string Symbol { get; set; }

    public partial Side Side { get; set; }

    public partial decimal AveragePrice { get; set; }

    public partial DateTime Time { get; set; }

    public partial List<AllocationRow> Rows { get; set; }
}

[Struct]
public partial class AllocationRow
{
    public partial string Account { get; set; }

    public partial long Size { get; set; }

    public partial decimal Price { get; set; }
}
