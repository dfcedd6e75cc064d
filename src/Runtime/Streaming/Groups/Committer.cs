using System.Collections.Concurrent;
using System.Diagnostics;

namespace Tickwire.Streaming;

/// <summary>Stores, on the graph's thread and between records, how far each shard has come: its outputs first, then its state, and its offsets last.</summary>
internal sealed class Committer(TopicFeed feed, GroupPump pump)
{
    /// <summary>However short an outage may be, a shard gets this many attempts to commit.</summary>
    private const int FewestAttempts = 3;

    private readonly ConcurrentDictionary<int, (long Since, int Count)> _failures = new();
    private readonly long _interval = (long)feed.Connection.Options.CommitInterval!.Value.TotalMilliseconds;
    private readonly HashSet<Shard> _shards = [];
    private long _dueAt = long.MaxValue;

    /// <summary>Whether an idle graph should be woken to commit. Any thread may ask.</summary>
    public bool IsDue => Environment.TickCount64 >= Volatile.Read(ref _dueAt);

    private ILogger Logger => feed.Connection.Logger;

    public void Take(List<Cursor> cursors)
    {
        foreach (var cursor in cursors)
        {
            cursor.Shard.Cursors.Add(cursor);
            _shards.Add(cursor.Shard);
        }

        Volatile.Write(ref _dueAt, Math.Min(_dueAt, Environment.TickCount64 + _interval));
    }

    public void GiveUp(List<Cursor> cursors)
    {
        Commit(cursors.Select(cursor => cursor.Shard).Distinct());
        cursors.ForEach(cursor => cursor.Shard.Cursors.Remove(cursor));
        _shards.RemoveWhere(shard => shard.Cursors.Count == 0);
    }

    public void CommitIfDue(long now)
    {
        if (now >= _dueAt)
        {
            Commit();
            Volatile.Write(ref _dueAt, Environment.TickCount64 + _interval);
        }
    }

    public void Commit(Shard? except = null) => Commit(_shards.Where(shard => shard != except));

    public void SendInTransaction(Shard shard, TopicPartition target, byte[]? key, byte[]? value, long timestamp, Headers headers)
    {
        try
        {
            if (!shard.IsBroken)
            {
                shard.Transactions!.Send(target, key, value, timestamp, headers);
            }
        }
        catch (Exception error) when (TransactionalOutlet.IsPassing(error))
        {
            Break(shard, error);
        }
    }

    private void Commit(IEnumerable<Shard> shards)
    {
        List<Shard> changed = [.. shards.Where(shard => !shard.IsBroken && (shard.Uncommitted.Count > 0 || shard.Log?.HasWork == true))];
        if (changed.Count > 0 && feed.Connection.Options.ExactlyOnce)
        {
            CommitTransactions(changed);
        }
        else if (changed.Count > 0)
        {
            CommitInOrder(changed);
        }
    }

    private void CommitInOrder(List<Shard> shards)
    {
        shards.ForEach(shard => shard.Log?.WriteChanges(shard.Tables));
        feed.FlushOutputs();
        if (feed.HasState)
        {
            shards.ForEach(shard => shard.Log!.WriteCheckpoint(shard.Cursors));
            feed.FlushOutputs();

            // Compaction would keep the other's records. Restoring finds their keys, and writes those anew.
            foreach (var shard in shards.Where(shard => shard.Log!.HasRival))
            {
                Break(shard, new TopicException($"Another run has written to {shard.Log!.Topic}[{shard.Number}]."));
            }

            shards.RemoveAll(shard => shard.IsBroken);
        }

        try
        {
            if (shards.SelectMany(shard => shard.Uncommitted).ToList() is [_, ..] offsets)
            {
                pump.Commit(offsets);
            }

            shards.ForEach(NoteCommitted);
        }
        catch (KafkaException error) when (error.Error.Code is not (ErrorCode.GroupAuthorizationFailed or ErrorCode.TopicAuthorizationFailed) && !error.Error.IsFatal)
        {
            Log.CommitFailed(Logger, error.Message);
        }
    }

    private void CommitTransactions(List<Shard> shards)
    {
        var group = pump.Consumer.ConsumerGroupMetadata;
        foreach (var shard in shards)
        {
            Attempt(shard, () =>
            {
                shard.Log?.WriteChanges(shard.Tables);
                shard.Log?.WriteCheckpoint(shard.Cursors);
            });
        }

        Threads.ForEach(shards.Where(shard => !shard.IsBroken), shard => Attempt(shard, () =>
        {
            shard.Transactions!.Commit(shard.Uncommitted, group);
            NoteCommitted(shard);
        }));
    }

    private void Attempt(Shard shard, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (TransactionalOutlet.IsPassing(error) && !feed.Engine.IsStopping)
        {
            Break(shard, error);
        }
    }

    private void NoteCommitted(Shard shard)
    {
        // A commit that only says where a shard starts is no sign that its records can be committed.
        if (shard.Cursors.Exists(cursor => cursor.Committed >= 0 && cursor.Next > cursor.Committed))
        {
            _failures.TryRemove(shard.Number, out _);
        }

        shard.NoteCommitted();
    }

    /// <summary>Has a shard read again from its last commit, unless that has been tried for as long as an outage may last.</summary>
    private void Break(Shard shard, Exception error)
    {
        shard.IsBroken = true;
        var (since, count) = _failures.AddOrUpdate(shard.Number, _ => (Stopwatch.GetTimestamp(), 1), (_, earlier) => (earlier.Since, earlier.Count + 1));
        if (count >= FewestAttempts && Stopwatch.GetElapsedTime(since) > feed.Connection.Options.OutageTimeout)
        {
            throw new TopicException($"Partition {shard.Number} has failed to commit {count} times running, for longer than {nameof(TopicOptions.OutageTimeout)}. {error.Message}", error);
        }

        shard.Cursors.ForEach(cursor => cursor.IsGone = true);
        Log.ShardBroken(Logger, shard.Number, error.Message);
        pump.Rejoin();
    }
}
