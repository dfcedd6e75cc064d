using Tickwire.Graph;
using Tickwire.Ledger;

namespace Allocations;

/// <summary>A client's bot. It gathers executions, and at an interval proposes one block for each broker, trade date, instrument and side.</summary>
internal static partial class ReadyToBook
{
    /// <summary>Below these, no sum can overflow. A broker may state any number, and that must not stop the bot.</summary>
    private const long MostQuantity = 1_000_000_000_000;
    private const decimal MostPrice = 1_000_000_000;

    /// <summary>Below these, a block fits in a contract.</summary>
    private const int MostOrdersInABlock = 1000;
    private const int LongestOrderId = 255;

    public static void Connect(Trigger trigger, TimeSpan interval, ILogger logger)
    {
        // A kill loses this list, but not its content: the trigger resumes before every execution that came after its last command.
        var gathered = new List<(Contract<Execution> Execution, Side Side, Instrument Instrument)>();
        Ticket? lastTicket = null;
        var withdrawn = new HashSet<ContractId<Execution>>();
        var (proposals, allocations) = (trigger.Active<ProposeBilateralAllocation>(), trigger.Active<BilateralAllocation>());
        trigger.Created<Ticket>().ForEach(ticket => lastTicket = ticket.Payload);
        trigger.Created<Execution>().ForEach(execution =>
        {
            if (execution.Payload.Report is { CumQty: >= 0 and <= MostQuantity, AvgPx: >= 0 and <= MostPrice, TradeDate.Year: < 9999, OrderID.Length: <= LongestOrderId })
            {
                // One without a ticket is taken for the walkthrough's purchase.
                var ticket = (lastTicket?.Broker, lastTicket?.OrderID) == (execution.Payload.Broker, execution.Payload.Report.OrderID) ? lastTicket : null;
                gathered.Add((execution, ticket?.Side ?? Side.Buy, ticket?.Instrument ?? Instrument.Barclays));
            }
            else
            {
                LogPassedOver(logger, execution.Id);
            }
        });
        trigger.Archived<Execution>().Where(_ => gathered.Count > 0).ForEach(execution => withdrawn.Add(execution.Id));
        trigger.Submit(trigger.Every(interval).Where(_ => gathered.Count > 0).Select(Book).Unroll());

        CreateCommand<ProposeBilateralAllocation>[] Book(DateTimeOffset now)
        {
            // A broker may report an order again, now or after it has been booked.
            var booked = proposals.Select(proposal => (proposal.Payload.Initiator, proposal.Payload.Responder, proposal.Payload.Instruction))
                .Concat(allocations.Select(allocation => (allocation.Payload.Initiator, allocation.Payload.Responder, allocation.Payload.Instruction)))
                .Where(known => known.Initiator == trigger.Party && known.Instruction.AllocType == AllocType.ReadyToBook)
                .SelectMany(known => known.Instruction.OrdAllocGrp.Select(order => (known.Responder, order.OrderID)));
            var blocks = gathered.Where(order => !withdrawn.Contains(order.Execution.Id)).Select(order => new Filled(order.Execution.Payload.Broker, WithOrderId(order.Execution), order.Side, order.Instrument))
                .Where(order => Parties.In(order.Report.Parties, PartyRole.ClientID).Contains(trigger.Party))
                .Reverse().ExceptBy(booked, order => (order.Broker, order.Report.OrderID)).Reverse()
                .GroupBy(order => (order.Broker, order.Report.TradeDate, order.Side, order.Instrument)).SelectMany(same => same.Chunk(MostOrdersInABlock)).ToList();
            gathered.Clear();
            withdrawn.Clear();
            return [.. blocks.Select(block => Command.Create(Propose(trigger.Party, block, Guid.CreateVersion7(now))))];
        }
    }

    /// <summary>Executions without an order's id are not one order, so each goes by its contract's.</summary>
    private static ExecutionReport WithOrderId(Contract<Execution> execution) =>
        execution.Payload.Report.OrderID.Length > 0 ? execution.Payload.Report : execution.Payload.Report with { OrderID = execution.Id.ToString() };

    private static ProposeBilateralAllocation Propose(Party client, Filled[] block, Guid id)
    {
        var (broker, reports) = (block[0].Broker, Array.ConvertAll(block, order => order.Report));
        var (quantity, money, date) = (reports.Sum(report => report.CumQty), reports.Sum(report => report.AvgPx * report.CumQty), reports[0].TradeDate);
        decimal price = Math.Round(quantity == 0 ? reports.Average(report => report.AvgPx) : money / quantity, 10);
        var row = new AllocGrp("Acc123", price, quantity, Parties.Of(client, broker), money, money, "GBX");
        var orders = Array.ConvertAll(reports, report => new OrdAllocGrp(report.OrderID));
        return new(client, new($"{id:N}", AllocTransType.New, AllocType.ReadyToBook, null, null, orders, block[0].Side, block[0].Instrument, price, quantity, date, NextWeekday(NextWeekday(date)), [row]), broker);
    }

    private static DateOnly NextWeekday(DateOnly date) => date.AddDays(date.DayOfWeek switch { DayOfWeek.Friday => 3, DayOfWeek.Saturday => 2, _ => 1 });

    [LoggerMessage(LogLevel.Warning, "The execution {Id} is not booked, as its quantity, price, date or order id is out of range.")]
    private static partial void LogPassedOver(ILogger logger, ContractId<Execution> id);

    private sealed record Filled(Party Broker, ExecutionReport Report, Side Side, Instrument Instrument);
}
