using System.Text;
using Allocations;
using Microsoft.Extensions.Logging.Abstractions;
using SampleFix = Allocations.Fix;

namespace Tickwire.Tests;

public sealed class WorkflowTests : IDisposable
{
    private static readonly Party Client = new("client"), Broker = new("broker");
    private static readonly AllocationInstruction Instruction = Walkthrough.Instruction(Client, Broker);

    private readonly Scenario _scenario = new();

    public void Dispose() => _scenario.Dispose();

    [Fact]
    public void TheWalkthroughEndsWithAnAllocationThatBothSee()
    {
        string table = Walkthrough.Run();
        Assert.Matches(@"Main:BilateralAllocation\s+\| broker \| client \| id +\| status \| initiator \| instruction.allocID ", table);
        Assert.Matches(@"\| X +\| X +\| #1:1 \| active \| 'client' .* 140.52 .*""#0:0"" .* Accepted +\| Compared ", table);
        Assert.Matches(@"\| X +\| X +\| #0:0 \| archived ", table);
    }

    [Fact]
    public void OnlyItsSoleFirmStatesAnExecutionAndItsClientsSeeIt()
    {
        var report = Report("1", 100, 5) with { Parties = [.. Parties.Of(Client, Broker), new("not a party!", "LEI", PartyRole.ClientID)] };
        _scenario.MustFail(Client, Command.Create(new Execution(report, Broker)), LedgerRule.Authority);
        _scenario.MustFail(Client, Command.Create(new Execution(report, Client)), LedgerRule.Ensure);
        _scenario.Submit(Broker, Command.Create(new Execution(report, Broker)));
        Assert.Equal([Client], Assert.Single(_scenario.Active<Execution>(Client)).Observers);
    }

    [Fact]
    public void AProposalMustAddUpAndCanBeRejected()
    {
        foreach (var (wrong, rule) in new[]
        {
            (Instruction with { Quantity = 1 }, "RowsAddUp"),
            (Instruction with { Quantity = 0, AllocGrp = [Instruction.AllocGrp[0], Instruction.AllocGrp[0] with { AllocQty = -100_000 }] }, "RowsAddUp"),
            (Instruction with { OrdAllocGrp = [new("1"), new("1")] }, "NoOrderComesTwice"),
            (Walkthrough.Instruction(Eve, Broker), "InitiatorIsTheSoleClient"),
            (Walkthrough.Instruction(Client, Eve), "ResponderIsTheSoleFirm"),
        })
        {
            Assert.EndsWith(rule + ".", _scenario.MustFail(Client, Command.Create(new ProposeBilateralAllocation(Client, wrong, Broker))).Message);
        }

        AllocAckGrp[] rejects = [new("Account1", IndividualAllocRejCode.UnknownAccount)];
        _scenario.Submit(Broker, _scenario.Submit(Client, Command.Create(new ProposeBilateralAllocation(Client, Instruction, Broker))).Reject(rejects));
        Assert.Equal(new AllocationInstructionAck("#0:0", Parties.Of(Client, Broker), AllocStatus.BlockLevelReject, MatchStatus.Compared, rejects), Assert.Single(_scenario.Active<BilateralAllocation>(Client)).Payload.Affirmation);
    }

