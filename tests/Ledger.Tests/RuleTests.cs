namespace Tickwire.Tests;

public sealed class RulesInMemory() : RuleTests("memory");

public sealed class RulesOnSqlite() : RuleTests("sqlite");

public sealed class RulesOnPostgres() : RuleTests("postgres");

/// <summary>The ledger's rules, which hold on every store.</summary>
public abstract partial class RuleTests(string kind) : IDisposable
{
    private Database _database;
    private Scenario _scenario;

    private Database Database => _database ??= new Database(kind);

    private Scenario Test => _scenario ??= new Scenario(Database.Setting);

    public void Dispose()
    {
        _scenario?.Dispose();
        _database?.Dispose();
        GC.SuppressFinalize(this);
    }

    [SkippableFact]
    public void ACreateNeedsEverySignatoryAndARefusalNamesTheMissing()
    {
        var refusal = Test.MustFail(Alice, Command.Create(new Deal(Bob, Alice, default)), LedgerRule.Authority);
        Assert.Equal(("Authority: Creating Test:Deal needs the authority of 'bob'.", Bob), (refusal.Message, refusal.MissingParties.Single()));
        Test.MustFail(new Caller([Alice], readAs: [Bob]), Command.Create(new Deal(Bob, Alice, default)), LedgerRule.Authority);
        var deal = Test.Submit(new Caller([Alice, Bob]), Command.Create(new Deal(Bob, Alice, default)));
        Assert.Equal([Bob], Test.MustFail(Alice, Command.Archive(deal), LedgerRule.Authority).MissingParties);
        Test.MustFail(Alice, Command.Create(new Deputy([], [Alice])), LedgerRule.Malformed);
    }

    [SkippableFact]
    public void AChoiceHasTheAuthorityOfItsSignatoriesAndItsControllersAtLedgerTime()
    {
        var offer = Test.Submit(Alice, Command.Create(new Offer(Alice, Bob)));
        Assert.Equal([Bob], Test.MustFail(Alice, offer.Accept(), LedgerRule.Authority).MissingParties);
        Test.PassTime(TimeSpan.FromTicks(12_345_678));
        var deal = Test.Submit(Bob, offer.Accept());
        var made = Assert.Single(Test.Active<Deal>(Alice));
        Assert.Equal(("#0:0", "#1:1", Test.Time.AddTicks(-8), Test.Time.AddTicks(-8)), (offer.ToString(), deal.ToString(), made.Payload.Made, made.CreatedAt));
        Assert.Equal([Alice, Bob], made.Signatories);
        Assert.Equal("ContractNotFound: The Test:Offer #0:0 is archived.", Test.MustFail(Bob, offer.Accept()).Message);
    }

    [SkippableFact]
    public void AuthorityDoesNotReachThroughANestedChoice()
    {
        var (outer, inner) = (DeputyOf(Bank, Alice), DeputyOf(Bob, Alice));
        int issue = Deputy.Script(update => update.Create(new Account(Bank, Alice, "1", 0)));
        Assert.Equal([Bank], Test.MustFail(Alice, outer.Act([Alice], Deputy.Script(update => update.Run(inner.Act([Alice], issue)))), LedgerRule.Authority).MissingParties);
        Test.Submit(Alice, outer.Act([Alice], Deputy.Script(update => update.Run(inner.Act([Bank], issue)))));
        Test.MustFail(Alice, outer.Act([], issue), LedgerRule.Malformed);

        // Nor does an outer update that the inner choice has got hold of.
        var refusal = Test.MustFail(Alice, outer.Act([Alice], Deputy.Script(wider => wider.Run(inner.Act([Alice], Deputy.Script(_ => wider.Create(new Account(Bank, Alice, "2", 0))))))), LedgerRule.Faulted);
        Assert.Contains("only in its own choice", refusal.InnerException.Message);
    }

    [SkippableFact]
    public async Task AStrangerCannotTellAContractFromNone()
    {
        var (active, archived) = (Open("1", Alice), Open("2", Alice));
        Test.Submit(Bank, Command.Archive(archived));
        var messages = new[] { active, archived, new("#99:0") }.Select(id => Test.MustFail(Eve, id.Ask(), LedgerRule.ContractNotFound).Message.Replace(id.ToString(), "id"));
        Assert.Equal("ContractNotFound: The caller sees no active Test:Account id.", Assert.Single(messages.Distinct()));
        Assert.Equal(Test.MustFail(Eve, Account.ByKey((Bank, "1")).Ask()).Message, Test.MustFail(Eve, Account.ByKey((Bank, "9")).Ask()).Message);
        Test.MustFail(Alice, new ContractId<Offer>(active.ToString()).Accept(), LedgerRule.ContractNotFound);
        Assert.Equal((null, null, 0), (await Test.Ledger.FetchAsync(Eve, active), await Test.Ledger.FetchAsync(Eve, Account.ByKey((Bank, "1"))), Test.Active<Account>(Eve).Count));
        Assert.Equal(active, (await Test.Ledger.FetchAsync(new Caller([], [Alice]), Account.ByKey((Bank, "1")))).Id);
    }

