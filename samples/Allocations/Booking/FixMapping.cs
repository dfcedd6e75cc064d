using System.Runtime.CompilerServices;

namespace Allocations;

/// <summary>Maps the workflow's records to FIX 5.0 SP2 messages and back. Their headers are left to the session.</summary>
/// <remarks>A word without a FIX code, a code without a word, or a missing field gives a <see cref="FormatException"/>.</remarks>
internal static class FixMapping
{
    /// <summary>FIX demands a side and an instrument, which the record lacks.</summary>
    public static Fix.ExecutionReport ToFix(this ExecutionReport report, Side side, Instrument instrument) => new()
    {
        OrderID = IdOr(report.OrderID),
        ExecID = IdOr(""),
        ExecType = report.OrdStatus == OrdStatus.Filled ? Fix.ExecType.Trade : Fix.ExecType.DoneForDay,
        OrdStatus = FixCodes.Convert<Fix.OrdStatus>(report.OrdStatus),
        Parties = [.. report.Parties.Select(ToFix)],
        Instrument = ToFix(instrument),
        Side = FixCodes.Convert<Fix.Side>(side),
        LeavesQty = 0,
        CumQty = report.CumQty,
        AvgPx = report.AvgPx,
        TradeDate = report.TradeDate,
    };

    public static ExecutionReport ToRecord(this Fix.ExecutionReport message) => new(
        message.OrderID, [.. (message.Parties ?? []).Select(ToRecord)], FixCodes.Convert<OrdStatus>(message.OrdStatus), Need(message.TradeDate), Need(message.AvgPx), Whole(message.CumQty));

    public static Fix.AllocationInstruction ToFix(this AllocationInstruction instruction) => new()
    {
        AllocID = IdOr(instruction.AllocID),
        AllocTransType = FixCodes.Convert<Fix.AllocTransType>(instruction.AllocTransType),
        AllocType = FixCodes.Convert<Fix.AllocType>(instruction.AllocType),
        RefAllocID = OrNull(instruction.RefAllocID),

        // FIX has a code where the record has any text.
        AllocCancReplaceReason = OrNull(instruction.AllocCancReplaceReason) is null ? null : Fix.AllocCancReplaceReason.Other,
        Text = OrNull(instruction.AllocCancReplaceReason),

        // An entry must start with ClOrdID, for which FIX has this word where there is none.
        OrdAllocGrp = [.. instruction.OrdAllocGrp.Select(order => new Fix.OrdAllocGrp { ClOrdID = "MANUAL", OrderID = IdOr(order.OrderID) })],
        Side = FixCodes.Convert<Fix.Side>(instruction.Side),
        Instrument = ToFix(instruction.Instrument),
        Quantity = instruction.Quantity,
        AvgPx = instruction.AvgPx,
        TradeDate = instruction.TradeDate,
        SettlDate = instruction.SettlDate,
        AllocGrp = [.. instruction.AllocGrp.Select(ToFix)],
    };

    public static AllocationInstruction ToRecord(this Fix.AllocationInstruction message) => new(
        message.AllocID,
        FixCodes.Convert<AllocTransType>(message.AllocTransType),
        FixCodes.Convert<AllocType>(message.AllocType),
        message.RefAllocID,
        message.AllocCancReplaceReason is { } reason ? message.Text ?? reason.ToString() : null,
        [.. (message.OrdAllocGrp ?? []).Select(order => new OrdAllocGrp(Need(order.OrderID)))],
        FixCodes.Convert<Side>(message.Side),
        new Instrument(Need(message.Instrument.Symbol), Need(message.Instrument.SecurityID), FixCodes.WordOf(FixCodes.SecuritySources, Need(message.Instrument.SecurityIDSource))),
        Need(message.AvgPx),
        Whole(message.Quantity),
        message.TradeDate,
        Need(message.SettlDate),
        [.. (message.AllocGrp ?? []).Select(ToRecord)]);

