using Tickwire.Graph;

namespace Tickwire.Tests;

public class SinkTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task EachIdIsSubmittedOnceAndARefusalIsHeardOrFailsTheRun(bool isHeard)
    {
        using var ledger = new ContractLedger(new LedgerOptions { Database = LedgerOptions.InMemory });
        var (graph, refused) = (new TickGraph(), new List<(string, LedgerRule)>());
        graph.Const<Account[]>([new(Bank, Alice, "1", 5), new(Bank, Alice, "1", 6), new(Eve, Alice, "2", 7), new(Bank, Alice, "3", 8)]).Unroll()
            .SubmitTo(ledger, Bank, Command.Create, account => account.Number, isHeard ? (account, error) => refused.Add((account.Number, error.Rule)) : null);
        var failure = Record.Exception(() => graph.Simulate(DateTime.UnixEpoch));

        Assert.Equal(isHeard ? [5, 8] : [5], await ledger.ActiveAsync<Account>(Alice).Select(account => account.Payload.Balance).ToListAsync());
        Assert.Equal(("2", LedgerRule.Authority), isHeard ? Assert.Single(refused) : ("2", Assert.IsType<LedgerException>(failure.InnerException).Rule));
    }
}
