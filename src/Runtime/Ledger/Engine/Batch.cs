using System.Security.Cryptography;
using System.Text;

namespace Tickwire.Ledger;

/// <summary>A command's id, and how far back to look for an earlier use of it.</summary>
/// <param name="CommandId">The id.</param>
/// <param name="Period">The span, or null for the ledger's.</param>
/// <param name="AfterOffset">The last offset that does not count.</param>
internal sealed record Deduplication(string CommandId, TimeSpan? Period = null, long AfterOffset = -1);

/// <summary>The transactions that share one commit of the database. They run one after the other under its write lock, so none can race another.</summary>
internal sealed class Batch(StoreWriter store, LedgerOptions options, TemplateRegistry templates)
{
    private readonly Changes _changes = new(store.Reader);
    private readonly Dictionary<string, Head> _commands = [];

    public StoreWriter Store => store;

    public Head Head { get; private set; } = store.Head;

    /// <summary>How many bytes of payload it holds.</summary>
    public long Size { get; private set; }

    /// <exception cref="LedgerException">It is refused, and has changed nothing.</exception>
    public Transaction<TResult> Run<TResult>(Caller caller, Func<Update, TResult> command, Deduplication? deduplication = null)
    {
        if (caller.ActAs.Count == 0)
        {
            throw new LedgerException(LedgerRule.Authority, "A command needs a party to act as.");
        }

        var position = new Head(Head.Offset + 1, Math.Max(Head.Time, LedgerTime.Of(options.TimeProvider.GetUtcNow())));
        string? commandHash = deduplication is null ? null : CheckIsNew(caller, deduplication, position.Time);
        var changes = new Changes(_changes);
        var transaction = new Interpreter(changes, caller, position, options, templates).Run(command);
        changes.AddTo(_changes);
        (Head, Size) = (position, Size + changes.Contracts.Sum(contract => (long)contract.Payload.Length));
        if (commandHash is not null)
        {
            _commands[commandHash] = position;
        }

        return transaction;
    }

    public void Commit() => store.Commit(Head, _changes, _commands, forgetCommandsBefore: Head.Time - LedgerTime.Of(options.DeduplicationPeriod));

    private string CheckIsNew(Caller caller, Deduplication id, long now)
    {
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes($"{string.Join(',', caller.ActAs)}/{caller.ApplicationId.Length}/{caller.ApplicationId}{id.CommandId}")));
        return (_commands.TryGetValue(hash, out var pending) ? pending : store.Reader.FindCommand(hash)) is { } earlier && earlier.Offset > id.AfterOffset && now - earlier.Time < LedgerTime.Of(id.Period ?? options.DeduplicationPeriod)
            ? throw new LedgerException(LedgerRule.DuplicateCommand, $"A command with this id was committed at offset {earlier.Offset}.")
            : hash;
    }
}
