using Tickwire;
using Tickwire.Ledger;

namespace Allocations;

// The parts of FIX 5.0's messages that the workflow needs. They are only data: the templates say who may do what with them.
internal enum OrdStatus { DoneForDay, Filled }

internal enum AllocTransType { New, Cancel, Replace }

internal enum Side { Buy, Sell }

internal enum AllocType { Calculated, Preliminary, ReadyToBook, Warehouse }

internal enum AllocStatus { Accepted, BlockLevelReject, AccountLevelReject, Received }

internal enum MatchStatus { Compared, Uncompared, AdvisoryOrAlert, Mismatched }

internal enum PartyRole { ExecutingFirm, ClientID }

internal enum IndividualAllocRejCode { UnknownAccount, IncorrectQuantity, IncorrectAveragePrice, CommissionDifference }

[Struct]
internal sealed partial record ExecutionReport(string OrderID, IReadOnlyList<Parties> Parties, OrdStatus OrdStatus, DateOnly TradeDate, decimal AvgPx, long CumQty);

[Struct]
internal sealed partial record AllocationInstruction(
    string AllocID,
    AllocTransType AllocTransType,
    AllocType AllocType,
    string? RefAllocID,
    string? AllocCancReplaceReason,
    IReadOnlyList<OrdAllocGrp> OrdAllocGrp,
    Side Side,
    Instrument Instrument,
    decimal AvgPx,
    long Quantity,
    DateOnly TradeDate,
    DateOnly SettlDate,
    IReadOnlyList<AllocGrp> AllocGrp);

[Struct]
internal sealed partial record AllocationInstructionAck(string AllocID, IReadOnlyList<Parties> Parties, AllocStatus AllocStatus, MatchStatus MatchStatus, IReadOnlyList<AllocAckGrp> AllocAckGrp);

[Struct]
internal sealed partial record AllocGrp(string AllocAccount, decimal AllocPrice, long AllocQty, IReadOnlyList<Parties> Parties, decimal AllocNetMoney, decimal AllocSettlCurrAmt, string AllocSettlCurr);

[Struct]
internal sealed partial record OrdAllocGrp(string OrderID);

[Struct]
internal sealed partial record AllocAckGrp(string AllocAccount, IndividualAllocRejCode IndividualAllocRejCode);

[Struct]
internal sealed partial record Instrument(string Symbol, string SecurityID, string SecurityIDSource)
{
    public static Instrument Barclays => new("BARC", "GB0031348658", "ISIN");
}

[Struct]
internal sealed partial record Parties(string PartyID, string PartyIDSource, PartyRole PartyRole)
{
    public static Parties[] Of(Party client, Party broker) => [new(client.Name, "LEI", PartyRole.ClientID), new(broker.Name, "LEI", PartyRole.ExecutingFirm)];

    /// <summary>Gives the ledger's parties that have a role, each once. An id that is no party's name is passed over.</summary>
    public static Party[] In(IEnumerable<Parties> parties, PartyRole role) =>
        [.. parties.Where(entry => entry.PartyRole == role && Party.TryParse(entry.PartyID, out _)).Select(entry => new Party(entry.PartyID)).Distinct()];
}
