using DuckDB.NET.Data;

namespace Tickwire.Gateway;

/// <summary>The DuckDB in memory that a gateway's states share. It is opened for the first of them, and can reach no file and no network.</summary>
internal sealed class StateDatabase : IDisposable
{
    private readonly Lock _gate = new();
    private DuckDBConnection? _first;
    private int _tables;
    private bool _isDisposed;

    public string NewTableName() => $"state_{++_tables}";

    public DuckDBConnection Connect()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (_first is null)
            {
                _first = new DuckDBConnection("DataSource=:memory:");
                _first.Open();
                _first.Execute("SET temp_directory = ''; SET autoinstall_known_extensions = false; SET autoload_known_extensions = false; SET enable_external_access = false");
            }

            var connection = _first.Duplicate();
            connection.Open();
            return connection;
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isDisposed = true;
            _first?.Dispose();
        }
    }
}

/// <summary>Short ways to run SQL.</summary>
internal static class SqlCommands
{
    public static DuckDBCommand Command(this DuckDBConnection connection, string sql, params IEnumerable<object> parameters)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(parameters.Select(value => new DuckDBParameter(value)).ToArray());
        return command;
    }

    /// <returns>The number of rows that were changed.</returns>
    public static int Execute(this DuckDBConnection connection, string sql, params IEnumerable<object> parameters)
    {
        using var command = connection.Command(sql, parameters);
        return command.ExecuteNonQuery();
    }
}
