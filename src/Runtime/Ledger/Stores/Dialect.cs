using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Tickwire.Ledger;

/// <summary>What differs between the databases.</summary>
internal abstract partial class Dialect
{
    /// <summary>What errors call the database. It holds no password.</summary>
    public abstract string Description { get; }

    public virtual bool HasOneConnection => false;

    public virtual bool IsRemote => false;

    public abstract string BlobType { get; }

    /// <summary>What follows the definition of a table that is only its primary key.</summary>
    public abstract string KeyOnlyTable { get; }

    /// <summary>Begins a transaction. Once it has read the head, nobody else writes until it ends.</summary>
    public abstract string BeginWrite { get; }

    public abstract string LockRow { get; }

    /// <summary>Begins a transaction that keeps others from creating the tables too.</summary>
    public abstract string BeginSchema { get; }

    public abstract string ListTables { get; }

    public static Dialect Of(string database) => PostgresSetting().IsMatch(database) ? new Postgres(database) : new Sqlite(database);

    public abstract DbConnection Open();

    private static DbConnection Open(DbConnection connection, string settings)
    {
        try
        {
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = settings;
            command.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    [GeneratedRegex(@"^postgres(ql)?://|(^|;)\s*(Host|Server)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex PostgresSetting();

    private sealed class Sqlite(string database) : Dialect
    {
        // A connection string in place of a path would become a file of that name, with any password in it.
        private readonly string _path = database == LedgerOptions.InMemory ? database
            : Path.GetFileName(database).Contains('=') ? throw new LedgerException(LedgerRule.Configuration, "Ledger:Database must be a file's path, or a PostgreSQL connection string with Host=.")
            : Path.GetFullPath(database);

        public override string Description => $"The SQLite database '{_path}'";

        public override bool HasOneConnection => _path == LedgerOptions.InMemory;

        public override string BlobType => "BLOB";

        public override string KeyOnlyTable => " WITHOUT ROWID";

        public override string BeginWrite => "BEGIN IMMEDIATE";

        public override string LockRow => "";

        public override string BeginSchema => BeginWrite;

        public override string ListTables => "SELECT name FROM sqlite_schema WHERE type = 'table'";

        // Each key dirties a page at random. In a longer log, more of them are the same page by the checkpoint.
        public override DbConnection Open() => Open(
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = _path, Pooling = false }.ToString()),
            "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA mmap_size = 1073741824; PRAGMA cache_size = -8192; PRAGMA wal_autocheckpoint = 8192");
    }

    private sealed class Postgres(string database) : Dialect
    {
        private readonly NpgsqlConnectionStringBuilder _settings = Parse(database);

        public override string Description => $"The PostgreSQL database '{_settings.Database}' on {_settings.Host}";

        public override bool IsRemote => true;

        public override string BlobType => "BYTEA";

        public override string KeyOnlyTable => "";

        public override string BeginWrite => "BEGIN ISOLATION LEVEL READ COMMITTED";

        public override string LockRow => " FOR UPDATE";

        public override string BeginSchema => BeginWrite + "; SELECT pg_advisory_xact_lock(hashtext('tickwire ledger'))";

        public override string ListTables => "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()";

        // A process that hangs with the lock must not stop the others for good.
        public override DbConnection Open() => Open(
            new NpgsqlConnection(_settings.ToString()),
            "SET idle_in_transaction_session_timeout = '20s'; SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'");

        private static NpgsqlConnectionStringBuilder Parse(string database)
        {
            try
            {
                var settings = database.StartsWith("postgres", StringComparison.OrdinalIgnoreCase) ? FromUrl(new Uri(database)) : new NpgsqlConnectionStringBuilder(database);
                (settings.Pooling, settings.MaxAutoPrepare, settings.AutoPrepareMinUsages) = (false, 32, 1);
                return settings;
            }
            catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
            {
                throw new LedgerException(LedgerRule.Configuration, "Ledger:Database has a key or a value that PostgreSQL's driver does not take.");
            }
        }

        private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
        {
            string[] user = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
            var settings = new NpgsqlConnectionStringBuilder
            {
                Host = url.Host,
                Port = url.Port < 0 ? NpgsqlConnection.DefaultPort : url.Port,
                Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')),
                Username = user[0],
                Password = user.ElementAtOrDefault(1),
            };
            foreach (var (key, value) in Microsoft.AspNetCore.WebUtilities.QueryHelpers.ParseQuery(url.Query))
            {
                settings[key] = key == "sslmode" ? value.ToString().Replace("-", "", StringComparison.Ordinal) : value.ToString();
            }

            return settings;
        }
    }
}
