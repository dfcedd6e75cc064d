namespace Tickwire.Gateway;

/// <summary>A channel's newest records, by id. When it is full, the oldest goes.</summary>
internal sealed class LookupCache(int capacity)
{
    private readonly Dictionary<string, Record> _byId = [];
    private readonly Queue<Record> _byAge = new();
    private int _cost;

    public Record? Find(string id) => _byId.GetValueOrDefault(id);

    public void Add(Record[] records)
    {
        foreach (var record in records)
        {
            if (record.IsForLookup)
            {
                MakeRoom(record.Cost);
                _byAge.Enqueue(_byId[record.Id!] = record);
                _cost += record.Cost;
            }
        }
    }

    private void MakeRoom(int cost)
    {
        while (_cost + cost > capacity && _byAge.TryDequeue(out var oldest))
        {
            _cost -= oldest.Cost;

            // A newer record may have taken its id.
            if (_byId.Remove(oldest.Id!, out var held) && held != oldest)
            {
                _byId.Add(oldest.Id!, held);
            }
        }
    }
}
