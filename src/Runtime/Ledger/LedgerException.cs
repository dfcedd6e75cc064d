namespace Tickwire.Ledger;

/// <summary>Why a ledger has refused.</summary>
public enum LedgerRule
{
    /// <summary>A party whose authority an action needs has not given it.</summary>
    Authority,

    /// <summary>The contract does not exist, is archived, or cannot be seen by the caller.</summary>
    ContractNotFound,

    /// <summary>An active contract has the key already.</summary>
    DuplicateKey,

    /// <summary>The command id has been used within the deduplication period.</summary>
    DuplicateCommand,

    /// <summary>An <c>[Ensure]</c> is false.</summary>
    Ensure,

    /// <summary>A field is unset, there is no signatory or no controller, or a maintainer is no signatory.</summary>
    Malformed,

    /// <summary>A choice has called <see cref="Update.Require"/> with a false condition.</summary>
    Aborted,

    /// <summary>A template's code has thrown. That is the inner exception.</summary>
    Faulted,

    /// <summary>The transaction is over a limit.</summary>
    Limit,

    /// <summary>The ledger is busy or closed, or its database has failed. Only then may a command have been committed all the same.</summary>
    Unavailable,

    /// <summary>A setting is wrong, or the database is not this ledger's.</summary>
    Configuration,
}

/// <summary>A ledger has refused a command, of which nothing is committed, or cannot serve.</summary>
public sealed class LedgerException : Exception
{
    internal LedgerException(LedgerRule rule, string message, Exception? cause = null)
        : base($"{rule}: {message}", cause) => Rule = rule;

    /// <summary>The rule.</summary>
    public LedgerRule Rule { get; }

    /// <summary>For <see cref="LedgerRule.Authority"/>, the parties whose authority is missing.</summary>
    public IReadOnlyList<Party> MissingParties { get; internal init; } = [];

    /// <summary>Gives the refusal for what a template's code has thrown. The message of that may hold a contract's content, and so is left out.</summary>
    internal static LedgerException Of(Exception error) => error as LedgerException ?? new(LedgerRule.Faulted, $"A template's code threw {error.GetType().Name}.", error);
}
