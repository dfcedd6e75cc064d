namespace Tickwire.Gateway;

/// <summary>A channel's newest records, numbered from 0, which all browsers share. When it is full, the oldest go.</summary>
/// <param name="capacity">How many it holds. A record counts once more for each 4 KiB.</param>
internal sealed class RecentRows(int capacity)
{
    private readonly Lock _gate = new();
    private readonly Row[] _ring = new Row[capacity];
    private long _first;
    private long _end;
    private long _cost;

    public void Add(Tick tick)
    {
        lock (_gate)
        {
            foreach (var record in tick.Records)
            {
                for (; _cost + record.Cost > capacity && _first < _end; _first++)
                {
                    _cost -= _ring[_first % capacity].Record.Cost;
                    _ring[_first % capacity] = default;
                }

                _ring[_end++ % capacity] = new Row(tick.Lane.Key, record);
                _cost += record.Cost;
            }
        }
    }

    /// <summary>Gives the rows from a number on, as far as they are still held, and the number of the first.</summary>
    public (long First, Row[] Rows) From(long number)
    {
        lock (_gate)
        {
            long first = Math.Max(number, _first);
            var rows = new Row[_end - first];
            for (int index = 0; index < rows.Length; index++)
            {
                rows[index] = _ring[(first + index) % capacity];
            }

            return (first, rows);
        }
    }

    /// <summary>A record, with its key if the channel is a basket.</summary>
    internal readonly record struct Row(string? Key, Record Record);
}
