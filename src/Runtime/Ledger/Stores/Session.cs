using System.Data.Common;

namespace Tickwire.Ledger;

/// <summary>One connection, with its statements prepared. Parameters are <c>$1</c>, <c>$2</c> and so on, and any failure is <see cref="LedgerRule.Unavailable"/>.</summary>
internal sealed class Session : IDisposable
{
    private readonly Dictionary<string, DbCommand> _commands = [];
    private readonly DbConnection _connection;
    private DbBatch? _deferred;

    public Session(Dialect dialect) => _connection = Guard(dialect.Open);

    public List<T> Query<T>(string sql, Func<DbDataReader, T?> read, params object?[] values) => Guard(() =>
    {
        var rows = new List<T>();
        using var reader = Prepare(sql, values).ExecuteReader();
        while (reader.Read())
        {
            if (read(reader) is { } row)
            {
                rows.Add(row);
            }
        }

        return rows;
    });

    /// <returns>The number of rows that were changed.</returns>
    public int Execute(string sql, params object?[] values) => Guard(() => Prepare(sql, values).ExecuteNonQuery());

    /// <summary>Runs a statement by the next <see cref="Flush"/>. Over a network, all of them then take one round trip.</summary>
    public void Defer(string sql, params object?[] values)
    {
        if (!_connection.CanCreateBatch)
        {
            Execute(sql, values);
            return;
        }

        var command = (_deferred ??= _connection.CreateBatch()).CreateBatchCommand();
        command.CommandText = sql;
        foreach (object? value in values)
        {
            var parameter = command.CreateParameter();
            parameter.Value = value ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }

        _deferred.BatchCommands.Add(command);
    }

    public void Flush()
    {
        using var deferred = _deferred;
        _deferred = null;
        Guard(() => deferred?.ExecuteNonQuery());
    }

    public void TryRollBack()
    {
        try
        {
            Execute("ROLLBACK");
        }
        catch (LedgerException)
        {
            // No transaction was open.
        }
    }

    public void Dispose()
    {
        Array.ForEach([.. _commands.Values], command => command.Dispose());
        _deferred?.Dispose();
        _connection.Dispose();
    }

    private static T Guard<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception error) when (error is DbException or IOException or TimeoutException or InvalidOperationException or System.Net.Sockets.SocketException)
        {
            throw new LedgerException(LedgerRule.Unavailable, "The database has failed. A command may have been committed all the same; to be safe, submit it again with the same command id.", error);
        }
    }

    private DbCommand Prepare(string sql, object?[] values)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            command = _commands[sql] = _connection.CreateCommand();
            command.CommandText = sql;
            for (int index = 0; index < values.Length; index++)
            {
                // SQLite takes $1 for a name, and PostgreSQL for a position.
                var parameter = command.CreateParameter();
                parameter.ParameterName = _connection is Microsoft.Data.Sqlite.SqliteConnection ? $"${index + 1}" : "";
                command.Parameters.Add(parameter);
            }
        }

        for (int index = 0; index < values.Length; index++)
        {
            command.Parameters[index].Value = values[index] ?? DBNull.Value;
        }

        return command;
    }
}
