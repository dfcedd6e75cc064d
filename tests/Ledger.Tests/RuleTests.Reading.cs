namespace Tickwire.Tests;

public abstract partial class RuleTests
{
    [SkippableFact]
    public async Task OfRacingConsumersOneWins()
    {
        var offer = Test.Submit(Alice, Command.Create(new Offer(Alice, Bob)));
        var errors = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => Task.Run(() => Record.ExceptionAsync(() => Test.Ledger.SubmitAsync(Bob, offer.Accept())))));
        Assert.Equal((49, 1), (errors.Count(error => error is LedgerException { Rule: LedgerRule.ContractNotFound }), Test.Active<Deal>(Bob).Count));
    }

    [SkippableFact]
    public async Task AQueryOfManyPagesIsAsOfOneOffset()
    {
        Test.Submit(Bank, Command.Atomic(update => Enumerable.Range(0, 700).Select(number => update.Create(new Account(Bank, number % 2 == 0 ? Alice : Bob, $"{number}", 1))).ToList()));
        var numbers = new List<string>();
        await foreach (var account in Test.Ledger.ActiveAsync<Account>(new Caller([], [Alice, Bank])))
        {
            Assert.Equal(1, account.Payload.Balance);
            numbers.Add(account.Payload.Number);
            if (numbers.Count % 200 == 1)
            {
                Test.Submit(Bank, Command.Atomic(update => Enumerable.Range(0, 700).Select(number => update.Run(Account.ByKey((Bank, $"{number}")).Credit())).ToList()));
            }
        }

        Assert.Equal((700, 700), (numbers.Count, numbers.Distinct().Count()));
    }

    [SkippableFact]
    public async Task RandomPaymentsAgreeWithAModelAndEachPartysStreamWithItsContracts()
    {
        var (random, owners, balances) = (new Random(7), new[] { Alice, Alice, Alice, Bob, Bob, Eve }, Enumerable.Repeat(10m, 6).ToArray());
        Array.ForEach([.. owners.Index()], owner => Open($"{owner.Index}", owner.Item, 10));
        var submitted = new List<(bool IsLegal, Task<Exception> Error)>();
        for (int round = 0; round < 600; round++)
        {
            var (from, to, amount, submitter) = (random.Next(6), random.Next(6), random.Next(-1, 12), owners[random.Next(6)]);
            bool seesAll = random.Next(2) == 0, isLegal = submitter == owners[from] && (seesAll || submitter == owners[to]) && amount > 0 && amount <= balances[from];
            balances[from] -= isLegal ? amount : 0;
            balances[to] += isLegal ? amount : 0;
            submitted.Add((isLegal, Record.ExceptionAsync(() => Test.Ledger.SubmitAsync(new Caller([submitter], seesAll ? [Bank] : []), Account.ByKey((Bank, $"{from}")).Pay($"{to}", amount)))));
        }

        Assert.Equal(submitted.Select(command => command.IsLegal), (await Task.WhenAll(submitted.Select(command => command.Error))).Select(error => error is null));
        Assert.Equal(balances, Test.Active<Account>(Bank).OrderBy(account => account.Payload.Number).Select(account => account.Payload.Balance));

        var end = await Test.Ledger.SubmitAsync(Bank, Command.Create(new Deputy([Bank], owners)));
        foreach (var party in owners.Distinct())
        {
            var held = new HashSet<string>();
            await foreach (var transaction in Test.Ledger.FollowAsync(party).TakeWhile(transaction => transaction.Offset < end.Offset))
            {
                Assert.All(transaction.Events, change => Assert.True(change.Contract.As<Account>().Payload.Owner == party && (change.IsArchive ? held.Remove(change.Contract.Id) : held.Add(change.Contract.Id))));
                Assert.Equal(held.Order(), (await Test.Ledger.ActiveAsync<Account>(party, transaction.Offset).ToListAsync()).Select(account => account.Id.ToString()).Order());
            }

            Assert.Equal(owners.Count(owner => owner == party), held.Count);
        }
    }
}
