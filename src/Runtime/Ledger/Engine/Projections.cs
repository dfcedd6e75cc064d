using System.Runtime.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Reads the ledger as some parties see it, a page at a time, so that a slow reader holds nothing.</summary>
internal sealed class Projections(Store store)
{
    private const int ContractsPerPage = 256;
    private const int TransactionsPerPage = 256;

    /// <summary>Gives a template's contracts that were active at an offset, each once, whatever is committed meanwhile.</summary>
    public async IAsyncEnumerable<List<StoredContract>> ActiveAsync(IReadOnlyList<Party> readers, string template, long offset, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var party in readers)
        {
            for (long? after = -1; after is { } last;)
            {
                var page = await store.ReadAsync(reader => reader.Active(party, template, offset, last, ContractsPerPage), cancellation).ConfigureAwait(false);
                after = page.Count == ContractsPerPage ? page[^1].Id : null;
                yield return page.FindAll(contract => readers.FirstOrDefault(contract.HasStakeholder) == party);
            }
        }
    }

    /// <summary>Gives the next transactions in which the parties have a stake, and the offset that has been read up to.</summary>
    /// <param name="readers">The parties, or null for all.</param>
    /// <param name="after">The offset to start after.</param>
    /// <param name="head">The last offset to read.</param>
    /// <param name="cancellation">Ends the read.</param>
    public async Task<(List<Transaction> Transactions, long Offset)> ReadPageAsync(IReadOnlyList<Party>? readers, long after, long head, CancellationToken cancellation)
    {
        if (head <= after)
        {
            return ([], after);
        }

        long upTo = Math.Min(head, after + TransactionsPerPage);
        var actions = await store.ReadAsync(reader => reader.Actions(after, upTo, contract => readers is null || contract.HasStakeholderIn(readers)), cancellation).ConfigureAwait(false);
        var transactions = actions.OrderBy(action => action.Id).GroupBy(action => ActionId.OffsetOf(action.Id))
            .Select(same => new Transaction(same.Key, [.. same.Select(action => new LedgerEvent(new Contract(action.Contract), IsArchive: action.Id != action.Contract.Id))]));
        return ([.. transactions], upTo);
    }
}
