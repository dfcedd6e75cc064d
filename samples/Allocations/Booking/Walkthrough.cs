using Tickwire.Ledger;

namespace Allocations;

/// <summary>A client proposes an allocation, and its broker affirms it.</summary>
internal static class Walkthrough
{
    public static AllocationInstruction Instruction(Party client, Party broker) => new(
        AllocID: "",
        AllocTransType.New,
        AllocType.Preliminary,
        RefAllocID: null,
        AllocCancReplaceReason: null,
        OrdAllocGrp: [],
        Side.Buy,
        Instrument.Barclays,
        AvgPx: 140.52m,
        Quantity: 100_000,
        TradeDate: new DateOnly(2019, 9, 6),
        SettlDate: new DateOnly(2019, 9, 10),
        [new AllocGrp("Account1", 140.52m, 100_000, Parties.Of(client, broker), AllocNetMoney: 14_052_000m, AllocSettlCurrAmt: 140_520m, "GBP")]);

    /// <returns>The table of the contracts.</returns>
    public static string Run()
    {
        using var scenario = new Scenario();
        var (client, broker) = (scenario.Party("client"), scenario.Party("broker"));
        var proposal = scenario.Submit(client, Command.Create(new ProposeBilateralAllocation(client, Instruction(client, broker), broker)));
        scenario.MustFail(client, proposal.Affirm(), LedgerRule.Authority);
        scenario.Submit(broker, proposal.Affirm());
        return scenario.ToTable(showArchived: true);
    }
}
