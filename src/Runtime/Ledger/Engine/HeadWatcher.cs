using System.Diagnostics;

namespace Tickwire.Ledger;

/// <summary>Tells readers when the ledger has grown. This process's commits wake them at once, and they share one poll for those of others.</summary>
internal sealed class HeadWatcher(Store store, TimeSpan pollInterval)
{
    private readonly Lock _gate = new();
    private TaskCompletionSource? _grown;
    private long _offset = -1;
    private long _lastPoll;

    public void Note(long offset)
    {
        lock (_gate)
        {
            if (offset > _offset)
            {
                _grown?.SetResult();
                (_offset, _grown) = (offset, null);
            }
        }
    }

    /// <summary>Asks the database.</summary>
    public async Task<long> ReadAsync(CancellationToken cancellation)
    {
        long offset = await store.ReadAsync(reader => reader.Head().Offset, cancellation).ConfigureAwait(false);
        Note(offset);
        return offset;
    }

    /// <summary>Waits for a transaction after an offset, for at most about a span.</summary>
    /// <returns>The last offset that is known, which is never below the one given.</returns>
    public async Task<long> WaitAsync(long after, TimeSpan patience, CancellationToken cancellation)
    {
        for (long began = Stopwatch.GetTimestamp(); ;)
        {
            Task grown;
            bool polls;
            var left = patience - Stopwatch.GetElapsedTime(began);
            lock (_gate)
            {
                if (_offset > after || left <= TimeSpan.Zero)
                {
                    return Math.Max(_offset, after);
                }

                (grown, polls) = ((_grown ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task, Stopwatch.GetElapsedTime(_lastPoll) >= pollInterval);
                _lastPoll = polls ? Stopwatch.GetTimestamp() : _lastPoll;
            }

            await (polls ? ReadAsync(cancellation) : Task.CompletedTask).ConfigureAwait(false);
            await grown.WaitAsync(left < pollInterval ? left + TimeSpan.FromMilliseconds(1) : pollInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
