using Npgsql;

namespace Tickwire.Tests;

/// <summary>An empty database of one kind, which is removed afterwards.</summary>
public sealed class Database : IDisposable
{
    private static readonly string Postgres = Environment.GetEnvironmentVariable("TICKWIRE_TEST_POSTGRES");

    private readonly Action _remove = () => { };

    public Database(string kind)
    {
        string name = $"t{Guid.NewGuid():N}";
        if (kind == "postgres")
        {
            Needs.That(!string.IsNullOrEmpty(Postgres), "a PostgreSQL connection string in TICKWIRE_TEST_POSTGRES");
            Setting = $"{Postgres};Search Path={name};Application Name={name}";
            Execute($"CREATE SCHEMA {name}");
            _remove = () => Execute($"DROP SCHEMA {name} CASCADE");
        }
        else if (kind == "sqlite")
        {
            string folder = Directory.CreateTempSubdirectory().FullName;
            (Setting, _remove) = (Path.Combine(folder, "größe; 1.db"), () => Directory.Delete(folder, recursive: true));
        }
    }

    public string Setting { get; } = LedgerOptions.InMemory;

    public ContractLedger Open(Action<LedgerOptions> configure = null)
    {
        var options = new LedgerOptions { Database = Setting, PollInterval = TimeSpan.FromMilliseconds(10) };
        configure?.Invoke(options);
        return new ContractLedger(options);
    }

    public void Execute(string sql)
    {
        using System.Data.Common.DbConnection connection = Setting.Contains("Search Path")
            ? new NpgsqlConnection(Setting + ";Pooling=false")
            : new Microsoft.Data.Sqlite.SqliteConnection($"Data Source='{Setting}';Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public void Dispose() => _remove();
}
