using System.Diagnostics;

namespace Tickwire.Streaming;

/// <summary>Polls a consumer on a thread of its own, and hands its records to the graph. While that is behind, partitions are paused and polling goes on.</summary>
internal abstract class Pump : IDisposable
{
    /// <summary>What a record's objects take beside its bytes.</summary>
    private const int RecordOverhead = 256;

    // A pause throws away what has been fetched ahead, so a graph that is only busy does not get one.
    private static readonly TimeSpan PauseAfter = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<(Source, int), Cursor> _cursors = [];
    private readonly HashSet<Cursor> _paused = [];
    private readonly Queue<Batch> _waiting = new();
    private readonly CancellationTokenSource _quit = new();
    private readonly Decoder _decoder;
    private Batch _batch = new(isReplay: false);
    private Cursor? _lastCursor;
    private Thread? _thread;

    protected Pump(TopicFeed feed) => (Feed, _decoder) = (feed, new Decoder(feed.Sources));

    public IConsumer<byte[]?, object?> Consumer { get; private set; } = null!;

    protected TopicFeed Feed { get; }

    protected Connection Connection => Feed.Connection;

    /// <summary>Is cancelled once the graph has stopped, and has made its last commit.</summary>
    protected CancellationToken Quitting => _quit.Token;

    protected IEnumerable<Cursor> Cursors => _cursors.Values;

    /// <summary>Checks the topics and finds where to start, on the graph's thread, and then starts its own.</summary>
    public void Start()
    {
        Open();
        _thread = new Thread(Guarded) { Name = "Tickwire topics", IsBackground = true };
        _thread.Start();
    }

    /// <summary>Ends its thread, which then uses no other client.</summary>
    public void Quit()
    {
        _quit.Cancel();
        _thread?.Join();
    }

    public void Dispose()
    {
        Quit();
        if (Consumer is not null)
        {
            Close();
            Consumer.Dispose();
        }

        _quit.Dispose();
    }

    protected abstract void Open();

    protected abstract void Run();

    protected virtual void Close()
    {
    }

    /// <summary>Runs between batches, and often while there are none.</summary>
    protected abstract void LookAround();

    protected void MakeConsumer(string? assignor = null, Action<ConsumerBuilder<byte[]?, object?>>? configure = null)
    {
        bool needsHeaders = Connection.Options.DeadLetterTopic is not null || Feed.Sources.Any(source => source.WantsHeaders);
        Consumer = Connection.NewConsumer($"timestamp{(_decoder.NeedsTopic ? ",topic" : "")}{(needsHeaders ? ",headers" : "")}", assignor, builder =>
        {
            builder.SetKeyDeserializer(_decoder).SetValueDeserializer(_decoder);
            configure?.Invoke(builder);
        });
    }

    protected Cursor AddCursor(string topic, int partition, Shard shard) => _cursors[(_decoder.SourceOf(topic), partition)] = new Cursor(_decoder.SourceOf(topic), partition, shard);

    protected Cursor? RemoveCursor(TopicPartition partition)
    {
        _lastCursor = null;
        if (_cursors.Remove((_decoder.SourceOf(partition.Topic), partition.Partition), out var cursor))
        {
            // The client would remember the pause, if it got the partition again.
            Resume(cursor);
        }

        return cursor;
    }

    /// <summary>Takes the next record, or the news that a partition has been read to its end.</summary>
    protected Arrival? Poll(int waitMs)
    {
        while (Polling.Next(Consumer, Connection, Feed.Sources[0].Topic, waitMs) is { } read)
        {
            var cursor = CursorOf(_decoder.SourceOf(read.Topic), read.Partition);
            if (cursor is not null && read.IsPartitionEOF)
            {
                return new Arrival(cursor, read, Size: 0);
            }

            if (cursor is not null && read.Message.Timestamp.UnixTimestampMs >= cursor.SkipsUntil)
            {
                cursor.SkipsUntil = long.MinValue;
                return new Arrival(cursor, read, RecordOverhead + _decoder.LastSize + (read.Message.Key?.Length ?? 0));
            }
        }

        return null;
    }

    /// <summary>Only a partition that has given a record is paused, since the client goes on from the last that it gave.</summary>
    protected void Pause(Cursor cursor)
    {
        if (_paused.Add(cursor))
        {
            Consumer.Pause([cursor.Partition]);
        }
    }

    protected void Resume(Cursor cursor)
    {
        if (_paused.Remove(cursor))
        {
            Consumer.Resume([cursor.Partition]);
        }
    }

    protected void Enqueue(in Arrival arrival)
    {
        _batch.Add(arrival);
        if (_batch.IsFull)
        {
            Seal();
        }
    }

    protected void RunLive()
    {
        while (!Quitting.IsCancellationRequested)
        {
            Deliver();

            // A batch that has a record does not wait for more.
            while (_waiting.Count == 0 && Poll(_batch.Records.Count == 0 ? Polling.IdleWaitMs : 0) is { } arrival)
            {
                if (!arrival.Read.IsPartitionEOF)
                {
                    Enqueue(arrival);
                }
            }

            Seal();
            LookAround();
        }
    }

    // Records come in runs of one partition.
    private Cursor? CursorOf(Source source, int partition)
    {
        if (_lastCursor?.Source != source || _lastCursor.Partition.Partition != partition)
        {
            _lastCursor = _cursors.GetValueOrDefault((source, partition));
        }

        return _lastCursor;
    }

    private void Seal()
    {
        if (_batch.Records.Count > 0)
        {
            _waiting.Enqueue(_batch);
            _batch = new Batch(isReplay: false);
        }
    }

    private void Deliver()
    {
        for (long since = Stopwatch.GetTimestamp(); _waiting.TryPeek(out var batch) && !Quitting.IsCancellationRequested;)
        {
            if (Feed.Handover.TryAdd(batch, Polling.IdleWaitMs))
            {
                _waiting.Dequeue();
            }
            else if (Stopwatch.GetElapsedTime(since) > PauseAfter)
            {
                HoldBack();
            }
        }

        foreach (var cursor in _paused.Count == 0 ? [] : _paused.ToArray())
        {
            Resume(cursor);
        }
    }

    /// <summary>Polls, which keeps the run in its group, and pauses each partition that gives a record.</summary>
    private void HoldBack()
    {
        while (Poll(waitMs: 0) is { } arrival)
        {
            if (!arrival.Read.IsPartitionEOF)
            {
                Log.Paused(Connection.Logger, arrival.Cursor.Partition);
                Pause(arrival.Cursor);
                Enqueue(arrival);
            }
        }

        Seal();
    }

    private void Guarded()
    {
        try
        {
            Run();
        }
        catch (Exception error)
        {
            if (!Quitting.IsCancellationRequested)
            {
                Feed.FailFromOutside(error);
            }
        }
    }
}