    [SkippableFact]
    public void WhoeverIsToldOfAChoiceIsShownWhatItUses()
    {
        var (account, deputy) = (Open("1", Alice), Test.Submit(Bank, Command.Create(new Deputy([Bank], [Alice, Bob, Eve]))));
        int fetch = Deputy.Script(update => update.Fetch(account));
        Test.MustFail(Bob, deputy.Act([Bob], fetch), LedgerRule.ContractNotFound);

        // A choice that does not consume is hidden from the contract's observers, unless it names them.
        Test.Submit(Alice, deputy.Act([Alice], fetch));
        Test.MustFail(Bob, deputy.Act([Bob], fetch), LedgerRule.ContractNotFound);
        Test.Submit(Alice, deputy.Act([Alice], fetch, told: Bob));
        Test.Submit(Bob, deputy.Act([Bob], fetch));
        Test.MustFail(Eve, deputy.Act([Eve], fetch), LedgerRule.ContractNotFound);
        Test.Submit(Alice, deputy.ActOnce(Alice, fetch));

        // Having seen it is neither a stake nor authority.
        Assert.Equal([Bank, Alice], Test.MustFail(Eve, Command.Atomic(update => update.Fetch(account)), LedgerRule.Authority).MissingParties);
        Assert.Empty(Test.Active<Account>(Eve));
        Test.Submit(Bank, Command.Archive(account));
        Assert.DoesNotContain("archived", Test.MustFail(Eve, account.Ask()).Message);
    }

    [SkippableFact]
    public async Task ATransactionCommitsWholeOrNotAtAll()
    {
        var (from, _) = (Open("1", Alice, 10), Open("2", Alice));
        Assert.Equal("Ensure: The Test:Account does not meet its condition IsNotOverdrawn.", Test.MustFail(Alice, from.Pay("2", 11)).Message);
        Assert.Equal("Aborted: The amount must be positive.", Test.MustFail(Alice, from.Pay("2", 0)).Message);
        Assert.Equal(LedgerRule.ContractNotFound, Assert.Throws<LedgerException>(() => Test.Submit(Alice, from.Pay("3", 1))).Rule);
        Assert.Equal(LedgerRule.ContractNotFound, Assert.Throws<LedgerException>(() => Test.Submit(Alice, Command.Atomic(update => (update.Run(from.Pay("2", 1)), update.Run(from.Pay("2", 1)))))).Rule);
        Assert.Equal((1, 10), (await Test.Ledger.GetOffsetAsync(), Test.Submit(Alice, from.Ask())));

        var (paid, payee) = Test.Submit(Alice, from.Pay("2", 4));
        Assert.Equal([(paid, 6m), (payee, 4m)], Test.Active<Account>(Alice).Select(account => (account.Id, account.Payload.Balance)));
    }

    [SkippableFact]
    public void CatchingARefusalDoesNotSaveTheTransaction()
    {
        var account = Open("1", Alice, 10);
        Assert.Equal(LedgerRule.Ensure, Assert.Throws<LedgerException>(() => Test.Submit(Bank, Command.Atomic(update => Record.Exception(() => update.Run(account.Credit(-11)))))).Rule);
        var fault = Test.MustFail(Bank, Command.Atomic<int>(_ => throw new FormatException("secret")), LedgerRule.Faulted);
        Assert.Equal(("Faulted: A template's code threw FormatException.", 10), (fault.Message, Test.Submit(Alice, account.Ask())));
    }

    [SkippableFact]
    public void AKeyIsUniqueWhileItsContractIsActive()
    {
        var (first, key) = (Open("1", Alice), Account.ByKey((Bank, "1")));
        Assert.DoesNotContain(first.ToString(), Test.MustFail(Bank, Command.Create(new Account(Bank, Bob, "1", 0)), LedgerRule.DuplicateKey).Message);
        Test.Submit(Eve, Command.Create(new Account(Eve, Bob, "1", 0)));
        var last = Test.Submit(Bank, Command.Atomic(update => Enumerable.Range(0, 3).Select(_ => update.Run(key.Credit())).ToList()[^1]));
        Assert.Equal((last, 3), (Test.Submit(Bank, Command.Atomic(update => update.Lookup(key))), Test.Submit(Alice, key.Ask())));
        Test.Submit(Bank, Command.Archive(key));
        Assert.Null(Test.Submit(Bank, Command.Atomic(update => update.Lookup(key))));
        Assert.Equal(5, Test.Submit(Bank, Command.Atomic(update => update.Fetch(update.Run(Command.Create(new Account(Bank, Bob, "1", 0)).Credit(5))).Payload.Balance)));
    }

