namespace Tickwire.Ledger;

/// <summary>The tables. A change to them, to a key's hash or to a command's needs a new format, a migration from each earlier one, and a fixture.</summary>
internal static class Schema
{
    public const long Format = 1;

    /// <summary>Creates the tables, or checks that those there are this ledger's.</summary>
    /// <returns>Whether it has created them.</returns>
    public static bool Open(Session session, Dialect dialect, string ledgerId)
    {
        session.Execute(dialect.BeginSchema);
        bool isNew = !session.Query(dialect.ListTables, row => row.GetString(0)).Contains("ledger_head");
        if (isNew)
        {
            Array.ForEach(Definitions(dialect), sql => session.Execute(sql));
            session.Execute("INSERT INTO ledger_head VALUES ($1, $2, -1, $3)", Format, ledgerId, long.MinValue);
        }

        var (format, id) = session.Query("SELECT format, ledger_id FROM ledger_head", row => (row.GetInt64(0), row.GetString(1))).SingleOrDefault();
        session.Execute("COMMIT");
        return format != Format ? throw new LedgerException(LedgerRule.Configuration, $"{dialect.Description} has the format {format}, and this release reads up to {Format}.")
            : id != ledgerId ? throw new LedgerException(LedgerRule.Configuration, $"{dialect.Description} holds the ledger '{id}', and not '{ledgerId}'.")
            : isNew;
    }

    private static string[] Definitions(Dialect dialect) =>
    [
        "CREATE TABLE ledger_head (format BIGINT NOT NULL, ledger_id TEXT NOT NULL, last_offset BIGINT NOT NULL, last_time BIGINT NOT NULL)",
        $"""
        CREATE TABLE ledger_contracts (
            id {(dialect.IsRemote ? "BIGINT" : "INTEGER")} PRIMARY KEY, template TEXT NOT NULL, payload {dialect.BlobType} NOT NULL,
            signatories TEXT NOT NULL, observers TEXT NOT NULL, key_hash TEXT, created_time BIGINT NOT NULL, archived BIGINT)
        """,
        "CREATE UNIQUE INDEX ledger_keys ON ledger_contracts (key_hash) WHERE key_hash IS NOT NULL AND archived IS NULL",
        "CREATE INDEX ledger_archives ON ledger_contracts (archived) WHERE archived IS NOT NULL",
        $"CREATE TABLE ledger_active (party TEXT, template TEXT, contract BIGINT, PRIMARY KEY (party, template, contract)){dialect.KeyOnlyTable}",
        $"CREATE TABLE ledger_witnesses (contract BIGINT, party TEXT, PRIMARY KEY (contract, party)){dialect.KeyOnlyTable}",
        $"CREATE TABLE ledger_commands (hash TEXT PRIMARY KEY, at_offset BIGINT NOT NULL, at_time BIGINT NOT NULL){dialect.KeyOnlyTable}",
        "CREATE INDEX ledger_commands_by_time ON ledger_commands (at_time)",
        "CREATE TABLE ledger_parties (party TEXT PRIMARY KEY, display_name TEXT)",
        "CREATE TABLE ledger_triggers (name TEXT, party TEXT, at_offset BIGINT NOT NULL, version BIGINT NOT NULL, PRIMARY KEY (name, party))",
    ];
}
