namespace Tickwire.Streaming;

/// <summary>A record of a topic, with its key and its place.</summary>
/// <typeparam name="T">Its value.</typeparam>
public sealed class TopicRecord<T>
{
    private readonly ConsumeResult<byte[]?, object?> _read;

    internal TopicRecord(ConsumeResult<byte[]?, object?> read) => _read = read;

    /// <summary>Its value, which is the default for a tombstone.</summary>
    public T? Value => IsTombstone ? default : (T)_read.Message.Value!;

    /// <summary>Whether it has no value.</summary>
    public bool IsTombstone => _read.Message.Value is null;

    /// <summary>Its key as UTF-8 text, or null if it has none.</summary>
    public string? Key => _read.Message.Key is { } key ? field ??= System.Text.Encoding.UTF8.GetString(key) : null;

    /// <summary>Its key's bytes.</summary>
    public ReadOnlyMemory<byte> KeyBytes => _read.Message.Key;

    /// <summary>Its partition.</summary>
    public int Partition => _read.Partition;

    /// <summary>Its offset in the partition.</summary>
    public long Offset => _read.Offset;

    /// <summary>Its own timestamp, which may be earlier than the time at which it ticks.</summary>
    public NanoTime Timestamp => Milliseconds.ToTime(_read.Message.Timestamp.UnixTimestampMs);

    /// <summary>Its headers.</summary>
    public Headers Headers => _read.Message.Headers;

    /// <inheritdoc/>
    public override string ToString() => $"[{Partition}]@{Offset} {Key}: {Value}";
}
