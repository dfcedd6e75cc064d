namespace Tickwire.Ledger;

/// <summary>A contract's creation or its archiving.</summary>
/// <param name="Contract">The contract.</param>
/// <param name="IsArchive">False for its creation.</param>
public readonly record struct LedgerEvent(Contract Contract, bool IsArchive);

/// <summary>A committed transaction, as a caller sees it.</summary>
public class Transaction
{
    internal Transaction(long offset, IReadOnlyList<LedgerEvent> events) => (Offset, Events) = (offset, events);

    /// <summary>Its place on the ledger, from 0.</summary>
    public long Offset { get; }

    /// <summary>Its creates and archives, in order.</summary>
    public IReadOnlyList<LedgerEvent> Events { get; }
}

/// <summary>A transaction, as its submitter sees it.</summary>
/// <typeparam name="TResult">What its command gives.</typeparam>
public sealed class Transaction<TResult> : Transaction
{
    internal Transaction(long offset, IReadOnlyList<LedgerEvent> events, TResult result)
        : base(offset, events) => Result = result;

    /// <summary>What its command gave.</summary>
    public TResult Result { get; }
}
