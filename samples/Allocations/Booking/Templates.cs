using Tickwire.Ledger;

namespace Allocations;

/// <summary>A fill, as its broker states it to its clients.</summary>
[Template(Module = "Main")]
internal sealed partial record Execution(ExecutionReport Report, [Signatory] Party Broker)
{
    [Observer]
    private Party[] Clients => Parties.In(Report.Parties, PartyRole.ClientID);

    [Ensure]
    private bool BrokerIsTheSoleFirm => Parties.In(Report.Parties, PartyRole.ExecutingFirm).SequenceEqual([Broker]);
}

/// <summary>What an order was for, which its execution does not say. The broker creates it just before that.</summary>
[Template(Module = "Main")]
internal sealed partial record Ticket([Signatory] Party Broker, [Observer] Party Client, string OrderID, Side Side, Instrument Instrument);

/// <summary>A client's instruction, which its broker has yet to answer.</summary>
[Template(Module = "Main")]
internal sealed partial record ProposeBilateralAllocation([Signatory] Party Initiator, AllocationInstruction Instruction, [Observer] Party Responder)
{
    [Ensure]
    private bool InitiatorIsTheSoleClient => Parties.In(Instruction.RowParties, PartyRole.ClientID).SequenceEqual([Initiator]);

    [Ensure]
    private bool ResponderIsTheSoleFirm => Parties.In(Instruction.RowParties, PartyRole.ExecutingFirm).SequenceEqual([Responder]);

    [Ensure]
    private bool RowsAddUp => Instruction.RowsAddUp;

    [Ensure]
    private bool NoOrderComesTwice => Instruction.OrdAllocGrp.Distinct().Count() == Instruction.OrdAllocGrp.Count;

    [Choice(Controller = nameof(Responder))]
    private ContractId<BilateralAllocation> Affirm(Update update) =>
        Answer(update, AllocStatus.Accepted, Instruction.AllocType == AllocType.Preliminary ? MatchStatus.Compared : MatchStatus.AdvisoryOrAlert, []);

    [Choice(Controller = nameof(Responder))]
    private ContractId<BilateralAllocation> Reject(Update update, IReadOnlyList<AllocAckGrp> rejects) => Answer(update, AllocStatus.BlockLevelReject, MatchStatus.Compared, rejects);

    private ContractId<BilateralAllocation> Answer(Update update, AllocStatus status, MatchStatus match, IReadOnlyList<AllocAckGrp> rejects) =>
        update.Create(new BilateralAllocation(Initiator, Instruction, Responder, new AllocationInstructionAck(update.Self(this).ToString(), [.. Instruction.RowParties], status, match, rejects)));
}

/// <summary>An instruction with its answer. Both have signed it, so only a proposal's choice can create it.</summary>
[Template(Module = "Main")]
internal sealed partial record BilateralAllocation([Signatory] Party Initiator, AllocationInstruction Instruction, [Signatory] Party Responder, AllocationInstructionAck Affirmation)
{
    [Ensure]
    private bool InitiatorIsTheSoleClient => Parties.In(Instruction.RowParties, PartyRole.ClientID).SequenceEqual([Initiator]);

    [Ensure]
    private bool ResponderIsTheSoleFirm => Parties.In(Affirmation.Parties, PartyRole.ExecutingFirm).SequenceEqual([Responder]);

    [Ensure]
    private bool RowsAddUp => Instruction.RowsAddUp;
}

internal static class InstructionRules
{
    extension(AllocationInstruction instruction)
    {
        public IEnumerable<Parties> RowParties => instruction.AllocGrp.SelectMany(row => row.Parties);

        public bool RowsAddUp => instruction.AllocGrp.All(row => row.AllocQty >= 0) && instruction.AllocGrp.Sum(row => (decimal)row.AllocQty) == instruction.Quantity;
    }
}
