using System.Diagnostics;

namespace Tickwire.Streaming;

/// <summary>Reads the partitions that a consumer group gives this run, and hands each back only after the graph has committed it.</summary>
internal sealed class GroupPump : Pump
{
    private readonly Dictionary<int, Shard> _shards = [];
    private readonly string _group;
    private StateTopic? _state;
    private Outlet? _outlet;
    private Task _commit = Task.CompletedTask;
    private long? _joiningSince;
    private volatile bool _mustRejoin;

    public GroupPump(TopicFeed feed)
        : base(feed) => (_group, Committer) = (feed.Connection.Options.GroupId!, new Committer(feed, this));

    public Committer Committer { get; }

    /// <summary>Whether a shard must have its partition of every topic.</summary>
    private bool NeedsWholeShards => Feed.HasState || Connection.Options.ExactlyOnce;

    /// <summary>Asks, from any thread, that the partitions be given up and taken anew from their last commits.</summary>
    public void Rejoin() => _mustRejoin = true;

    /// <summary>Tells the group some offsets, and waits for its answer unless that would hold up a stop.</summary>
    /// <exception cref="KafkaException">They have not been taken.</exception>
    public void Commit(List<TopicPartitionOffset> offsets)
    {
        // One that is still under way has been given up on.
        if (!_commit.IsCompleted)
        {
            throw new KafkaException(ErrorCode.Local_TimedOut);
        }

        _commit = Threads.Start(() => Consumer.Commit(offsets));
        while (!Threads.Wait(_commit, TimeSpan.FromMilliseconds(Polling.IdleWaitMs)))
        {
            if (Connection.IsStopOverdue(Feed.Engine.Stopping))
            {
                throw new KafkaException(ErrorCode.Local_TimedOut);
            }
        }
    }

    protected override void Open()
    {
        var counts = Feed.Sources.Select(source => (source.Topic, Count: Connection.PartitionCount(source.Topic))).ToList();
        if (NeedsWholeShards && counts.Exists(topic => topic.Count != counts[0].Count))
        {
            throw new TopicException($"With state or transactions, all topics need one number of partitions, but {string.Join(" and ", counts.Select(topic => $"{topic.Topic} has {topic.Count}"))}.");
        }

        if (Feed.HasState)
        {
            // It is made here, on the graph's thread, since the pump's needs it too.
            _outlet = Connection.Options.ExactlyOnce ? null : Feed.OpenOutlet();
            _state = new StateTopic(Connection);
            _state.Prepare(counts[0].Count);
        }

        // Only ranges keep the partitions of several topics together.
        MakeConsumer(counts.Count > 1 ? "range" : "cooperative-sticky", builder => builder
            .SetPartitionsAssignedHandler((_, partitions) => Take(partitions))
            .SetPartitionsRevokedHandler((_, partitions) => GiveUp(partitions, isLost: false))
            .SetPartitionsLostHandler((_, partitions) => GiveUp(partitions, isLost: true)));
    }

    protected override void Run()
    {
        _joiningSince = Stopwatch.GetTimestamp();
        Subscribe();
        RunLive();
    }

    protected override void LookAround()
    {
        if (Committer.IsDue)
        {
            Feed.Handover.Ring();
        }

        // The client says nothing of this, even when the broker lacks its protocol.
        if (_joiningSince is { } since && Stopwatch.GetElapsedTime(since) > Connection.Options.ConnectTimeout)
        {
            _joiningSince = null;
            Log.NotJoined(Connection.Logger, _group, Connection.Options.ConnectTimeout);
        }

        if (_mustRejoin)
        {
            _mustRejoin = false;
            Consumer.Unsubscribe();
            while (Cursors.Any() && !Quitting.IsCancellationRequested)
            {
                if (Poll(Polling.IdleWaitMs) is { } arrival)
                {
                    Enqueue(arrival);
                }
            }

            Subscribe();
        }
    }

    protected override void Close()
    {
        // Open transactions are aborted before anyone else can get their partitions.
        Threads.ForEach(TransactionsOf(_shards.Values), outlet => outlet.Close());
        Task.WaitAny(_commit);
        try
        {
            Consumer.Close();
        }
        catch (KafkaException error)
        {
            Log.Client(Connection.Logger, _group, "CLOSE", error.Message);
        }
    }

