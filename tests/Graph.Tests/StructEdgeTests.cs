using Tickwire.Tests.Fix;

namespace Tickwire.Tests;

public partial class StructEdgeTests
{
    private readonly TickGraph _graph = new();

    [Fact]
    public void AFieldTicksWhenItIsSetAndNotNull()
    {
        var orders = _graph.Series(new Order { Limit = 1.5m, Fill = new Trade { Size = 7 } }, new Order { Limit = null, Fill = new Trade(), Count = 2 }, null, new Order { Note = "hi" });
        var (limits, sizes, notes, counts, ticks) = (orders.Limit.Record(), orders.Fill.Size.Record(), orders.Note.Record(), orders.Count.Record(), orders.Count().Record());
        Assert.Same(orders.Fill.Size, orders.Fill.Size);
        _graph.Simulate(Start);
        Assert.Equal(["0:1.5", "0:7", "3:hi", "0:0 1:2 3:0", "0:1 1:2 2:3 3:4"], [limits.Text(), sizes.Text(), notes.Text(), counts.Text(), ticks.Text()]);
    }

    [Fact]
    public void InheritedAndGenericFieldsHaveEdges()
    {
        var boxes = _graph.Series(new Box<Iceberg> { Content = new Iceberg { Limit = 2, Peak = 3 } });
        Assert.Equal("0:6", (boxes.Content.Limit * boxes.Content.Peak).Run());
    }

    [Fact]
    public void FixFieldsComponentsAndGroupsHaveEdges()
    {
        var reports = _graph.Series(
            new ExecutionReport { LastQty = 100, Instrument = { Symbol = "VOD.L" }, Parties = [new() { PartyID = "A" }, new() { PartyID = "B" }] },
            new ExecutionReport(),
            new ExecutionReport { LastQty = 50, Side = Side.Buy });
        var (symbols, sides, parties) = (reports.Instrument.Symbol.Record(), reports.Side.Record(), reports.Parties.Unroll().PartyID.Record());
        Assert.Equal("0:100 2:150", reports.LastQty.Accum().Run());
        Assert.Equal(["0:VOD.L", "2:Buy", "0:A 0:B"], [symbols.Text(), sides.Text(), parties.Text()]);
    }

    [Fact]
    public void AFixMessageIsMadeFromEdges()
    {
        var reports = ExecutionReport.FromEdges(lastQty: _graph.Series(5m), instrument: Instrument.CollectEdges(symbol: _graph.Const("VOD.L"))).Record();
        _graph.Simulate(Start);
        Assert.Equal(new ExecutionReport { LastQty = 5, Instrument = { Symbol = "VOD.L" } }, Assert.Single(reports).Value);
    }

    [Fact]
    public void AStructWaitsForTheFieldsThatItCannotBeWithout()
    {
        var (symbol, bid, venue) = (_graph.Ticks((1, "VOD")), _graph.Ticks((0, 1.5), (2, 2.5)), _graph.Ticks((3, "XLON")));
        var (from, collected) = (Quote.FromEdges(symbol, bid: bid, venue: venue).Record(), Quote.CollectEdges(symbol, bid: bid, venue: venue).Record());
        _graph.Simulate(Start);
        Assert.Equal([new("VOD", 1.5), new("VOD", 2.5), new("VOD", 2.5) { Venue = "XLON" }], from.Values());
        Assert.Equal([new("VOD", null), new("VOD", 2.5), new("VOD", null) { Venue = "XLON" }], collected.Values());
        Assert.Equal((10, false), (from[0].Value.Lot, from[0].Value.HasVenue));
    }

    [Fact]
    public void ValueTypesAndGenericStructsAreMadeFromEdges()
    {
        var boxes = Box<Level>.FromEdges(Level.FromEdges(price: _graph.Const(2m), orders: _graph.Const(3))).Record();
        _graph.Simulate(Start);
        Assert.Equal(new Level(2) { Orders = 3 }, Assert.Single(boxes).Value.Content);
    }

    [Struct]
    internal partial class Order
    {
        public partial decimal? Limit { get; set; }

        public partial Trade Fill { get; set; }

        public string Note { get; set; }

        public int Count { get; set; }
    }

    [Struct]
    internal sealed partial class Iceberg : Order
    {
        public partial decimal Peak { get; set; }
    }

    [Struct]
    internal sealed partial class Box<T>
        where T : notnull
    {
        public required T Content { get; init; }
    }

    [Struct]
    internal sealed partial record Quote(string Symbol, double? Bid, int Lot = 10)
    {
        public partial string Venue { get; init; }
    }

    [Struct]
    internal readonly partial record struct Level(decimal Price)
    {
        public int Orders { get; init; }
    }
}
