using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tickwire.Ledger;

/// <summary>A ledger of contracts. Any thread may use it, and any number of processes may share its database.</summary>
/// <remarks>It takes callers at their word, so only the JSON API should face those whom you do not trust. Every failure is a <see cref="LedgerException"/>.</remarks>
public sealed class ContractLedger : IDisposable
{
    /// <summary>The offset of a ledger that has no transaction.</summary>
    public const long Beginning = -1;

    /// <summary>Opens a ledger, and creates its tables if the database has none. It reads no contract to do so.</summary>
    /// <exception cref="LedgerException">A setting is wrong, or the database cannot be opened or is another ledger's.</exception>
    public ContractLedger(LedgerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Options = options.Frozen();
        Store = new Store(Dialect.Of(Options.Database), Options.Id);
        (Watcher, Projections) = (new HeadWatcher(Store, Options.PollInterval), new Projections(Store));
        Committer = new Committer(Store, Options, Templates, Watcher.Note);
    }

    internal LedgerOptions Options { get; }

    internal TemplateRegistry Templates { get; } = new();

    internal Store Store { get; }

    internal HeadWatcher Watcher { get; }

    internal Projections Projections { get; }

    internal Committer Committer { get; }

    /// <summary>Runs a command as one transaction. The task ends once that is durable.</summary>
    /// <param name="caller">Who submits it.</param>
    /// <param name="command">The command.</param>
    /// <param name="commandId">Makes it safe to submit again: while the id is remembered, a second use by this caller is refused.</param>
    /// <param name="cancellationToken">Ends the wait. A command that has begun is committed all the same.</param>
    public Task<Transaction<TResult>> SubmitAsync<TResult>(Caller caller, Command<TResult> command, string? commandId = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(caller);
        ArgumentNullException.ThrowIfNull(command);
        return Committer.RunAsync(batch => batch.Run(caller, command.Run, commandId is null ? null : new Deduplication(commandId)), cancellationToken);
    }

    /// <summary>Gives the offset of the last transaction, or <see cref="Beginning"/>.</summary>
    public Task<long> GetOffsetAsync(CancellationToken cancellationToken = default) => Watcher.ReadAsync(cancellationToken);

    /// <summary>Gives a contract, or null unless it is active and the caller is a stakeholder.</summary>
    public async Task<Contract<T>?> FetchAsync<T>(Caller caller, ContractId<T> id, CancellationToken cancellationToken = default)
        where T : ITemplate<T> => (await FetchAsync(caller, Templates.Note(T.Definition).Name, reader => reader.Find(id.Action), cancellationToken).ConfigureAwait(false))?.As<T>();

    /// <inheritdoc cref="FetchAsync{T}(Caller, ContractId{T}, CancellationToken)"/>
    public async Task<Contract<T>?> FetchAsync<T>(Caller caller, ContractKey<T> key, CancellationToken cancellationToken = default)
        where T : ITemplate<T> => (await FetchAsync(caller, Templates.Note(T.Definition).Name, reader => reader.FindByKey(key.Value.Hash), cancellationToken).ConfigureAwait(false))?.As<T>();

    /// <summary>Gives the active contracts of which the caller is a stakeholder, as of one offset.</summary>
    /// <param name="caller">Who asks.</param>
    /// <param name="offset">The offset, from which <see cref="FollowAsync"/> can go on. The default is the last.</param>
    /// <param name="cancellationToken">Ends the read.</param>
    public async IAsyncEnumerable<Contract<T>> ActiveAsync<T>(Caller caller, long? offset = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
        where T : ITemplate<T>
    {
        long head = await GetOffsetAsync(cancellationToken).ConfigureAwait(false);
        await foreach (var page in Projections.ActiveAsync(caller.Readers, Templates.Note(T.Definition).Name, Check(offset ?? head, head), cancellationToken).ConfigureAwait(false))
        {
            foreach (var contract in page)
            {
                yield return new Contract<T>(contract);
            }
        }
    }

    /// <summary>Gives every transaction after an offset, with the events of which the caller is a stakeholder, and then waits for more.</summary>
    public async IAsyncEnumerable<Transaction> FollowAsync(Caller caller, long after = Beginning, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        for (Check(after, await GetOffsetAsync(cancellationToken).ConfigureAwait(false)); ;)
        {
            long head = await Watcher.WaitAsync(after, TimeSpan.MaxValue, cancellationToken).ConfigureAwait(false);
            (var transactions, after) = await Projections.ReadPageAsync(caller.Readers, after, head, cancellationToken).ConfigureAwait(false);
            foreach (var transaction in transactions)
            {
                yield return transaction;
            }
        }
    }

    /// <summary>Runs a trigger until it is cancelled or its graph stops. Its commands are committed together with its offset, so none is lost or repeated.</summary>
    /// <param name="name">What its offset is stored under, for this party.</param>
    /// <param name="party">Whose contracts it sees, and whom it acts as.</param>
    /// <param name="build">Builds its graph. This runs again whenever the trigger resumes, so all of its state must be made here.</param>
    /// <param name="logger">Is told of refused commands, and of each resumption.</param>
    /// <param name="cancellationToken">Stops it. The task then succeeds.</param>
    /// <exception cref="Graph.GraphException">A node has failed.</exception>
    public Task RunTriggerAsync(string name, Party party, Action<Trigger> build, ILogger? logger = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(build);
        return TriggerRun.KeepRunningAsync(this, name, party, build, logger ?? NullLogger.Instance, cancellationToken);
    }

    /// <summary>Makes a token with which the JSON API lets its bearer act as a party. It is signed with <see cref="LedgerOptions.JwtSecret"/>.</summary>
    /// <param name="party">The party.</param>
    /// <param name="lifetime">How long it lasts. The default is 12 hours.</param>
    /// <exception cref="LedgerException">The ledger has no such secret.</exception>
    public string CreateToken(Party party, TimeSpan? lifetime = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(lifetime ?? TimeSpan.MaxValue, TimeSpan.Zero, nameof(lifetime));
        return TokenSigner.Sign(Options, party, lifetime ?? TimeSpan.FromHours(12));
    }

    /// <summary>Finishes the commands that have been submitted, and closes the database.</summary>
    public void Dispose()
    {
        Committer.Dispose();
        Store.Dispose();
    }

    internal async Task<Contract?> FetchAsync(Caller caller, string template, Func<StoreReader, StoredContract?> find, CancellationToken cancellation) =>
        await Store.ReadAsync(find, cancellation).ConfigureAwait(false) is { Archived: null } found && found.Template == template && found.HasStakeholderIn(caller.Readers) ? new Contract(found) : null;

    private static long Check(long offset, long head) =>
        offset >= Beginning && offset <= head ? offset : throw new ArgumentOutOfRangeException(nameof(offset), $"The offset must be from {Beginning} to the ledger's last, which is {head}.");
}
