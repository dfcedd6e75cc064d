using System.Diagnostics;

namespace Tickwire.Streaming;

/// <summary>Reads every partition, without a group: first what they held at the start, by timestamp, and then what comes.</summary>
internal sealed class SoloPump(TopicFeed feed) : Pump(feed)
{
    private static readonly TimeSpan ListingInterval = TimeSpan.FromSeconds(10);

    private readonly Dictionary<int, Shard> _shards = [];
    private readonly TimeMerge _merge = new();
    private long _listedAt = Stopwatch.GetTimestamp();

    protected override void Open()
    {
        MakeConsumer();
        var finder = new StartFinder(Consumer, Connection, Feed.Engine.Stopping);
        foreach (var cursor in AddNewPartitions(Connection.PartitionCount))
        {
            _merge.AddPartition(cursor, finder.Place(cursor, cursor.Source.Start ?? TopicStart.At(Feed.Engine.StartTime)));
        }

        Consumer.Assign(Cursors.Select(cursor => new TopicPartitionOffset(cursor.Partition, cursor.Next)));
    }

    protected override void Run()
    {
        Replay();
        if (!Feed.Engine.IsSimulation)
        {
            _merge.Rest.ToList().ForEach(arrival => Enqueue(arrival));
            RunLive();
        }
    }

    protected override void LookAround()
    {
        if (Stopwatch.GetElapsedTime(_listedAt) < ListingInterval)
        {
            return;
        }

        if (AddNewPartitions(Connection.ProbePartitionCount) is [_, ..] added)
        {
            Consumer.IncrementalAssign(added.Select(cursor => new TopicPartitionOffset(cursor.Partition, Offset.Beginning)));
        }

        _listedAt = Stopwatch.GetTimestamp();
    }

    private List<Cursor> AddNewPartitions(Func<string, int> countOf)
    {
        var added = new List<Cursor>();
        foreach (var source in Feed.Sources)
        {
            for (int partition = Cursors.Count(cursor => cursor.Source == source), count = countOf(source.Topic); partition < count; partition++)
            {
                _shards.TryAdd(partition, new Shard(partition));
                added.Add(AddCursor(source.Topic, partition, _shards[partition]));
            }
        }

        return added;
    }

    private void Replay()
    {
        var (batch, stall) = (new Batch(isReplay: true), new Stall(Connection));
        while (!_merge.IsFinished)
        {
            if (_merge.TryTake(out var oldest, out bool wantsMore))
            {
                batch.Add(oldest);
                batch = batch.IsFull ? Hand(batch) : batch;
                if (wantsMore)
                {
                    Resume(oldest.Cursor);
                }
            }
            else if (Poll(Polling.IdleWaitMs) is not { } arrival)
            {
                stall.NoteSilence(_merge.Awaited);
                batch = Hand(batch);
            }
            else
            {
                stall.NoteProgress();
                if (_merge.Add(arrival))
                {
                    Pause(arrival.Cursor);
                }
            }
        }

        Hand(batch);
        Hand(new Batch(isReplay: false));
    }

    private Batch Hand(Batch batch)
    {
        do
        {
            Quitting.ThrowIfCancellationRequested();
        }
        while (!Feed.Handover.TryAdd(batch, Polling.IdleWaitMs));

        return new Batch(isReplay: true);
    }
}