    /// <param name="ack">The answer.</param>
    /// <param name="allocId">The id that the instruction's message had, by which FIX matches the two. On the ledger, an answer has the proposal's contract id.</param>
    public static Fix.AllocationInstructionAck ToFix(this AllocationInstructionAck ack, string? allocId = null) => new()
    {
        AllocID = IdOr(allocId ?? ack.AllocID),
        Parties = [.. ack.Parties.Select(ToFix)],
        AllocStatus = FixCodes.Convert<Fix.AllocStatus>(ack.AllocStatus),
        MatchStatus = FixCodes.Convert<Fix.MatchStatus>(ack.MatchStatus),
        AllocAckGrp = [.. ack.AllocAckGrp.Select(row => new Fix.AllocAckGrp { AllocAccount = row.AllocAccount, IndividualAllocRejCode = FixCodes.Convert<Fix.IndividualAllocRejCode>(row.IndividualAllocRejCode) })],
    };

    public static AllocationInstructionAck ToRecord(this Fix.AllocationInstructionAck message) => new(
        message.AllocID,
        [.. (message.Parties ?? []).Select(ToRecord)],
        FixCodes.Convert<AllocStatus>(message.AllocStatus),
        FixCodes.Convert<MatchStatus>(Need(message.MatchStatus)),
        [.. (message.AllocAckGrp ?? []).Select(row => new AllocAckGrp(Need(row.AllocAccount), FixCodes.Convert<IndividualAllocRejCode>(Need(row.IndividualAllocRejCode))))]);

    private static Fix.Instrument ToFix(Instrument instrument) =>
        new() { Symbol = instrument.Symbol, SecurityID = instrument.SecurityID, SecurityIDSource = FixCodes.CodeOf(FixCodes.SecuritySources, instrument.SecurityIDSource) };

    private static Fix.Parties ToFix(Parties party) =>
        new() { PartyID = party.PartyID, PartyIDSource = FixCodes.CodeOf(FixCodes.PartySources, party.PartyIDSource), PartyRole = FixCodes.Convert<Fix.PartyRole>(party.PartyRole) };

    private static Parties ToRecord(Fix.Parties party) => new(Need(party.PartyID), FixCodes.WordOf(FixCodes.PartySources, Need(party.PartyIDSource)), FixCodes.Convert<PartyRole>(Need(party.PartyRole)));

    private static Fix.AllocGrp ToFix(AllocGrp row) => new()
    {
        AllocAccount = row.AllocAccount,
        AllocPrice = row.AllocPrice,
        AllocQty = row.AllocQty,
        NestedParties = [.. row.Parties.Select(ToFix).Select(party =>
            new Fix.NestedParties { NestedPartyID = party.PartyID, NestedPartyIDSource = (Fix.NestedPartyIDSource?)party.PartyIDSource, NestedPartyRole = (Fix.NestedPartyRole?)party.PartyRole })],
        AllocNetMoney = row.AllocNetMoney,
        AllocSettlCurrAmt = row.AllocSettlCurrAmt,
        AllocSettlCurrency = row.AllocSettlCurr,
    };

    private static AllocGrp ToRecord(Fix.AllocGrp row) => new(
        Need(row.AllocAccount),
        Need(row.AllocPrice),
        Whole(Need(row.AllocQty)),
        [.. (row.NestedParties ?? []).Select(party => ToRecord(new Fix.Parties { PartyID = party.NestedPartyID, PartyIDSource = (Fix.PartyIDSource?)party.NestedPartyIDSource, PartyRole = (Fix.PartyRole?)party.NestedPartyRole }))],
        Need(row.AllocNetMoney),
        Need(row.AllocSettlCurrAmt),
        Need(row.AllocSettlCurrency));

    /// <summary>FIX has no empty values.</summary>
    private static string IdOr(string id) => OrNull(id) ?? Guid.CreateVersion7().ToString("N");

    private static string? OrNull(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private static long Whole(decimal quantity) => decimal.IsInteger(quantity) && Math.Abs(quantity) <= long.MaxValue ? (long)quantity : throw new FormatException($"The quantity {quantity} is no whole number.");

    private static T Need<T>(T? value, [CallerArgumentExpression(nameof(value))] string field = "")
        where T : struct => value ?? throw Missing(field);

    private static string Need(string? value, [CallerArgumentExpression(nameof(value))] string field = "") => value ?? throw Missing(field);

    private static FormatException Missing(string field) => new($"The message lacks {field.Split('.')[^1]}.");
}
