using Tickwire.Graph;

namespace Tickwire.Tests;

public class StoreTests
{
    public static TheoryData<string> Durable => ["sqlite", "postgres"];

    [SkippableTheory]
    [MemberData(nameof(Durable))]
    public async Task LedgersOnOneDatabaseShareItsOrderAndAReaderMissesNothing(string kind)
    {
        using var database = new Database(kind);
        var ledgers = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => database.Open())));
        var read = ledgers[0].FollowAsync(Bob).Take(300).Select(transaction => (transaction.Offset, transaction.Events.Single().Contract.CreatedAt)).ToListAsync().AsTask();
        await Task.WhenAll(Enumerable.Range(0, 12).Select(async submitter =>
        {
            for (int round = 0; round < 25; round++)
            {
                await ledgers[1 + (submitter % 2)].SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)));
            }
        }));
        var seen = await read.WaitAsync(Patience);
        Assert.Equal(Enumerable.Range(0, 300).Select(offset => (long)offset), seen.Select(transaction => transaction.Offset));
        Assert.Equal(seen.Select(transaction => transaction.CreatedAt).Order(), seen.Select(transaction => transaction.CreatedAt));
        Array.ForEach(ledgers, ledger => ledger.Dispose());
        Assert.Equal(LedgerRule.Unavailable, (await Assert.ThrowsAsync<LedgerException>(() => ledgers[0].SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob))))).Rule);
    }

    [SkippableTheory]
    [MemberData(nameof(Durable))]
    public void ContractsOpenAfterTheirTemplateAndItsKeyGainAnOptionalField(string kind)
    {
        using var database = new Database(kind);
        using (var before = new Scenario(database.Setting))
        {
            before.PassTime(TimeSpan.FromDays(1));
            before.Submit(Alice, Command.Create(new Licence(new(Alice, 1.50m))));
            Assert.Equal(LedgerRule.Configuration, before.MustFail(Alice, Command.Create(new NewerLicence(new(Alice, 2, null), null))).Rule);
        }

        using var after = new Scenario(database.Setting);
        var renewed = after.Submit(Alice, NewerLicence.ByKey(new(Alice, 1.5m, Region: null)).Renew());
        var licence = Assert.Single(after.Active<NewerLicence>(Alice));
        Assert.Equal((renewed, "was none", after.Time.AddDays(1)), (licence.Id, licence.Payload.Remark, licence.CreatedAt));
    }

    [SkippableTheory]
    [MemberData(nameof(Durable))]
    public async Task TheFirstFormatOpensWhole(string kind)
    {
        using var database = new Database(kind);
        database.Execute(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "tests", "Ledger.Tests", "Fixtures", $"format-1.{kind}.sql")));
        using var scenario = new Scenario(database.Setting);
        Assert.Equal([new Account(Bank, Alice, "1", 12.50m)], scenario.Active<Account>(Alice).Select(account => account.Payload));
        Assert.Equal(12.50m, scenario.Submit(Alice, Account.ByKey((Bank, "1")).Ask()));
        Assert.Equal([false, true, false], await scenario.Ledger.FollowAsync(Alice).Take(2).SelectMany(transaction => transaction.Events).Select(change => change.IsArchive).ToListAsync());
        Assert.Equal(LedgerRule.DuplicateCommand, (await Assert.ThrowsAsync<LedgerException>(() => scenario.Ledger.SubmitAsync(Bank, Account.ByKey((Bank, "1")).Credit(), "credit"))).Rule);
        scenario.MustFail(Bob, Account.ByKey((Bank, "1")).Ask(), LedgerRule.ContractNotFound);
        scenario.MustFail(Bob, new ContractId<Account>("#1:1").Ask(), LedgerRule.Authority);

        // The trigger has answered the first account already, and so answers only the next.
        using var stop = new CancellationTokenSource();
        var trigger = scenario.Ledger.RunTriggerAsync("offers", Bank, built => built.Submit(built.Created<Account>().Select(account => Command.Create(new Offer(Bank, account.Payload.Owner)))), null, stop.Token);
        scenario.Submit(Bank, Command.Create(new Account(Bank, Bob, "2", 0)));
        await UntilAsync(() => Task.FromResult(scenario.Active<Offer>(Bob).Count > 0));
        await stop.CancelAsync();
        await trigger;
        Assert.Equal([Eve, Bob], scenario.Active<Offer>(Bank).Select(offer => offer.Payload.Buyer));
    }

    [SkippableTheory]
    [MemberData(nameof(Durable))]
    public void AnotherLedgersDatabaseOrANewerOneIsRefused(string kind)
    {
        using var database = new Database(kind);
        database.Open().Dispose();
        Assert.Contains("holds the ledger 'ledger', and not 'other'", Assert.Throws<LedgerException>(() => database.Open(options => options.Id = "other")).Message);
        database.Execute("UPDATE ledger_head SET format = 2");
        Assert.Contains("has the format 2, and this release reads up to 1", Assert.Throws<LedgerException>(() => database.Open()).Message);
    }

    [Fact]
    public void WhatCannotBeOpenedIsNamedAndLeftAlone()
    {
        using var database = new Database("sqlite");
        File.WriteAllText(database.Setting, "These are somebody's notes, and no database.");
        Assert.Contains($"'{database.Setting}' cannot be opened", Assert.Throws<LedgerException>(() => database.Open()).Message);
        Assert.StartsWith("These are", File.ReadAllText(database.Setting));
        foreach (string setting in (string[])[Path.Combine(database.Setting, "x.db"), "Data Source=x;Password=secret", "Host=/nowhere;Password=secret", "Host=/nowhere;secret", "postgres://me:secret@/"])
        {
            var error = Assert.Throws<LedgerException>(() => database.Open(options => options.Database = setting));
            Assert.Equal((LedgerRule.Configuration, false), (error.Rule, error.ToString().Contains("secret")));
        }
    }

    [SkippableFact]
    public async Task DroppedConnectionsAreReplaced()
    {
        using var database = new Database("postgres");
        using var ledger = database.Open();
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => ledger.GetOffsetAsync()));
        for (int round = 0; round < 2; round++)
        {
            database.Execute("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = current_setting('application_name') AND pid <> pg_backend_pid()");
            Assert.Equal(0, round == 0 ? (await ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)))).Offset : await ledger.GetOffsetAsync());
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Durable))]
    public async Task AWriteThatFailsLeavesNothingAndTheLedgerGoesOn(string kind)
    {
        using var database = new Database(kind);
        using var ledger = database.Open();
        database.Execute("ALTER TABLE ledger_active RENAME TO elsewhere");
        Assert.Equal(LedgerRule.Unavailable, (await Assert.ThrowsAsync<LedgerException>(() => ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)), "again"))).Rule);
        database.Execute("ALTER TABLE elsewhere RENAME TO ledger_active");
        Assert.Equal(0, (await ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)), "again")).Offset);
    }

    [Fact]
    public async Task AFullQueueRefusesAtOnce()
    {
        using var ledger = new ContractLedger(new LedgerOptions { Database = LedgerOptions.InMemory, MaxPendingCommands = 2 });
        using var turn = new Barrier(2);
        var slow = ledger.SubmitAsync(Alice, Command.Atomic(_ => turn.SignalAndWait(Patience) && turn.SignalAndWait(Patience)));
        turn.SignalAndWait(Patience);
        var queued = Enumerable.Range(0, 3).Select(_ => ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)))).ToList();
        Assert.Contains("MaxPendingCommands", (await Assert.ThrowsAsync<LedgerException>(() => queued[2])).Message);
        turn.SignalAndWait(Patience);
        Assert.Equal((true, 2), ((await slow).Result, (await queued[1]).Offset));
    }
}

[Struct]
internal sealed partial record LicenceKey(Party Holder, decimal Level);

[Template(Module = "Test")]
internal sealed partial record Licence([property: ContractKey(Maintainer = nameof(LicenceKey.Holder))] LicenceKey Key)
{
    [Signatory]
    private Party Holder => Key.Holder;
}

[Struct]
internal sealed partial record NewerLicenceKey(Party Holder, decimal Level, string? Region);

[Template(Module = "Test", Name = "Licence")]
internal sealed partial record NewerLicence([property: ContractKey(Maintainer = nameof(LicenceKey.Holder))] NewerLicenceKey Key, string? Remark)
{
    [Signatory]
    private Party Holder => Key.Holder;

    [Choice(Controller = nameof(Holder))]
    private ContractId<NewerLicence> Renew(Update update) => update.Create(this with { Remark = $"was {Remark ?? "none"}" });
}
