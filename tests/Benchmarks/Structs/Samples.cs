namespace Tickwire.Benchmarks;

/// <summary>Seeded, distinct messages, enough of them that no branch predictor or string cache learns the content.</summary>
internal static class Samples
{
    public const int Count = 1024;

    public static Trade[] Trades()
    {
        var random = new Random(1);
        var opening = new DateTime(2026, 3, 2, 8, 0, 0, DateTimeKind.Utc);
        return [.. Enumerable.Range(0, Count).Select(index => new Trade
        {
            Id = 7_000_000_000 + index,
            Symbol = random.GetString("ABCDEFGHIJKLMNOPQRSTUVWXYZ", random.Next(3, 6)),
            Side = (Side)random.Next(1, 3),
            Price = new decimal(random.Next(100, 500_000), 0, 0, isNegative: false, scale: 2),
            Size = random.Next(1, 100_000),
            Venue = random.GetItems(["XLON", "XPAR", "XNAS", "XETR"], 1)[0],
            Account = $"ACCT-{random.Next(100_000, 999_999)}",
            Currency = random.GetItems(["GBP", "EUR", "USD"], 1)[0],
            Time = opening.AddTicks(random.NextInt64(TimeSpan.TicksPerHour * 8)),
            Fee = random.Next(1, 10_000) / 100.0,
            IsAggressor = random.Next(2) == 0,
            Sequence = index + 1,
        })];
    }

    public static Allocation[] Allocations()
    {
        var trades = Trades();
        return [.. trades.Select((trade, index) => new Allocation
        {
            Id = $"ALLOC-{trade.Id}",
            Symbol = trade.Symbol,
            Side = trade.Side,
            AveragePrice = trade.Price,
            Time = trade.Time,
            Rows = [.. Enumerable.Range(index, 10).Select(row => trades[row % Count]).Select(row => new AllocationRow { Account = row.Account, Size = row.Size, Price = row.Price })],
        })];
    }
}
