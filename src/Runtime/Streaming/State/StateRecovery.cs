using System.Text;

namespace Tickwire.Streaming;

/// <summary>Rebuilds a shard's state, as of its last checkpoint, from the records of its partition.</summary>
internal sealed class StateRecovery
{
    /// <summary>The last record of each key that no checkpoint has followed yet.</summary>
    private Dictionary<string, StoredValue> _pending = [];

    public Dictionary<string, byte[]> Values { get; } = [];

    public HashSet<string> Stale { get; } = [];

    public Checkpoint? Checkpoint { get; private set; }

    /// <summary>Whether a former owner's checkpoint has followed it, which compaction would keep in its place.</summary>
    public bool IsCheckpointStale { get; private set; }

    /// <summary>The offset after the last record.</summary>
    public long End { get; private set; }

    /// <summary>That of the latest owner.</summary>
    public long Epoch { get; private set; } = -1;

    /// <exception cref="InvalidDataException">It is not state of a known format.</exception>
    /// <exception cref="WireFormatException">It is damaged.</exception>
    public void Read(long offset, byte[]? keyBytes, byte[]? value, Headers headers)
    {
        string key = Encoding.UTF8.GetString(keyBytes ?? []);
        long stated = StateHeader.EpochOf(headers);
        long epoch = key == StateKeys.Claim ? offset : stated;
        End = offset + 1;
        if (epoch < Epoch)
        {
            // Its writer had lost the partition, and did not know yet.
            if (key == StateKeys.Checkpoint)
            {
                IsCheckpointStale = true;
            }
            else
            {
                Stale.Add(key);
            }

            return;
        }

        Epoch = epoch;
        if (key == StateKeys.Checkpoint && value is not null)
        {
            (Checkpoint, IsCheckpointStale) = (TaggedCodec.Read<Checkpoint>(value), false);
            Settle(record => record.Value);
        }
        else if (key != StateKeys.Claim && key != StateKeys.Checkpoint)
        {
            Stale.Remove(key);
            if (value is null)
            {
                _pending.Remove(key);
                Values.Remove(key);
            }
            else
            {
                _pending[key] = TaggedCodec.Read<StoredValue>(value);
            }
        }
    }

    /// <summary>Takes back what no checkpoint has followed.</summary>
    /// <exception cref="InvalidDataException">Records are missing.</exception>
    public void Finish()
    {
        Stale.UnionWith(_pending.Keys);
        Settle(record => record.Previous);
        if (Values.Count != (Checkpoint?.Keys ?? 0))
        {
            throw new InvalidDataException($"It has {Values.Count} keys, and should have {Checkpoint?.Keys ?? 0}, so records have been deleted from it.");
        }
    }

    private void Settle(Func<StoredValue, byte[]?> choose)
    {
        foreach (var (key, record) in _pending)
        {
            if (choose(record) is { } value)
            {
                Values[key] = value;
            }
            else
            {
                Values.Remove(key);
                Stale.Add(key);
            }
        }

        // Clearing would cost each later checkpoint the size of the largest.
        _pending = [];
    }
}
