using System.Diagnostics;

namespace Tickwire.Streaming;

/// <summary>The producer of one partition's outputs. Making it fences whoever had the partition before, and aborts what they left open.</summary>
internal sealed class TransactionalOutlet(Connection connection, string id, CancellationToken stopping) : Outlet(connection, id, onFailure: null, stopping)
{
    private static readonly TimeSpan Attempt = TimeSpan.FromSeconds(2);

    private readonly CancellationToken _stopping = stopping;
    private Task _commit = Task.CompletedTask;
    private bool _isOpen;

    /// <summary>Whether a new producer that starts again from the last commit would fare better.</summary>
    public static bool IsPassing(Exception error) => (error as KafkaException ?? error.InnerException as KafkaException) is { } cause
        && cause.Error.Code is not (ErrorCode.TopicAuthorizationFailed or ErrorCode.GroupAuthorizationFailed or ErrorCode.TransactionalIdAuthorizationFailed or ErrorCode.ClusterAuthorizationFailed
            or ErrorCode.MsgSizeTooLarge or ErrorCode.RecordListTooLarge or ErrorCode.InvalidRecord or ErrorCode.InvalidMsg or ErrorCode.InvalidTimestamp or ErrorCode.PolicyViolation
            or ErrorCode.UnknownTopicOrPart or ErrorCode.Local_UnknownTopic or ErrorCode.TopicException or ErrorCode.UnsupportedForMessageFormat);

    public void Fence() => Connection.Insist(
        () =>
        {
            Producer.InitTransactions(Attempt);
            return true;
        },
        _stopping);

    public override void Send(TopicPartition target, byte[]? key, byte[]? value, long timestamp, Headers headers, Action<long>? onStored = null)
    {
        Begin();
        try
        {
            base.Send(target, key, value, timestamp, headers, onStored);
        }
        catch (TopicException error) when (error.InnerException is KafkaException { Error.Code: ErrorCode.Local_State })
        {
            // An earlier record has failed the transaction, and its report has the cause.
            Flush();
            throw;
        }
    }

    public void Commit(List<TopicPartitionOffset> offsets, IConsumerGroupMetadata group)
    {
        Begin();
        Flush();

        // The client does not keep to its timeout while the group's coordinator is away, so the calls may have to be left behind.
        long began = Stopwatch.GetTimestamp();
        _commit = Threads.Start(() =>
        {
            if (offsets.Count > 0)
            {
                Retry(() => Producer.SendOffsetsToTransaction(offsets, group, Attempt), began);
            }

            Retry(() => Producer.CommitTransaction(Attempt), began);
            _isOpen = false;
        });
        while (!Threads.Wait(_commit, Step))
        {
            CheckPatience();
            if (HasExpired(began))
            {
                throw new KafkaException(ErrorCode.Local_TimedOut);
            }
        }
    }

    /// <summary>Disposes it with a short wait, since one that has lost its cluster may take any time. The partition's next owner fences it all the same.</summary>
    public void Close()
    {
        if (!Threads.Wait(Threads.Start(Dispose), 2 * Attempt))
        {
            Log.AbortFailed(Connection.Logger, "Its producer is slow to close.");
        }
    }

    public override void Dispose()
    {
        Task.WaitAny(_commit);
        try
        {
            if (_isOpen)
            {
                // Left open, it would hold up the outputs' readers until the partition's next owner came.
                Producer.AbortTransaction(Attempt);
            }
        }
        catch (KafkaException error)
        {
            Log.AbortFailed(Connection.Logger, error.Message);
        }

        base.Dispose();
    }

    /// <summary>Whether the broker has given the transaction up by now, so that only a new producer can help.</summary>
    private static bool HasExpired(long began) => Stopwatch.GetElapsedTime(began) > ClientSettings.TransactionSlack;

    private static void Retry(Action step, long began)
    {
        while (true)
        {
            try
            {
                step();
                return;
            }
            catch (KafkaException error) when (Connection.MayPass(error) && !HasExpired(began))
            {
                Thread.Sleep(Connection.RetryMs);
            }
        }
    }

    private void Begin()
    {
        if (!_isOpen)
        {
            Producer.BeginTransaction();
            _isOpen = true;
        }
    }
}
