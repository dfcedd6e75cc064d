namespace Tickwire.Ledger;

/// <summary>A ledger for a unit test, with any test framework or none. Its calls block, and its time moves only when it is told to.</summary>
public sealed class Scenario : IDisposable
{
    private readonly Clock _clock = new();

    /// <summary>Starts at the beginning of 2020.</summary>
    /// <param name="database">Where its contracts go. The default is memory.</param>
    public Scenario(string database = LedgerOptions.InMemory) => Ledger = new ContractLedger(new LedgerOptions { Database = database, TimeProvider = _clock });

    /// <summary>Its ledger, such as for a trigger.</summary>
    public ContractLedger Ledger { get; }

    /// <summary>The ledger time of the next command. It cannot be set back once a command has been committed.</summary>
    public DateTimeOffset Time
    {
        get => _clock.Now;
        set => _clock.Now = value >= Time || Wait(Ledger.GetOffsetAsync()) == ContractLedger.Beginning ? value : throw new ArgumentOutOfRangeException(nameof(value), "Ledger time never goes back.");
    }

    /// <summary>Gives a party, and a column for it in the table even if it sees nothing.</summary>
    public Party Party(string name)
    {
        var party = new Party(name);
        Wait(Ledger.Committer.RunAsync(batch => batch.Store.TryAddParty(new KnownParty(party, DisplayName: null)), CancellationToken.None));
        return party;
    }

    /// <summary>Moves time on.</summary>
    public void PassTime(TimeSpan span) => Time += span;

    /// <summary>Commits a command, and gives its result.</summary>
    /// <exception cref="LedgerException">It is refused.</exception>
    public TResult Submit<TResult>(Caller caller, Command<TResult> command) => Wait(Ledger.SubmitAsync(caller, command)).Result;

    /// <summary>Asserts that a command is refused. It commits nothing either way.</summary>
    /// <param name="caller">Who submits it.</param>
    /// <param name="command">The command.</param>
    /// <param name="rule">The rule that must refuse it, or null for any.</param>
    /// <returns>The refusal.</returns>
    /// <exception cref="InvalidOperationException">It would be committed, or another rule refuses it.</exception>
    public LedgerException MustFail(Caller caller, Command command, LedgerRule? rule = null)
    {
        ArgumentNullException.ThrowIfNull(command);
        var passed = new LedgerException(LedgerRule.Aborted, "The command has passed.");
        try
        {
            return Submit(caller, Command.Atomic<LedgerException>(update =>
            {
                command.RunUntyped(update);
                throw passed;
            }));
        }
        catch (LedgerException refusal) when (refusal.Rule != LedgerRule.Unavailable)
        {
            return refusal == passed ? throw new InvalidOperationException("The command should have been refused, and was not.")
                : rule is not null && refusal.Rule != rule ? throw new InvalidOperationException($"The command should have been refused by {rule}, and was by {refusal.Message}", refusal)
                : refusal;
        }
    }

    /// <summary>Gives the active contracts of which the caller is a stakeholder.</summary>
    public IReadOnlyList<Contract<T>> Active<T>(Caller caller)
        where T : ITemplate<T> => Wait(Task.Run(() => Ledger.ActiveAsync<T>(caller).ToListAsync().AsTask()));

    /// <summary>Draws a table for each template, with a row for each contract. A party's column has X where it is a stakeholder, and W where it is only a witness.</summary>
    /// <param name="showArchived">Whether to have archived contracts too.</param>
    public string ToTable(bool showArchived = false) => Wait(Ledger.Store.ReadAsync(reader => ContractTable.Draw(reader, Ledger.Templates, showArchived), CancellationToken.None));

    /// <inheritdoc/>
    public void Dispose() => Ledger.Dispose();

    private static T Wait<T>(Task<T> task) => task.GetAwaiter().GetResult();

    private sealed class Clock : TimeProvider
    {
        private long _ticks = new DateTime(2020, 1, 1).Ticks;

        public DateTimeOffset Now { get => new(Volatile.Read(ref _ticks), TimeSpan.Zero); set => Volatile.Write(ref _ticks, value.UtcTicks); }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