    private static IEnumerable<TransactionalOutlet> TransactionsOf(IEnumerable<Shard> shards) => shards.Select(shard => shard.Transactions).OfType<TransactionalOutlet>();

    private void Subscribe() => Consumer.Subscribe(Feed.Sources.Select(source => source.Topic));

    private List<TopicPartitionOffset> Take(List<TopicPartition> partitions)
    {
        _joiningSince = null;
        if (partitions.Count == 0 || Quitting.IsCancellationRequested)
        {
            return partitions.ConvertAll(partition => new TopicPartitionOffset(partition, Offset.End));
        }

        if (NeedsWholeShards && partitions.CountBy(partition => partition.Partition.Value).FirstOrDefault(shard => shard.Value != Feed.Sources.Count) is { Value: > 0 } split)
        {
            throw new TopicException($"The group has given this run partition {split.Key} of only some topics. They need one number of partitions, and the range assignor.");
        }

        List<Shard> shards = [.. partitions.Select(partition => partition.Partition.Value).Distinct().Where(number => !_shards.ContainsKey(number)).Select(AddShard)];
        Threads.ForEach(TransactionsOf(shards), outlet => outlet.Fence());
        _state?.Restore(shards, shard => shard.Transactions ?? _outlet!, Quitting);

        var cursors = partitions.ConvertAll(partition => AddCursor(partition.Topic, partition.Partition, _shards[partition.Partition]));
        Place(cursors);
        var starts = cursors.ConvertAll(cursor => new TopicPartitionOffset(cursor.Partition, cursor.Next));
        Feed.Handover.Post(() => Committer.Take(cursors));
        Log.Assigned(Connection.Logger, _group, partitions);
        return starts;
    }

    private Shard AddShard(int number) =>
        _shards[number] = new(number) { Transactions = Connection.Options.ExactlyOnce ? new TransactionalOutlet(Connection, $"{_group}-{number}", Feed.Engine.Stopping) : null };

    /// <summary>State is right only for the offsets that were stored with it, so those win over the group's.</summary>
    private void Place(List<Cursor> cursors)
    {
        var finder = new StartFinder(Consumer, Connection, Quitting);
        var committed = Connection.Insist(() => Consumer.Committed(cursors.Select(cursor => cursor.Partition), Connection.Options.ConnectTimeout), Quitting)
            .ToDictionary(position => position.TopicPartition, position => position.Offset.Value);
        foreach (var cursor in cursors)
        {
            cursor.Committed = committed[cursor.Partition];
            cursor.Next = cursor.Shard.Log?.OffsetOf(cursor.Partition.Topic) ?? cursor.Committed;
            if (cursor.Next < 0)
            {
                finder.Place(cursor, cursor.Source.Start ?? TopicStart.Beginning);
            }
        }
    }

    private void GiveUp(List<TopicPartitionOffset> positions, bool isLost)
    {
        var partitions = positions.ConvertAll(position => position.TopicPartition);
        if (Quitting.IsCancellationRequested || partitions.Select(RemoveCursor).OfType<Cursor>().ToList() is not [_, ..] cursors)
        {
            return;
        }

        cursors.ForEach(cursor => cursor.IsGone = true);
        if (isLost)
        {
            cursors.ForEach(cursor => cursor.Shard.IsBroken = true);
        }

        var done = new TaskCompletionSource();
        Feed.Handover.Post(() =>
        {
            Committer.GiveUp(cursors);
            done.SetResult();
        });

        // A graph that is stopping runs no chores, but commits before the pump is told to quit.
        Task.WaitAny(done.Task, Task.Delay(Timeout.Infinite, Quitting));
        var emptied = _shards.Values.Except(Cursors.Select(cursor => cursor.Shard)).ToList();
        Threads.ForEach(TransactionsOf(emptied), outlet => outlet.Close());
        emptied.ForEach(shard => _shards.Remove(shard.Number));
        if (isLost)
        {
            Log.Lost(Connection.Logger, _group, partitions);
        }
        else
        {
            Log.Revoked(Connection.Logger, _group, partitions);
        }
    }
}
