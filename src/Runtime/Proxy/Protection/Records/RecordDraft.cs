namespace Tickwire.Proxy.Protection;

/// <summary>A copy of a record's contents, to change. The encryption header is not among its headers.</summary>
internal sealed class RecordDraft
{
    public RecordDraft(RecordView record)
    {
        (Key, Value) = (record.IsKeyNull ? null : record.Key.ToArray(), record.IsValueNull ? null : record.Value.ToArray());
        foreach (var header in record.Headers)
        {
            if (!header.Key.SequenceEqual(Envelope.HeaderName))
            {
                Headers.Add((header.Key.ToArray(), header.IsValueNull ? null : header.Value.ToArray()));
            }
        }
    }

    public byte[]? Key { get; private set; }

    public byte[]? Value { get; set; }

    public List<(byte[] Name, byte[]? Value)> Headers { get; } = [];

    public byte[]? this[RecordPart part]
    {
        get => part == RecordPart.Key ? Key : Value;
        set => (Key, Value) = part == RecordPart.Key ? (value, Value) : (Key, value);
    }

    public static void Keep(RecordView record, RecordBatchBuilder output)
    {
        output.AddLike(record);
        foreach (var header in record.Headers)
        {
            output.AddHeader(header);
        }
    }

    /// <summary>Adds the record, with the offset and the time of the one that it is a copy of.</summary>
    public void AddTo(RecordBatchBuilder output, RecordView original)
    {
        output.AddLike(original, Key, Value);
        foreach (var (name, value) in Headers)
        {
            if (value is null)
            {
                output.AddNullHeader(name);
            }
            else
            {
                output.AddHeader(name, value);
            }
        }
    }
}
