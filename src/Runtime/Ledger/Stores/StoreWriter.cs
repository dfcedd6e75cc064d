namespace Tickwire.Ledger;

/// <summary>One transaction of the database. It holds the write lock from the start, so offsets are committed in order and a reader can miss none.</summary>
internal sealed class StoreWriter
{
    private const int MaxKnownParties = 100_000;

    private readonly Session _session;
    private readonly HashSet<Party> _knownParties;

    /// <param name="session">The connection.</param>
    /// <param name="dialect">Its kind.</param>
    /// <param name="knownParties">Some of the parties that have their row, kept from one commit to the next.</param>
    public StoreWriter(Session session, Dialect dialect, HashSet<Party> knownParties)
    {
        (_session, _knownParties, Reader) = (session, knownParties, new StoreReader(session));
        session.Execute(dialect.BeginWrite);
        Head = session.Query("SELECT last_offset, last_time FROM ledger_head" + dialect.LockRow, StoreReader.ReadHead)[0];
    }

    public StoreReader Reader { get; }

    /// <summary>The last transaction before this one's.</summary>
    public Head Head { get; }

    public void SaveCheckpoint(string trigger, Party party, Checkpoint checkpoint) => _session.Execute(
        "INSERT INTO ledger_triggers VALUES ($1, $2, $3, $4) ON CONFLICT (name, party) DO UPDATE SET at_offset = excluded.at_offset, version = excluded.version",
        [trigger, party.Name, checkpoint.Offset, checkpoint.Version]);

    /// <returns>False if it is known already.</returns>
    public bool TryAddParty(KnownParty party) => _session.Execute("INSERT INTO ledger_parties VALUES ($1, $2) ON CONFLICT DO NOTHING", party.Party.Name, party.DisplayName) == 1;

    public void Commit(Head head, Changes changes, Dictionary<string, Head> commands, long forgetCommandsBefore)
    {
        // Archives come first, since a new contract may take an old one's key.
        long lastOld = ActionId.LastOf(Head.Offset);
        var newParties = new HashSet<Party>();
        foreach (var contract in changes.Contracts.Where(contract => contract.Id <= lastOld))
        {
            _session.Defer("UPDATE ledger_contracts SET archived = $1 WHERE id = $2", contract.Archived, contract.Id);
            ForEachStake(contract, "DELETE FROM ledger_active WHERE party = $1 AND template = $2 AND contract = $3");
        }

        foreach (var contract in changes.Contracts.Where(contract => contract.Id > lastOld))
        {
            Insert(contract);
            newParties.UnionWith(contract.Stakeholders.Where(party => !_knownParties.Contains(party)));
        }

        foreach (var party in newParties)
        {
            _session.Defer("INSERT INTO ledger_parties (party) VALUES ($1) ON CONFLICT DO NOTHING", party.Name);
        }

        foreach (var (contract, party) in changes.Witnesses)
        {
            _session.Defer("INSERT INTO ledger_witnesses VALUES ($1, $2) ON CONFLICT DO NOTHING", contract, party.Name);
        }

        SaveCommands(commands, forgetCommandsBefore);
        if (head != Head)
        {
            _session.Defer("UPDATE ledger_head SET last_offset = $1, last_time = $2", head.Offset, head.Time);
        }

        _session.Defer("COMMIT");
        _session.Flush();
        _knownParties.UnionWith(newParties.Take(MaxKnownParties - _knownParties.Count));
    }

    private void Insert(StoredContract contract)
    {
        _session.Defer(
            "INSERT INTO ledger_contracts VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            [contract.Id, contract.Template, contract.Payload, string.Join(',', contract.Signatories), string.Join(',', contract.Observers), contract.Key, contract.Time, contract.Archived]);
        if (contract.Archived is null)
        {
            ForEachStake(contract, "INSERT INTO ledger_active VALUES ($1, $2, $3)");
        }
    }

    private void ForEachStake(StoredContract contract, string sql)
    {
        foreach (var party in contract.Stakeholders)
        {
            _session.Defer(sql, party.Name, contract.Template, contract.Id);
        }
    }

    private void SaveCommands(Dictionary<string, Head> commands, long forgetBefore)
    {
        if (commands.Count > 0)
        {
            // A few more go than come, so that no commit has a long backlog to clear.
            _session.Defer("DELETE FROM ledger_commands WHERE hash IN (SELECT hash FROM ledger_commands WHERE at_time < $1 ORDER BY at_time LIMIT $2)", forgetBefore, 4L * commands.Count);
        }

        foreach (var (hash, position) in commands)
        {
            _session.Defer("INSERT INTO ledger_commands VALUES ($1, $2, $3) ON CONFLICT (hash) DO UPDATE SET at_offset = excluded.at_offset, at_time = excluded.at_time", hash, position.Offset, position.Time);
        }
    }
}
