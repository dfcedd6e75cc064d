using System.Data.Common;

namespace Tickwire.Ledger;

/// <summary>The queries. Each is one statement, and so sees whole transactions. <c>id + 0</c> keeps a planner from scanning by id.</summary>
internal sealed class StoreReader(Session session) : IContracts
{
    private const string Contracts = "SELECT id, template, payload, signatories, observers, key_hash, created_time, archived FROM ledger_contracts";

    public Head Head() => session.Query("SELECT last_offset, last_time FROM ledger_head", ReadHead)[0];

    public StoredContract? Find(long id) => session.Query($"{Contracts} WHERE id = $1", ReadContract, id).SingleOrDefault();

    public StoredContract? FindByKey(string hash) => session.Query($"{Contracts} WHERE key_hash = $1 AND archived IS NULL", ReadContract, hash).SingleOrDefault();

    /// <summary>Finds the contract that had a key at an offset.</summary>
    public StoredContract? FindByKey(string hash, long offset) => session.Query(
        $"{Contracts} WHERE key_hash = $1 AND archived IS NULL AND id + 0 <= $2 UNION ALL {Contracts} WHERE archived > $2 AND key_hash = $1 AND id + 0 <= $2", ReadContract, hash, ActionId.LastOf(offset)).SingleOrDefault();

    public IEnumerable<Party> WitnessesOf(long id) => session.Query("SELECT party FROM ledger_witnesses WHERE contract = $1", row => new Party(row.GetString(0)), id);

    public Head? FindCommand(string hash) => session.Query("SELECT at_offset, at_time FROM ledger_commands WHERE hash = $1", ReadHead, hash) is [var found] ? found : null;

    public Checkpoint? FindCheckpoint(string trigger, Party party) =>
        session.Query("SELECT at_offset, version FROM ledger_triggers WHERE name = $1 AND party = $2", row => new Checkpoint(row.GetInt64(0), row.GetInt64(1)), trigger, party.Name).SingleOrDefault();

    public List<KnownParty> Parties() => session.Query("SELECT party, display_name FROM ledger_parties", ReadParty);

    public KnownParty? FindParty(Party party) => session.Query("SELECT party, display_name FROM ledger_parties WHERE party = $1", ReadParty, party.Name).SingleOrDefault();

    /// <summary>Gives a page of the contracts that were active at an offset: the party's that still are, and anybody's that have been archived since.</summary>
    public List<StoredContract> Active(Party party, string template, long offset, long afterId, long count) => session.Query(
        $"""
        {Contracts} WHERE id IN (
            SELECT contract FROM (SELECT contract FROM ledger_active WHERE party = $1 AND template = $2 AND contract > $3 AND contract <= $4 ORDER BY contract LIMIT $5) AS active
            UNION ALL SELECT id FROM ledger_contracts WHERE archived > $4 AND template = $2 AND id + 0 > $3 AND id + 0 <= $4)
        ORDER BY id LIMIT $5
        """,
        ReadContract,
        [party.Name, template, afterId, ActionId.LastOf(offset), count]);

    /// <summary>Gives a party's active contracts that were created before an action, the newest first.</summary>
    public List<StoredContract> Newest(Party party, string template, long before, long count) => session.Query(
        $"{Contracts} WHERE id IN (SELECT contract FROM ledger_active WHERE party = $1 AND template = $2 AND contract < $3 ORDER BY contract DESC LIMIT $4) ORDER BY id DESC",
        ReadContract,
        [party.Name, template, before, count]);

    /// <summary>Gives a party's contracts that some actions archived, the last first. LIKE would ignore case in SQLite, so a name is found by taking it out.</summary>
    public List<StoredContract> Archived(Party party, string template, long from, long before, long count) => session.Query(
        $"""
        {Contracts} WHERE archived >= $1 AND archived < $2 AND template = $3
            AND replace(',' || signatories || ',' || observers || ',', $4, '') <> ',' || signatories || ',' || observers || ','
        ORDER BY archived DESC LIMIT $5
        """,
        ReadContract,
        [from, before, template, $",{party.Name},", count]);

    /// <summary>Gives the creates and the archives of some committed transactions, in no order.</summary>
    public List<(long Id, StoredContract Contract)> Actions(long afterOffset, long lastOffset, Func<StoredContract, bool> isWanted)
    {
        return [.. Within("id").Select(contract => (contract.Id, contract)), .. Within("archived").Select(contract => (contract.Archived!.Value, contract))];

        List<StoredContract> Within(string column) => session.Query(
            $"{Contracts} WHERE {column} > $1 AND {column} <= $2", row => ReadContract(row) is var contract && isWanted(contract) ? contract : null, ActionId.LastOf(afterOffset), ActionId.LastOf(lastOffset));
    }

    public static Head ReadHead(DbDataReader row) => new(row.GetInt64(0), row.GetInt64(1));

    private static KnownParty ReadParty(DbDataReader row) => new(new Party(row.GetString(0)), row.IsDBNull(1) ? null : row.GetString(1));

    private static StoredContract ReadContract(DbDataReader row) => new(
        row.GetInt64(0), row.GetString(1), (byte[])row.GetValue(2), PartiesOf(row.GetString(3)), PartiesOf(row.GetString(4)), row.IsDBNull(5) ? null : row.GetString(5), row.GetInt64(6), row.IsDBNull(7) ? null : row.GetInt64(7));

    private static Party[] PartiesOf(string names) => Array.ConvertAll(names.Split(',', StringSplitOptions.RemoveEmptyEntries), name => new Party(name));
}