    [Fact]
    public async Task TheTriggerWeighsPricesAndBooksAnOrderOnce()
    {
        using var stop = new CancellationTokenSource();
        State(Report("1", 100, 1), Report("2", 101, 2), Report("3", 50, 0) with { TradeDate = new(2019, 9, 9) }, Report("huge", 9e27m, long.MaxValue));
        var run = _scenario.Ledger.RunTriggerAsync("book", Client, trigger => ReadyToBook.Connect(trigger, TimeSpan.FromSeconds(3), NullLogger.Instance), cancellationToken: stop.Token);
        var first = (await BookAsync(2))[0];
        Assert.Equal(("1 2", 100.6666666667m, 3, 302m, new DateOnly(2019, 9, 10)), (Orders(first.Payload), first.Payload.Instruction.AvgPx, first.Payload.Instruction.Quantity, first.Payload.Instruction.AllocGrp[0].AllocNetMoney, first.Payload.Instruction.SettlDate));

        _scenario.Submit(Broker, first.Id.Affirm());
        State(Report("2", 101, 2), Report("3", 1, 1), Report("4", 1, 1), Report("4", 2, 5));
        Assert.Equal([("3", 0), ("4", 5)], (await BookAsync(2)).Select(proposal => (Orders(proposal.Payload), proposal.Payload.Instruction.Quantity)));

        // One that is withdrawn in time is not booked, and those without an id are each an order.
        _scenario.Submit(Broker, Command.Atomic(update => update.Run(Command.Archive(Command.Create(new Execution(Report("5", 1, 1), Broker))))));
        long offset = await _scenario.Ledger.GetOffsetAsync() + 1;
        State(Report("", 1, 10), Report("", 1, 20), Report(new('x', 256), 1, 1));
        var last = (await BookAsync(3))[2].Payload;
        Assert.Equal(($"#{offset}:0 #{offset}:1", 30), (Orders(last), last.Instruction.Quantity));
        await stop.CancelAsync();
        await run;

        void State(params ExecutionReport[] reports) => _scenario.Submit(Broker, Command.Atomic(update => Array.ConvertAll(reports, report => update.Create(new Execution(report, Broker)))));

        async Task<IReadOnlyList<Contract<ProposeBilateralAllocation>>> BookAsync(int count)
        {
            await UntilAsync(async () =>
            {
                _scenario.PassTime(TimeSpan.FromSeconds(3));
                return await _scenario.Ledger.ActiveAsync<ProposeBilateralAllocation>(Broker).CountAsync() >= count;
            });
            return _scenario.Active<ProposeBilateralAllocation>(Broker);
        }

        static string Orders(ProposeBilateralAllocation proposal) => string.Join(' ', proposal.Instruction.OrdAllocGrp.Select(order => order.OrderID));
    }

    [Fact]
    public void RecordsComeBackFromValidFixMessages()
    {
        var (instruction, report) = (Instruction with { OrdAllocGrp = [new("1")], AllocCancReplaceReason = "A typo", RefAllocID = "A0" }, Report("1", 99.5m, 10));
        var ack = new AllocationInstructionAck("#0:0", Parties.Of(Client, Broker), AllocStatus.AccountLevelReject, MatchStatus.Mismatched, [new("A", IndividualAllocRejCode.CommissionDifference)]);
        byte[] sent = Send(instruction.ToFix());
        Assert.Matches(@"\|35=J\|.*\|70=[0-9a-f]{32}\|71=0\|626=2\|.*\|48=GB0031348658\|22=4\|.*\|539=2\|524=client\|525=N\|538=3\|524=broker\|525=N\|538=1\|", Encoding.ASCII.GetString(sent).Replace('\u0001', '|'));
        Assert.Equal(instruction, FixCodec.Read<SampleFix.AllocationInstruction>(sent).ToRecord() with { AllocID = "" });
        Assert.Equal(report, FixCodec.Read<SampleFix.ExecutionReport>(Send(report.ToFix(Side.Sell, Instrument.Barclays))).ToRecord());
        Assert.Equal(ack with { AllocID = "A1" }, FixCodec.Read<SampleFix.AllocationInstructionAck>(Send(ack.ToFix("A1"))).ToRecord());
        Assert.Contains("'WKN' has no FIX code", Assert.Throws<FormatException>(() => (Instruction with { Instrument = new("X", "1", "WKN") }).ToFix()).Message);

        static byte[] Send<T>(T message)
            where T : SampleFix.IStandardMessage, IFixMessage<T>
        {
            (message.Header.SenderCompID, message.Header.TargetCompID, message.Header.MsgSeqNum, message.Header.SendingTime) = ("A", "B", 1, FixTimestamp.Parse("20190906-08:00:00"));
            byte[] bytes = FixCodec.ToArray(message);
            Assert.Null(SampleFix.FixMessages.Validate(bytes));
            return bytes;
        }
    }

    private static ExecutionReport Report(string order, decimal price, long quantity) => new(order, Parties.Of(Client, Broker), OrdStatus.DoneForDay, new DateOnly(2019, 9, 6), price, quantity);
}
