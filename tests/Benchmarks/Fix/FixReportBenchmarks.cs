using QuickFix.Fields;
using Tickwire.Benchmarks.Fix44;

namespace Tickwire.Benchmarks;

/// <summary>An ExecutionReport of 28 fields.</summary>
public class FixReportBenchmarks() : FixBenchmarks<ExecutionReport>(FixSamples.Reports())
{
    protected override long Total(ExecutionReport message) =>
        Of(message.Header) + message.OrderID.Length + message.ClOrdID.Length + message.ExecID.Length + (int)message.ExecType + (int)message.OrdStatus + message.Account.Length
        + message.Instrument.Symbol.Length + (int)message.Side + Of(message.OrderQtyData.OrderQty) + (int)message.OrdType + Of(message.Price) + message.Currency.Length
        + (int)message.TimeInForce + Of(message.LastQty) + Of(message.LastPx) + message.LastMkt.Length + Of(message.LeavesQty) + Of(message.CumQty) + Of(message.AvgPx) + Of(message.TransactTime);

    protected override long Total(ReadOnlySpan<byte> bytes)
    {
        var view = new ExecutionReport.FixView(bytes);
        return Of(view.Header) + view.OrderID.Length + view.ClOrdID.Length + view.ExecID.Length + (int)view.ExecType + (int)view.OrdStatus + view.Account.Length
            + view.Instrument.Symbol.Length + (int)view.Side + Of(view.OrderQtyData.OrderQty) + (int)view.OrdType + Of(view.Price) + view.Currency.Length
            + (int)view.TimeInForce + Of(view.LastQty) + Of(view.LastPx) + view.LastMkt.Length + Of(view.LeavesQty) + Of(view.CumQty) + Of(view.AvgPx) + Of(view.TransactTime);
    }

    protected override long Total(QuickFix.Message message) =>
        Of(message.Header) + message.GetString(Tags.OrderID).Length + message.GetString(Tags.ClOrdID).Length + message.GetString(Tags.ExecID).Length + message.GetChar(Tags.ExecType)
        + message.GetChar(Tags.OrdStatus) + message.GetString(Tags.Account).Length + message.GetString(Tags.Symbol).Length + message.GetChar(Tags.Side) + Of(message.GetDecimal(Tags.OrderQty))
        + message.GetChar(Tags.OrdType) + Of(message.GetDecimal(Tags.Price)) + message.GetString(Tags.Currency).Length + message.GetChar(Tags.TimeInForce) + Of(message.GetDecimal(Tags.LastQty))
        + Of(message.GetDecimal(Tags.LastPx)) + message.GetString(Tags.LastMkt).Length + Of(message.GetDecimal(Tags.LeavesQty)) + Of(message.GetDecimal(Tags.CumQty))
        + Of(message.GetDecimal(Tags.AvgPx)) + Of(message.GetDateTime(Tags.TransactTime));
}
