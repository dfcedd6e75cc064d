using Tickwire.Gateway;
using Tickwire.Graph;
using Tickwire.Ledger;
using Tickwire.Streaming;

namespace Allocations;

/// <summary>The broker's side: it reads the reports, keeps positions, and states each filled order on the ledger.</summary>
internal sealed partial class BackOffice(KafkaSite kafka, ContractLedger ledger, ILogger<BackOffice> logger) : GatewayModule<Desk>
{
    public override void Connect(Desk channels, TickGraph graph)
    {
        var topics = graph.Topics(new() { BootstrapServers = kafka.Proxy, GroupId = "back-office", Client = { ["session.timeout.ms"] = "10000" } }, logger);
        var reports = topics.Read(KafkaSite.Topic, Serde.Fix<Fix.ExecutionReport>());
        var fills = FillsOf(reports);
        channels.Fills.Set(fills);
        channels.Positions.Set(fills.ScanByKey(topics.State("positions", Serde.Tagged<Position>()), fill => fill.Symbol, Position.After));

        reports.Where(report => IsFill(report) && report is { HasOrdStatus: true, OrdStatus: Fix.OrdStatus.Filled, HasCumQty: true, CumQty: > 0 and <= 1e12m })
            .SubmitTo(ledger, Desk.Broker, Record, report => report.OrderID, (report, refusal) => LogRefused(logger, refusal.Message));

        // A cluster that wants a login is reached only through the proxy.
        channels.Stored.Set(kafka.IsOpen ? FillsOf(graph.Topics(new() { BootstrapServers = kafka.Brokers }, logger).Read(KafkaSite.Topic, Serde.Fix<Fix.ExecutionReport>())) : graph.Never<Fill>());
    }

    // A log has acknowledgements and cancellations too, and numbers of any size.
    private static bool IsFill(Fix.ExecutionReport report) =>
        report is { HasOrderID: true, HasSide: true, Instrument.Symbol: not null, LastQty: > 0 and <= 1e12m, LastPx: >= 0 and <= 1e9m, Header.PossDupFlag: not true };

    private static Side SideOf(Fix.ExecutionReport report) => report.Side == Fix.Side.Buy ? Side.Buy : Side.Sell;

    private static Edge<Fill> FillsOf(Edge<Fix.ExecutionReport> reports) =>
        reports.Where(IsFill).Select(report => new Fill(report.Instrument.Symbol!, SideOf(report), report.LastQty!.Value, report.LastPx!.Value, report.Account, report.OrderID));

    private static Command Record(Fix.ExecutionReport report)
    {
        var (symbol, today) = (report.Instrument.Symbol!, DateOnly.FromDateTime(DateTime.UtcNow));
        var ticket = new Ticket(Desk.Broker, Desk.Fund, report.OrderID, SideOf(report), symbol == Instrument.Barclays.Symbol ? Instrument.Barclays : new Instrument(symbol, symbol, "RIC"));
        var execution = new Execution(new(report.OrderID, Parties.Of(Desk.Fund, Desk.Broker), OrdStatus.Filled, report.TradeDate ?? today, report.AvgPx ?? report.LastPx!.Value, (long)report.CumQty), Desk.Broker);
        return Command.Atomic(update => (update.Create(ticket), update.Create(execution)));
    }

    [LoggerMessage(LogLevel.Warning, "The ledger has refused an execution. {Cause}")]
    private static partial void LogRefused(ILogger logger, string cause);
}
