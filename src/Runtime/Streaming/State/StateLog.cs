using System.Text;

namespace Tickwire.Streaming;

/// <summary>A shard's partition of the state topic, and what it holds as of the last checkpoint.</summary>
internal sealed class StateLog(TopicPartition partition, IRecordSink outlet, StateRecovery recovered, long epoch)
{
    private readonly Dictionary<string, byte[]> _stored = recovered.Values;
    private readonly Headers _headers = StateHeader.Of(epoch);

    /// <summary>Keys whose last record must be replaced by their stored value, or by a tombstone, before the next checkpoint makes it count.</summary>
    private readonly HashSet<string> _stale = [.. recovered.Stale];
    private Dictionary<string, long>? _offsets = recovered.Checkpoint?.Offsets;
    private bool _isCheckpointStale = recovered.IsCheckpointStale;
    private long _expectedOffset = recovered.End;
    private volatile bool _hasRival = recovered.Epoch != epoch;

    public string Topic => partition.Topic;

    public bool HasWork => _stale.Count > 0 || _isCheckpointStale;

    /// <summary>Without transactions, whether another run has claimed the partition or written to it, as far as the acknowledged checkpoints show.</summary>
    public bool HasRival => _hasRival;

    public long? OffsetOf(string topic) => _offsets is not null && _offsets.TryGetValue(topic, out long offset) ? offset : null;

    public byte[]? Find(string key) => _stored.GetValueOrDefault(key);

    public void WriteChanges(IEnumerable<StateTable> tables)
    {
        foreach (string key in _stale)
        {
            Send(key, Find(key) is { } value ? TaggedCodec.ToArray(new StoredValue(value, value)) : null);
        }

        _stale.Clear();
        foreach (var table in tables)
        {
            table.WriteChanges();
        }
    }

    public void Write(string key, byte[]? value)
    {
        _stored.Remove(key, out byte[]? previous);
        if (value is not null)
        {
            _stored[key] = value;
        }
        else if (previous is null)
        {
            return;
        }
        else
        {
            // A tombstone counts at once, so it waits until the removal has its checkpoint.
            _stale.Add(key);
        }

        Send(key, TaggedCodec.ToArray(new StoredValue(value, previous)));
    }

    public void WriteCheckpoint(List<Cursor> cursors)
    {
        // A topic that the program has stopped reading keeps its place.
        _offsets ??= [];
        cursors.ForEach(cursor => _offsets[cursor.Partition.Topic] = cursor.Next);
        _isCheckpointStale = false;
        long expected = _expectedOffset;
        Send(StateKeys.Checkpoint, TaggedCodec.ToArray(new Checkpoint(_offsets, _stored.Count)), offset => _hasRival |= offset != expected);
    }

    private void Send(string key, byte[]? value, Action<long>? onStored = null)
    {
        _expectedOffset++;
        outlet.Send(partition, Encoding.UTF8.GetBytes(key), value, timestamp: 0, _headers, onStored);
    }
}
