namespace Tickwire.Streaming;

/// <summary>Orders the past of several partitions by timestamp. A record is let out only once every partition has shown its next, or has none.</summary>
internal sealed class TimeMerge
{
    /// <summary>Past this, a partition that holds more than its share should be paused.</summary>
    private const long Budget = 64 * 1024 * 1024;

    private readonly Dictionary<Cursor, Lane> _lanes = [];
    private readonly PriorityQueue<Lane, (long Timestamp, int Order)> _heads = new();
    private long _bytes;
    private int _awaited;

    public bool IsFinished => _awaited == 0 && _heads.Count == 0;

    /// <summary>The records that came too late to be of the past.</summary>
    public IEnumerable<Arrival> Rest => _lanes.Values.SelectMany(lane => lane.Records);

    /// <summary>The partitions whose next record it cannot go on without.</summary>
    public IEnumerable<TopicPartition> Awaited => _lanes.Where(lane => lane.Value.IsAwaited).Select(lane => lane.Key.Partition);

    /// <param name="cursor">The partition. Of two records with one timestamp, that of the one added first comes first.</param>
    /// <param name="end">The offset at which its past ends.</param>
    public void AddPartition(Cursor cursor, long end) => Advance(_lanes[cursor] = new Lane(_lanes.Count, end) { HasAll = cursor.Next >= end });

    /// <returns>Whether its partition should be paused.</returns>
    public bool Add(in Arrival arrival)
    {
        var lane = _lanes[arrival.Cursor];
        lane.HasAll |= arrival.Read.IsPartitionEOF || arrival.Read.Offset + 1 >= lane.End;
        if (!arrival.Read.IsPartitionEOF)
        {
            lane.Records.Enqueue(arrival);
            (lane.Bytes, _bytes) = (lane.Bytes + arrival.Size, _bytes + arrival.Size);
        }

        if (lane.IsAwaited)
        {
            (lane.IsAwaited, _awaited) = (false, _awaited - 1);
            Advance(lane);
        }

        return !arrival.Read.IsPartitionEOF && _bytes > Budget && lane.Bytes > Budget / _lanes.Count;
    }

    /// <param name="arrival">The oldest record.</param>
    /// <param name="wantsMore">Whether its partition should be read again, if it is paused.</param>
    public bool TryTake(out Arrival arrival, out bool wantsMore)
    {
        if (_awaited > 0 || !_heads.TryDequeue(out var lane, out _))
        {
            (arrival, wantsMore) = (default, false);
            return false;
        }

        arrival = lane.Records.Dequeue();
        (lane.Bytes, _bytes) = (lane.Bytes - arrival.Size, _bytes - arrival.Size);
        wantsMore = lane.Bytes <= Budget / _lanes.Count / 2;
        Advance(lane);
        return true;
    }

    private void Advance(Lane lane)
    {
        if (lane.Records.TryPeek(out var head) && head.Read.Offset < lane.End)
        {
            _heads.Enqueue(lane, (head.Timestamp, lane.Order));
        }
        else if (!lane.HasAll)
        {
            (lane.IsAwaited, _awaited) = (true, _awaited + 1);
        }
    }

    private sealed class Lane(int order, long end)
    {
        public int Order => order;

        public long End => end;

        public Queue<Arrival> Records { get; } = new();

        public long Bytes { get; set; }

        public bool HasAll { get; set; }

        public bool IsAwaited { get; set; }
    }
}
