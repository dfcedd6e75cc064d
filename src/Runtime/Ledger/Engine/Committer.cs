using System.Collections.Concurrent;

namespace Tickwire.Ledger;

/// <summary>The one thread that writes. It runs all that has queued up in one batch, so that many commands share the wait for the disk, and answers once that is durable.</summary>
internal sealed class Committer : IDisposable
{
    private const int MaxBatchCommands = 1024;
    private const long MaxBatchBytes = 16 << 20;
    private const int StackBytes = 16 << 20;

    private readonly BlockingCollection<IWork> _queue;
    private readonly Store _store;
    private readonly LedgerOptions _options;
    private readonly TemplateRegistry _templates;
    private readonly Action<long> _onCommitted;
    private readonly Thread _thread;

    public Committer(Store store, LedgerOptions options, TemplateRegistry templates, Action<long> onCommitted)
    {
        (_store, _options, _templates, _onCommitted, _queue) = (store, options, templates, onCommitted, new(options.MaxPendingCommands));
        _thread = new Thread(RunAll, StackBytes) { Name = "Tickwire ledger", IsBackground = true };
        _thread.UnsafeStart();
    }

    private interface IWork
    {
        /// <exception cref="LedgerException">The database has failed. A refusal is kept for <see cref="Finish"/>.</exception>
        void Run(Batch batch);

        void Finish(Exception? batchFailure);
    }

    /// <param name="work">Runs on the writer's thread. If it throws, it must have changed nothing.</param>
    /// <param name="cancellation">Ends the wait. The work is left out only if it has not begun.</param>
    public Task<T> RunAsync<T>(Func<Batch, T> work, CancellationToken cancellation)
    {
        var item = new Work<T>(work, cancellation);
        try
        {
            return _queue.TryAdd(item, millisecondsTimeout: 0, CancellationToken.None) ? item.Done.Task.WaitAsync(cancellation) : Task.FromException<T>(new LedgerException(
                LedgerRule.Unavailable, $"{_options.MaxPendingCommands} commands are waiting, which is {nameof(_options.MaxPendingCommands)}. This one was not run."));
        }
        catch (InvalidOperationException)
        {
            return Task.FromException<T>(Store.Closed());
        }
    }

    /// <summary>Finishes what has been queued.</summary>
    public void Dispose()
    {
        _queue.CompleteAdding();
        _thread.Join();
    }

    private void RunAll()
    {
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            List<IWork> taken = [first];
            Exception? failure = null;
            try
            {
                _onCommitted(_store.Write(store => RunBatch(new Batch(store, _options, _templates), taken)));
            }
            catch (Exception error)
            {
                failure = error;
            }

            // Refusals wait too, since they may rest on an earlier transaction of the batch.
            taken.ForEach(work => work.Finish(failure));
        }
    }

    private long RunBatch(Batch batch, List<IWork> taken)
    {
        taken[0].Run(batch);
        while (taken.Count < MaxBatchCommands && batch.Size < MaxBatchBytes && _queue.TryTake(out var next))
        {
            taken.Add(next);
            next.Run(batch);
        }

        batch.Commit();
        return batch.Head.Offset;
    }

    private sealed class Work<T>(Func<Batch, T> work, CancellationToken cancellation) : IWork
    {
        private LedgerException? _refusal;
        private bool _hasRun;
        private T _result = default!;

        public TaskCompletionSource<T> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Run(Batch batch)
        {
            try
            {
                _hasRun = !cancellation.IsCancellationRequested;
                _result = _hasRun ? work(batch) : _result;
            }
            catch (LedgerException refusal) when (refusal.Rule != LedgerRule.Unavailable)
            {
                _refusal = refusal;
            }
        }

        public void Finish(Exception? batchFailure) => _ = (batchFailure ?? _refusal) is { } error ? Done.TrySetException(error) : _hasRun ? Done.TrySetResult(_result) : Done.TrySetCanceled(cancellation);
    }
}
