using Tickwire.Benchmarks.Fix44;

namespace Tickwire.Benchmarks;

/// <summary>Distinct FIX 4.4 messages of one session: its CompIDs stay, and every id, instrument, quantity, price and time varies.</summary>
internal static class FixSamples
{
    private static readonly string[] Symbols = ["VOD.L", "BARC.L", "AAPL", "MSFT", "SAP.DE", "7203.T", "BP.L", "NESN.SW"];
    private static readonly DateTimeOffset Open = new(2026, 3, 16, 8, 0, 0, TimeSpan.Zero);

    public static ExecutionReport[] Reports() => Many((random, index) =>
    {
        var (ordered, last, price) = (random.Next(2, 500) * 100m, random.Next(1, 200), Price(random));
        return new ExecutionReport
        {
            Header = Header(index),
            OrderID = $"ORD{random.Next(10_000_000, 99_999_999)}",
            ClOrdID = $"C{random.Next(1_000_000, 999_999_999)}",
            ExecID = $"EX{random.Next(100_000_000, 999_999_999)}",
            ExecType = ExecType.Trade,
            OrdStatus = OrdStatus.PartiallyFilled,
            Account = $"ACC{random.Next(1, 200)}",
            Instrument = { Symbol = Symbols[random.Next(Symbols.Length)] },
            Side = random.Next(2) == 0 ? Fix44.Side.Buy : Fix44.Side.Sell,
            OrderQtyData = { OrderQty = ordered },
            OrdType = OrdType.Limit,
            Price = price,
            Currency = "GBP",
            TimeInForce = TimeInForce.Day,
            LastQty = last,
            LastPx = price,
            LastMkt = "XLON",
            LeavesQty = ordered - last,
            CumQty = last,
            AvgPx = price + (random.Next(100) * 0.0001m),
            TransactTime = new FixTimestamp(Open.AddMilliseconds((index * 731) - 2), 3),
        };
    });

    public static AllocationInstruction[] Allocations() => Many((random, index) =>
    {
        decimal price = Price(random);
        decimal[] quantities = [.. Enumerable.Range(0, 10).Select(_ => random.Next(1, 500) * 100m)];
        return new AllocationInstruction
        {
            Header = Header(index),
            AllocID = $"AL{random.Next(10_000_000, 99_999_999)}",
            AllocTransType = AllocTransType.New,
            AllocType = AllocType.Calculated,
            AllocNoOrdersType = AllocNoOrdersType.NotSpecified,
            Side = random.Next(2) == 0 ? Fix44.Side.Buy : Fix44.Side.Sell,
            Instrument = { Symbol = Symbols[random.Next(Symbols.Length)] },
            Quantity = quantities.Sum(),
            AvgPx = price,
            Currency = "GBP",
            TradeDate = new DateOnly(2026, 3, 16),
            TransactTime = new FixTimestamp(Open.AddMilliseconds((index * 731) - 2), 3),
            NoAllocs = [.. quantities.Select(quantity => new AllocationInstruction.NoAllocsGroup
            {
                AllocAccount = $"FUND{random.Next(1, 2000)}",
                AllocPrice = price,
                AllocQty = quantity,
                AllocNetMoney = price * quantity,
                AllocSettlCurrency = "GBP",
            })],
        };
    });

    private static T[] Many<T>(Func<Random, int, T> make)
    {
        var random = new Random(2026);
        return [.. Enumerable.Range(0, Samples.Count).Select(index => make(random, index))];
    }

    private static decimal Price(Random random) => random.Next(100, 99_999) * 0.01m;

    private static StandardHeader Header(int index) =>
        new() { SenderCompID = "SELLSIDE", TargetCompID = "BUYSIDE", MsgSeqNum = 9_500 + index, SendingTime = new FixTimestamp(Open.AddMilliseconds(index * 731), 3) };
}
