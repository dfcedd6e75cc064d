namespace Tickwire.Ledger;

/// <summary>A contract as the database has it.</summary>
/// <param name="Id">The number of the action that created it.</param>
/// <param name="Template">Its template's name.</param>
/// <param name="Payload">Its payload, in the tagged format.</param>
/// <param name="Signatories">Its signatories, as they were worked out at its creation.</param>
/// <param name="Observers">Its other stakeholders.</param>
/// <param name="Key">The hash of its key, or null.</param>
/// <param name="Time">The ledger time of its creation.</param>
/// <param name="Archived">The number of the action that consumed it, or null.</param>
internal sealed record StoredContract(long Id, string Template, byte[] Payload, Party[] Signatories, Party[] Observers, string? Key, long Time, long? Archived)
{
    public IEnumerable<Party> Stakeholders => Signatories.Concat(Observers);

    public bool HasStakeholder(Party party) => Signatories.Contains(party) || Observers.Contains(party);

    public bool HasStakeholderIn(IEnumerable<Party> parties) => parties.Any(HasStakeholder);
}

/// <summary>A transaction's offset and ledger time.</summary>
internal readonly record struct Head(long Offset, long Time);

/// <summary>Where a trigger resumes.</summary>
/// <param name="Offset">The last transaction whose commands have been committed.</param>
/// <param name="Version">Counts its commits, so that of two copies only one can make the next. At 0 it has yet to act on the contracts that were active at its first start.</param>
internal sealed record Checkpoint(long Offset, long Version);

internal sealed record KnownParty(Party Party, string? DisplayName);
