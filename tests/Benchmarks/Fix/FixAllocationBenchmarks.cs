using QuickFix.Fields;
using Tickwire.Benchmarks.Fix44;

namespace Tickwire.Benchmarks;

/// <summary>An AllocationInstruction with 10 rows of 5 fields.</summary>
public class FixAllocationBenchmarks() : FixBenchmarks<AllocationInstruction>(FixSamples.Allocations())
{
    protected override long Total(AllocationInstruction message)
    {
        long total = Of(message.Header) + message.AllocID.Length + (int)message.AllocTransType + (long)message.AllocType + (long)message.AllocNoOrdersType + (int)message.Side
            + message.Instrument.Symbol.Length + Of(message.Quantity) + Of(message.AvgPx) + message.Currency.Length + message.TradeDate.DayNumber + Of(message.TransactTime);
        foreach (var row in message.NoAllocs)
        {
            total += row.AllocAccount.Length + Of(row.AllocPrice) + Of(row.AllocQty) + Of(row.AllocNetMoney) + row.AllocSettlCurrency.Length;
        }

        return total;
    }

    protected override long Total(ReadOnlySpan<byte> bytes)
    {
        var view = new AllocationInstruction.FixView(bytes);
        long total = Of(view.Header) + view.AllocID.Length + (int)view.AllocTransType + (long)view.AllocType + (long)view.AllocNoOrdersType + (int)view.Side
            + view.Instrument.Symbol.Length + Of(view.Quantity) + Of(view.AvgPx) + view.Currency.Length + view.TradeDate.DayNumber + Of(view.TransactTime);
        foreach (var row in view.NoAllocs)
        {
            total += row.AllocAccount.Length + Of(row.AllocPrice) + Of(row.AllocQty) + Of(row.AllocNetMoney) + row.AllocSettlCurrency.Length;
        }

        return total;
    }

    protected override long Total(QuickFix.Message message)
    {
        long total = Of(message.Header) + message.GetString(Tags.AllocID).Length + message.GetChar(Tags.AllocTransType) + message.GetInt(Tags.AllocType) + message.GetInt(Tags.AllocNoOrdersType)
            + message.GetChar(Tags.Side) + message.GetString(Tags.Symbol).Length + Of(message.GetDecimal(Tags.Quantity)) + Of(message.GetDecimal(Tags.AvgPx))
            + message.GetString(Tags.Currency).Length + Of(message.GetDateOnly(Tags.TradeDate)) + Of(message.GetDateTime(Tags.TransactTime));
        for (int number = 1, count = message.GroupCount(Tags.NoAllocs); number <= count; number++)
        {
            var row = message.GetGroup(number, Tags.NoAllocs);
            total += row.GetString(Tags.AllocAccount).Length + Of(row.GetDecimal(Tags.AllocPrice)) + Of(row.GetDecimal(Tags.AllocQty)) + Of(row.GetDecimal(Tags.AllocNetMoney))
                + row.GetString(Tags.AllocSettlCurrency).Length;
        }

        return total;
    }
}
