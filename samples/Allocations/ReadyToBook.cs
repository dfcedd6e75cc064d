using Tickwire.Graph;
using Tickwire.Ledger;

namespace Allocations;

/// <summary>A client's bot. It gathers executions, and at an interval proposes one block for each broker and trade date.</summary>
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
        var gathered = new List<Contract<Execution>>();
        var withdrawn = new HashSet<ContractId<Execution>>();
        var (proposals, allocations) = (trigger.Active<ProposeBilateralAllocation>(), trigger.Active<BilateralAllocation>());
        trigger.Created<Execution>().ForEach(execution =>
        {
            if (execution.Payload.Report is { CumQty: >= 0 and <= MostQuantity, AvgPx: >= 0 and <= MostPrice, TradeDate.Year: < 9999, OrderID.Length: <= LongestOrderId })
            {
                gathered.Add(execution);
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
            var blocks = gathered.Where(execution => !withdrawn.Contains(execution.Id)).Select(WithOrderId)
                .Where(execution => Parties.In(execution.Report.Parties, PartyRole.ClientID).Contains(trigger.Party))
                .Reverse().ExceptBy(booked, execution => (execution.Broker, execution.Report.OrderID)).Reverse()
                .GroupBy(execution => (execution.Broker, execution.Report.TradeDate)).SelectMany(same => same.Chunk(MostOrdersInABlock)).ToList();
            gathered.Clear();
            withdrawn.Clear();
            return [.. blocks.Select(block => Command.Create(Propose(trigger.Party, block[0].Broker, Array.ConvertAll(block, execution => execution.Report), Guid.CreateVersion7(now))))];
        }
    }

    /// <summary>Executions without an order's id are not one order, so each goes by its contract's.</summary>
    private static Execution WithOrderId(Contract<Execution> execution) =>
        execution.Payload.Report.OrderID.Length > 0 ? execution.Payload : execution.Payload with { Report = execution.Payload.Report with { OrderID = execution.Id.ToString() } };

    /// <summary>An execution names no side and no instrument, so those are the walkthrough's.</summary>
    private static ProposeBilateralAllocation Propose(Party client, Party broker, ExecutionReport[] reports, Guid id)
    {
        var (quantity, money, date) = (reports.Sum(report => report.CumQty), reports.Sum(report => report.AvgPx * report.CumQty), reports[0].TradeDate);
        decimal price = Math.Round(quantity == 0 ? reports.Average(report => report.AvgPx) : money / quantity, 10);
        var row = new AllocGrp("Acc123", price, quantity, Parties.Of(client, broker), money, money, "GBX");
        var orders = Array.ConvertAll(reports, report => new OrdAllocGrp(report.OrderID));
        return new(client, new($"{id:N}", AllocTransType.New, AllocType.ReadyToBook, null, null, orders, Side.Buy, Instrument.Barclays, price, quantity, date, NextWeekday(NextWeekday(date)), [row]), broker);
    }

    private static DateOnly NextWeekday(DateOnly date) => date.AddDays(date.DayOfWeek switch { DayOfWeek.Friday => 3, DayOfWeek.Saturday => 2, _ => 1 });

    [LoggerMessage(LogLevel.Warning, "The execution {Id} is not booked, as its quantity, price, date or order id is out of range.")]
    private static partial void LogPassedOver(ILogger logger, ContractId<Execution> id);
}
