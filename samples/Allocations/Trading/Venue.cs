using Microsoft.Extensions.Options;
using Tickwire;
using Tickwire.Gateway;
using Tickwire.Graph;
using Tickwire.Streaming;

namespace Allocations;

/// <summary>The section <c>Feed</c>.</summary>
internal sealed class FeedOptions
{
    /// <summary>Whether orders are made up, when there is no log.</summary>
    public bool Enabled { get; set; } = true;

    /// <summary>A FIX log, whose ExecutionReports are sent once.</summary>
    public string? Log { get; set; }
}

/// <summary>Stands for the market: it sends ExecutionReports, as FIX, through the proxy.</summary>
internal sealed partial class Venue(KafkaSite kafka, IOptions<FeedOptions> feed, ILogger<Venue> logger) : GatewayModule<Desk>
{
    public override void Connect(Desk channels, TickGraph graph)
    {
        var reports = new[] { channels.Orders.Get(), feed.Value is { Enabled: true, Log: null } ? Simulated(graph) : graph.Never<Order>() }.Flatten()
            .Where(IsSound)
            .Select(Executions)
            .Unroll();
        var logged = feed.Value.Log is { } path ? graph.From(Logged(File.OpenRead(path)).ToAsyncEnumerable()) : graph.Never<Fix.ExecutionReport>();
        graph.Topics(new() { BootstrapServers = kafka.Proxy }, logger)
            .Write(new[] { reports, logged }.Flatten(), KafkaSite.Topic, Serde.Fix<Fix.ExecutionReport>(), report => report.Instrument.Symbol);
    }

    private static Edge<Order> Simulated(TickGraph graph)
    {
        var (random, prices) = (new Random(), new Dictionary<string, decimal> { ["BARC"] = 140.52m, ["BP"] = 412.30m, ["HSBA"] = 688.10m, ["VOD"] = 71.50m });
        return graph.Timer(TimeSpan.FromSeconds(2)).Merge(graph.Const(true)).Select(_ =>
        {
            string symbol = prices.Keys.ElementAt(random.Next(prices.Count));
            prices[symbol] = Math.Round(prices[symbol] * (1 + (random.Next(-20, 21) / 10_000m)), 2);
            return new Order(symbol, random.Next(3) == 0 ? Side.Sell : Side.Buy, random.Next(1, 30) * 100, prices[symbol], $"ACC-{random.Next(1001, 1005)}");
        });
    }

    /// <summary>Fills an order in up to three parts.</summary>
    private static Fix.ExecutionReport[] Executions(Order order)
    {
        var (id, now, parts) = (Guid.CreateVersion7().ToString("N"), DateTimeOffset.UtcNow, Math.Min(1 + (order.Quantity / 1000), 3));
        return [.. Enumerable.Range(1, (int)parts).Select(part => new Fix.ExecutionReport
        {
            Header = { SenderCompID = "VENUE", TargetCompID = "BROKER", MsgSeqNum = part, SendingTime = new FixTimestamp(now, fractionDigits: 3) },
            OrderID = id,
            ExecID = $"{id}-{part}",
            ExecType = Fix.ExecType.Trade,
            OrdStatus = part == parts ? Fix.OrdStatus.Filled : Fix.OrdStatus.PartiallyFilled,
            Account = order.Account,
            Instrument = { Symbol = order.Symbol },
            Side = FixCodes.Convert<Fix.Side>(order.Side),
            LastQty = Done(part) - Done(part - 1),
            LastPx = order.Price,
            CumQty = Done(part),
            LeavesQty = order.Quantity - Done(part),
            AvgPx = order.Price,
            TradeDate = DateOnly.FromDateTime(now.UtcDateTime),
        })];

        long Done(int part) => order.Quantity * part / parts;
    }

    /// <summary>Anyone may send an order, and one that FIX could not carry must not stop the venue.</summary>
    private bool IsSound(Order order)
    {
        bool isSound = order is { Quantity: > 0 and <= 1_000_000_000, Price: > 0 and <= 1_000_000_000 } && Enum.IsDefined(order.Side)
            && new[] { order.Symbol, order.Account }.All(text => text is { Length: > 0 and <= 64 } && text.All(letter => letter is >= ' ' and <= '~'));
        if (!isSound)
        {
            LogRejected(logger);
        }

        return isSound;
    }

    private IEnumerable<Fix.ExecutionReport> Logged(Stream log)
    {
        using (log)
        {
            foreach (var (line, message) in FixLog.ReadAll(log, (line, cause) => LogGarbled(logger, line, cause)).Where(entry => FixCodec.PeekMsgType(entry.Message) is [(byte)'8']))
            {
                if (FixCodec.TryRead(message, out Fix.ExecutionReport? report))
                {
                    yield return report;
                }
                else
                {
                    LogGarbled(logger, line, "it does not fit the dictionary");
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "An order is rejected. It needs a quantity and a price up to a billion, and a symbol and an account of up to 64 ASCII characters.")]
    private static partial void LogRejected(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "Line {Line} of the log is passed over: {Cause}.")]
    private static partial void LogGarbled(ILogger logger, long line, string cause);
}
