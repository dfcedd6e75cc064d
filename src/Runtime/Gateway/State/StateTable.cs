using System.Text;
using DuckDB.NET.Data;
using DuckDB.NET.Data.DataChunk.Reader;
using DuckDB.NET.Data.DataChunk.Writer;

namespace Tickwire.Gateway;

/// <summary>
/// A state's table: each record's key, age and JSON, and a column for each of its first fields. A query on any other field, of which a FIX
/// message has a thousand, takes that from the JSON. No name in its SQL comes from a user.
/// </summary>
internal sealed class StateTable : IDisposable
{
    private const int MaxColumns = 32;
    private const int MaxColumnDepth = 3;
    private const int RowOverhead = 100;
    private const long LeastBytesToRebuild = 16 << 20;

    private readonly StateDatabase _database;
    private readonly DuckDBConnection _writer;
    private readonly RecordType _type;
    private readonly FieldPath[] _columns;
    private readonly CellReader _cells;
    private readonly int _maxKeys;
    private Action? _onFirstEviction;
    private long _count;
    private long _deadRows;
    private long _bytesKept;
    private long _bytesAdded;

    public StateTable(StateDatabase database, RecordType type, int maxKeys, Action onFirstEviction)
    {
        (_database, _type, _maxKeys, _onFirstEviction, Name) = (database, type, maxKeys, onFirstEviction, database.NewTableName());
        _columns = [.. FieldPath.AllOf(type, MaxColumnDepth).Take(MaxColumns)];
        _cells = new CellReader(_columns);
        _writer = database.Connect();
        _writer.Execute($"CREATE TABLE {Name} (key VARCHAR, age BIGINT, cost INTEGER, json BLOB{string.Concat(_columns.Select((_, index) => $", c{index} VARCHAR"))})");
        _writer.RegisterScalarFunction<string, string, string>($"{Name}_field", ReadField, new ScalarFunctionOptions { HandlesNulls = true });
    }

    public string Name { get; }

    public long Count => Volatile.Read(ref _count);

    /// <summary>Gives the SQL for a field's values.</summary>
    /// <param name="path">The field.</param>
    /// <param name="parameter">Adds a parameter to the query, and gives its SQL.</param>
    public string SqlOf(FieldPath path, Func<string, string> parameter) =>
        Array.FindIndex(_columns, column => column.Steps.SequenceEqual(path.Steps)) is >= 0 and var index ? $"c{index}" : $"{Name}_field(decode(json), {parameter(path.Text)})";

    /// <summary>Replaces the rows of some keys, in one transaction.</summary>
    public void Write(Dictionary<string, StateRow> rows)
    {
        using (var transaction = _writer.BeginTransaction())
        {
            long oldest = Append(rows);
            long deleted = _count == 0 ? 0 : _writer.Execute($"DELETE FROM {Name} WHERE age < $1 AND key IN (SELECT key FROM {Name} WHERE age >= $1)", oldest);
            deleted += Evict();
            transaction.Commit();
            _deadRows += deleted;
            Volatile.Write(ref _count, _count + rows.Count - deleted);
        }

        // In memory, DuckDB never takes back the room of deleted rows.
        if (_bytesAdded > Math.Max(_bytesKept, LeastBytesToRebuild))
        {
            Rebuild();
        }
    }

    public List<ReadOnlyMemory<byte>> Query(SqlQuery query)
    {
        using var connection = _database.Connect();
        using var command = connection.Command(query.Text, query.Parameters);
        using var reader = command.ExecuteReader();
        var records = new List<ReadOnlyMemory<byte>>();
        while (reader.Read())
        {
            using var stream = reader.GetStream(0);
            byte[] json = new byte[stream.Length];
            stream.ReadExactly(json);
            records.Add(json);
        }

        return records;
    }

    public void Dispose() => _writer.Dispose();

    /// <returns>The least age among the rows.</returns>
    private long Append(Dictionary<string, StateRow> rows)
    {
        long oldest = long.MaxValue;
        using var appender = _writer.CreateAppender(Name);
        foreach (var (key, (age, json)) in rows)
        {
            var row = appender.CreateRow().AppendValue(key).AppendValue(age).AppendValue(Record.CostOf(json.Length)).AppendValue(json);
            foreach (string? cell in _cells.Read(json))
            {
                row.AppendValue(cell);
            }

            row.EndRow();
            (oldest, _bytesAdded) = (Math.Min(oldest, age), _bytesAdded + json.Length + RowOverhead);
        }

        return oldest;
    }

    private int Evict()
    {
        if (Sum("cost") <= _maxKeys)
        {
            return 0;
        }

        Interlocked.Exchange(ref _onFirstEviction, null)?.Invoke();
        return _writer.Execute($"DELETE FROM {Name} WHERE age <= (SELECT max(age) FROM (SELECT age, sum(cost) OVER (ORDER BY age DESC) AS total FROM {Name}) WHERE total > $1)", _maxKeys);
    }

    private long Sum(string value)
    {
        using var sum = _writer.Command($"SELECT coalesce(sum({value}), 0)::BIGINT FROM {Name}");
        return (long)sum.ExecuteScalar()!;
    }

    private void Rebuild()
    {
        if (_deadRows > 0)
        {
            _writer.Execute($"CREATE OR REPLACE TABLE {Name} AS SELECT * FROM {Name}");
        }

        (_bytesKept, _bytesAdded, _deadRows) = (Sum("octet_length(json)") + (_count * RowOverhead), 0, 0);
    }

    private void ReadField(IReadOnlyList<IDuckDBDataReader> arguments, IDuckDBDataWriter results, ulong rows)
    {
        CellReader? field = null;
        for (ulong row = 0; row < rows; row++)
        {
            field ??= new CellReader([QueryCompiler.Resolve(_type, arguments[1].GetValue<string>(row))]);
            results.WriteValue(arguments[0].IsValid(row) ? field.Read(Encoding.UTF8.GetBytes(arguments[0].GetValue<string>(row)))[0] : null, row);
        }
    }
}
