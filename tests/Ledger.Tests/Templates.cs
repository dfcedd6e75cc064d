namespace Tickwire.Tests;

internal static class Cast
{
    /// <summary>How long a test waits for another thread before it gives up.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static readonly Party Bank = new("bank"), Alice = new("alice"), Bob = new("bob"), Eve = new("eve");

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!await holds())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}

[Template(Module = "Test")]
internal sealed partial record Account([Signatory] Party Issuer, [Observer] Party Owner, string Number, decimal Balance)
{
    [ContractKey(Maintainer = "Issuer")]
    private (Party Issuer, string Number) Key => (Issuer, Number);

    [Ensure]
    private bool IsNotOverdrawn() => Balance >= 0;

    [Choice(Controller = nameof(Issuer))]
    private ContractId<Account> Credit(Update update, decimal amount = 1) => update.Create(this with { Balance = Balance + amount });

    /// <summary>The payee's account must be among those that the submitter sees.</summary>
    [Choice(Controller = nameof(Owner))]
    private (ContractId<Account> From, ContractId<Account> To) Pay(Update update, string payee, decimal amount)
    {
        update.Require(amount > 0, "The amount must be positive.");
        return (update.Create(this with { Balance = Balance - amount }), update.Run(ByKey((Issuer, payee)).Credit(amount)));
    }

    [Choice(Controller = nameof(Owner), Consuming = false)]
    private decimal Ask(Update update) => update.Self(this) == default ? -1 : Balance;
}

[Template(Module = "Test")]
internal sealed partial record Offer([Signatory] Party Seller, [Observer] Party Buyer, [Observer] Party? Auditor = null)
{
    [Choice(Controller = nameof(Buyer))]
    private ContractId<Deal> Accept(Update update) => update.Create(new Deal(Seller, Buyer, update.Time));
}

[Template(Module = "Test")]
internal sealed partial record Deal([Signatory] Party Seller, [Signatory] Party Buyer, DateTimeOffset Made);

/// <summary>Runs a test's code as a choice. The code is found by a number, since arguments are data.</summary>
[Template(Module = "Test")]
internal sealed partial record Deputy([Signatory] IReadOnlyList<Party> Principals, [Observer] IReadOnlyList<Party> Watchers)
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, Action<Update>> Scripts = [];
    private static int _lastScript;

    public static int Script(Action<Update> script)
    {
        int number = Interlocked.Increment(ref _lastScript);
        Scripts[number] = script;
        return number;
    }

    [Choice(Controller = nameof(actors), Observer = nameof(told), Consuming = false)]
    private void Act(Update update, Party[] actors, int script, Party? told = null) => Scripts[script](Principals.Count + actors.Length > 0 || told is null ? update : null);

    [Choice(Controller = nameof(actor))]
    private void ActOnce(Update update, Party actor, int script) => Scripts[script](Principals.Count > 0 && actor != default ? update : null);
}

[Template(Module = "Test")]
internal sealed partial class Note
{
    [Signatory]
    public partial Party Author { get; init; }

    public partial List<string> Lines { get; init; } = [];

    public partial Fix.AllocationInstructionAck? Ack { get; init; }

    [Choice(Controller = nameof(Author), Consuming = false)]
    private List<string> Scribble(Update update, List<string> more)
    {
        Lines.AddRange(more);
        more.Add(update.Self(this).ToString());
        return Lines;
    }
}

[Struct]
internal sealed partial record ClubKey(string Founder, HashSet<decimal> Fees)
{
    public Party Maintainer => new(Founder);
}

[Template(Module = "Test")]
internal sealed partial record Club([property: ContractKey(Maintainer = nameof(ClubKey.Maintainer))] ClubKey Key)
{
    [Signatory]
    private Party Founder => Key.Maintainer;
}
