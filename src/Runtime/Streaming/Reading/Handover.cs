using System.Collections.Concurrent;

namespace Tickwire.Streaming;

/// <summary>Records that cross to the graph's thread together.</summary>
/// <param name="isReplay">Whether they tick at their own times. The first batch that does not ends the replay.</param>
internal sealed class Batch(bool isReplay)
{
    private const int MostRecords = 512;
    private const int MostBytes = 1024 * 1024;

    private long _bytes;

    public bool IsReplay => isReplay;

    public List<Arrival> Records { get; } = [];

    public bool IsFull => Records.Count >= MostRecords || _bytes >= MostBytes;

    public void Add(in Arrival arrival)
    {
        Records.Add(arrival);
        _bytes += arrival.Size;
    }
}

/// <summary>The way from the pump's thread to the graph's: a short queue of batches, and chores that go ahead of it.</summary>
/// <param name="ring">Wakes a live graph.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Its semaphores hold nothing until their handles are asked for.")]
internal sealed class Handover(Action ring)
{
    private const int Capacity = 8;

    private readonly BlockingCollection<Batch> _batches = new(Capacity);
    private readonly ConcurrentQueue<Action> _chores = new();

    public void Ring() => ring();

    public bool TryAdd(Batch batch, int waitMs)
    {
        bool isAdded = _batches.TryAdd(batch, waitMs);
        ring();
        return isAdded;
    }

    public void Post(Action chore)
    {
        _chores.Enqueue(chore);
        ring();
    }

    public Batch? TryTake() => _batches.TryTake(out var batch) ? batch : null;

    /// <returns>Null if the run is stopping.</returns>
    public Batch? Take(CancellationToken stopping)
    {
        try
        {
            return _batches.Take(stopping);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public void RunChores()
    {
        while (!_chores.IsEmpty && _chores.TryDequeue(out var chore))
        {
            chore();
        }
    }
}
