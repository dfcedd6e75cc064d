namespace Tickwire.Kafka;

/// <summary>Walks the headers of a record. They were checked with the record, so this cannot fail.</summary>
public ref struct RecordHeaderReader
{
    private ReadOnlySpan<byte> _rest;

    internal RecordHeaderReader(ReadOnlySpan<byte> headers) => _rest = headers;

    /// <summary>The header that <see cref="MoveNext"/> found.</summary>
    public RecordHeaderView Current { get; private set; }

    /// <summary>Lets <c>foreach</c> walk the headers.</summary>
    public readonly RecordHeaderReader GetEnumerator() => this;

    /// <summary>Moves to the next header.</summary>
    /// <returns>Whether there is one.</returns>
    public bool MoveNext()
    {
        if (_rest.IsEmpty)
        {
            return false;
        }

        var cursor = new RecordCursor(_rest, 0, default);
        Current = Read(ref cursor);
        _rest = cursor.Rest;
        return true;
    }

    internal static RecordHeaderView Read(scoped ref RecordCursor cursor) => new()
    {
        Key = cursor.Take(cursor.ReadVarint("Headers.Key"), "Headers.Key"),
        Value = cursor.TakeNullable(cursor.ReadVarint("Headers.Value"), "Headers.Value", out bool isValueNull),
        IsValueNull = isValueNull,
    };
}