    [SkippableFact]
    public void ALookupNeedsTheMaintainersAndFindsOnlyTheCallersContracts()
    {
        var (account, key) = (Open("1", Alice), Account.ByKey((Bank, "1")));
        Assert.Equal([Bank], Test.MustFail(Alice, Command.Atomic(update => update.Lookup(key)), LedgerRule.Authority).MissingParties);
        Assert.Equal(account, Test.Submit(Alice, Command.Atomic(update => update.Fetch(key).Id)));
        var found = new List<ContractId<Account>?>();
        var deputy = Test.Submit(Bank, Command.Create(new Deputy([Bank], [Alice, Bob])));
        Array.ForEach([Alice, Bob], party => Test.Submit(party, deputy.Act([party], Deputy.Script(update => found.Add(update.Lookup(key))))));
        Assert.Equal([account, null], found);
    }

    [SkippableFact]
    public async Task NoReferenceChangesACommittedContract()
    {
        var (note, more) = (new Note { Author = Alice, Lines = ["one"], Ack = new() { AllocID = "A1" } }, new List<string> { "two" });
        var create = Command.Create(note);
        note.Lines.Clear();
        note.Ack.AllocID = "changed";
        var id = Test.Submit(Alice, create);
        var scribble = id.Scribble(more);
        more.Clear();
        Test.Submit(Alice, scribble).Clear();
        (await Test.Ledger.FetchAsync(Alice, id)).Payload.Lines.Clear();
        Assert.Equal(["one", "two"], Test.Submit(Alice, scribble));
        Assert.Equal(new Note { Author = Alice, Lines = ["one"], Ack = new() { AllocID = "A1" } }, Assert.Single(Test.Active<Note>(Alice)).Payload);
        Assert.Equal("Malformed: The field Author of Test:Note is unset.", Assert.Throws<LedgerException>(() => Command.Create(new Note())).Message);
    }

    [SkippableFact]
    public async Task ACommandIdWorksOnceForEachCallerWithinItsPeriod()
    {
        var create = Command.Create(new Offer(Alice, Bob));
        await Assert.ThrowsAsync<LedgerException>(() => Test.Ledger.SubmitAsync(Alice, Command.Create(new Offer(Bob, Bob)), "a"));
        var racing = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Record.ExceptionAsync(() => Test.Ledger.SubmitAsync(Alice, create, "a"))));
        Assert.Equal(19, racing.Count(error => error?.Message == "DuplicateCommand: A command with this id was committed at offset 0."));
        await Test.Ledger.SubmitAsync(new Caller([Alice]) { ApplicationId = "other" }, create, "a");
        await Test.Ledger.SubmitAsync(new Caller([Alice, Bob]), create, "a");
        Test.PassTime(TimeSpan.FromHours(23));
        await Test.Ledger.SubmitAsync(Alice, create, "b");
        await Assert.ThrowsAsync<LedgerException>(() => Test.Ledger.SubmitAsync(Alice, create, "a"));
        Test.PassTime(TimeSpan.FromHours(2));
        Assert.Equal(4, (await Test.Ledger.SubmitAsync(Alice, create, "a")).Offset);
        await Assert.ThrowsAsync<LedgerException>(() => Test.Ledger.SubmitAsync(Alice, create, "b"));
    }

    [SkippableFact]
    public async Task EachLimitIsNamed()
    {
        using var ledger = Database.Open(options => (options.MaxActions, options.MaxDepth, options.MaxContractBytes) = (5, 3, 100));
        var deputy = (await ledger.SubmitAsync(Alice, Command.Create(new Deputy([Alice], [])))).Result;
        Assert.Equal((null, "MaxDepth"), (await LimitOfAsync(Nest(3)), await LimitOfAsync(Nest(4))));
        Assert.Equal((null, "MaxActions"), (await LimitOfAsync(Fetches(5)), await LimitOfAsync(Fetches(6))));
        Assert.Equal("MaxContractBytes", await LimitOfAsync(Command.Create(new Note { Author = Alice, Lines = [new('x', 100)] })));

        Command<ValueTuple> Nest(int depth) => deputy.Act([Alice], Deputy.Script(update => _ = depth > 1 ? update.Run(Nest(depth - 1)) : default));

        Command<int> Fetches(int count) => Command.Atomic(update => Enumerable.Range(0, count).Sum(_ => update.Fetch(deputy).Signatories.Count));

        async Task<string> LimitOfAsync<T>(Command<T> command) => (await Record.ExceptionAsync(() => ledger.SubmitAsync(Alice, command)))?.Message.Split("which is ")[1].TrimEnd('.');
    }

    private ContractId<Account> Open(string number, Party owner, decimal balance = 0) => Test.Submit(Bank, Command.Create(new Account(Bank, owner, number, balance)));

    private ContractId<Deputy> DeputyOf(Party principal, Party watcher) => Test.Submit(principal, Command.Create(new Deputy([principal], [watcher])));
}
