using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Tickwire.Ledger;

/// <summary>One run of a trigger, from its stored offset. It feeds the graph a page, waits for that to settle, and commits the commands together with the new offset.</summary>
internal sealed class TriggerRun(ContractLedger ledger, string name, Trigger trigger, Checkpoint checkpoint, ILogger logger)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Caller _caller = trigger.Party;
    private Checkpoint _checkpoint = checkpoint;
    private Task _graph = Task.CompletedTask;

    /// <summary>The offset that it must have read before a beat.</summary>
    private long _ownOffset;

    /// <summary>Runs a trigger, and resumes it whenever the database has failed or another copy has got ahead.</summary>
    public static async Task KeepRunningAsync(ContractLedger ledger, string name, Party party, Action<Trigger> build, ILogger logger, CancellationToken stopping)
    {
        try
        {
            while (await TryRunAsync().ConfigureAwait(false) is { } cause)
            {
                Log.TriggerResumes(logger, name, cause.Message, cause.InnerException);
                await Task.Delay(Pause, stopping).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // What it had not committed, it will work out again.
        }

        async Task<Exception?> TryRunAsync()
        {
            try
            {
                var start = await ledger.Committer.RunAsync(batch => batch.Store.Reader.FindCheckpoint(name, party) ?? Begin(batch), stopping).ConfigureAwait(false);
                var trigger = new Trigger(party, ledger, start.Offset);
                build(trigger);
                await new TriggerRun(ledger, name, trigger, start, logger).RunAsync(stopping).ConfigureAwait(false);
                return null;
            }
            catch (Exception error) when (error is OvertakenException || (error is LedgerException { Rule: LedgerRule.Unavailable } && !ledger.Store.IsClosed))
            {
                return error;
            }
        }

        Checkpoint Begin(Batch batch)
        {
            var first = new Checkpoint(batch.Head.Offset, Version: 0);
            batch.Store.SaveCheckpoint(name, party, first);
            return first;
        }
    }

    private async Task RunAsync(CancellationToken stopping)
    {
        using var stop = new CancellationTokenSource();
        _graph = trigger.Graph.RunAsync(cancellationToken: stop.Token);
        try
        {
            _ownOffset = await ledger.GetOffsetAsync(stopping).ConfigureAwait(false);
            await ResumeAsync(stopping).ConfigureAwait(false);
            await FollowAsync(stopping).ConfigureAwait(false);
        }
        catch (ChannelClosedException)
        {
            // A node has stopped the graph or has failed, which the wait below tells apart.
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            await _graph.ConfigureAwait(false);
        }
    }

    /// <summary>Other commands may have moved the stored offset past what a beat was gathering. The graph is shown that again, and the commands that it has made before are dropped.</summary>
    private async Task ResumeAsync(CancellationToken stopping)
    {
        foreach (var (index, beat) in trigger.Beats.Index())
        {
            beat.LastTick = await ledger.Store.ReadAsync(reader => reader.FindCheckpoint(NameOfBeat(index), trigger.Party), stopping).ConfigureAwait(false) ?? _checkpoint;
        }

        var start = trigger.Beats.Select(beat => beat.LastTick).Append(_checkpoint).MinBy(point => (point.Offset, point.Version))!;
        await RestoreAsync(start, stopping).ConfigureAwait(false);
        if (start == _checkpoint)
        {
            return;
        }

        long offset = start.Offset;
        foreach (var beat in trigger.Beats.Where(beat => beat.LastTick != start).OrderBy(beat => beat.LastTick.Offset))
        {
            await ReplayAsync(beat.LastTick.Offset).ConfigureAwait(false);
            await trigger.Source.PushAsync(beat, stopping).ConfigureAwait(false);
        }

        await ReplayAsync(_checkpoint.Offset).ConfigureAwait(false);

        async Task ReplayAsync(long last)
        {
            do
            {
                offset = await FeedPageAsync(offset, last, stopping).ConfigureAwait(false);
                await TakeCommandsAsync(stopping).ConfigureAwait(false);
            }
            while (offset < last);
        }
    }

    private string NameOfBeat(int index) => $"{name}\nbeat {index}";

    /// <summary>Fills the views as of an offset. At the first that was stored, a trigger takes those contracts as new.</summary>
    private async Task RestoreAsync(Checkpoint start, CancellationToken stopping)
    {
        bool areNew = start.Version == 0;
        var events = new List<LedgerEvent>();
        foreach (string template in areNew ? trigger.Templates : trigger.ViewedTemplates)
        {
            await foreach (var page in ledger.Projections.ActiveAsync(_caller.Readers, template, start.Offset, stopping).ConfigureAwait(false))
            {
                events.AddRange(page.Select(contract => new LedgerEvent(new Contract(contract), IsArchive: false)));
            }
        }

        await FeedAsync(new Transaction(start.Offset, [.. events.OrderBy(change => change.Contract.Stored.Id)]), ticksEvents: areNew, stopping).ConfigureAwait(false);
    }

    private async Task FollowAsync(CancellationToken stopping)
    {
        var clock = ledger.Options.TimeProvider;
        trigger.Beats.ForEach(beat => beat.Due = clock.GetUtcNow() + beat.Interval);
        for (long offset = _checkpoint.Offset; ;)
        {
            await CommitAsync(stopping).ConfigureAwait(false);
            if (offset >= _ownOffset && trigger.Beats.Where(beat => beat.Due <= clock.GetUtcNow()).MinBy(beat => beat.Due) is { } due)
            {
                (due.Due, due.LastTick) = (clock.GetUtcNow() + due.Interval, new Checkpoint(offset, _checkpoint.Version + 1));
                await trigger.Source.PushAsync(due, stopping).ConfigureAwait(false);
                await CommitAsync(stopping).ConfigureAwait(false);
            }

            long head = await ledger.Watcher.WaitAsync(offset, ledger.Options.PollInterval, stopping).ConfigureAwait(false);
            offset = await FeedPageAsync(offset, head, stopping).ConfigureAwait(false);
        }
    }

    /// <returns>The offset that has been fed up to.</returns>
    private async Task<long> FeedPageAsync(long after, long last, CancellationToken stopping)
    {
        var (transactions, offset) = await ledger.Projections.ReadPageAsync(_caller.Readers, after, last, stopping).ConfigureAwait(false);
        foreach (var transaction in transactions)
        {
            await FeedAsync(transaction, ticksEvents: true, stopping).ConfigureAwait(false);
        }

        await trigger.Source.PushAsync(new Transaction(offset, []), stopping).ConfigureAwait(false);
        return offset;
    }

    private async Task FeedAsync(Transaction transaction, bool ticksEvents, CancellationToken stopping)
    {
        await trigger.Source.PushAsync(transaction, stopping).ConfigureAwait(false);
        foreach (var change in ticksEvents ? transaction.Events : [])
        {
            await trigger.Source.PushAsync(change, stopping).ConfigureAwait(false);
        }
    }

    /// <summary>Waits for the graph to settle, and gives its commands so far, with the offset of the last.</summary>
    private async Task<(List<Command> Commands, long Offset)> TakeCommandsAsync(CancellationToken stopping)
    {
        var settled = new TaskCompletionSource<(List<Command>, long)>(TaskCreationOptions.RunContinuationsAsynchronously);
        await trigger.Source.PushAsync(settled, stopping).ConfigureAwait(false);

        // A graph that fails never answers. Waiting on both tasks would leave a continuation on the graph's for each page.
        while (!settled.Task.IsCompleted && !_graph.IsCompleted)
        {
            await ((Task)settled.Task).WaitAsync(ledger.Options.PollInterval, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return settled.Task.IsCompleted ? await settled.Task.ConfigureAwait(false) : throw new ChannelClosedException();
    }

    private async Task CommitAsync(CancellationToken stopping)
    {
        var (commands, offset) = await TakeCommandsAsync(stopping).ConfigureAwait(false);
        if (commands.Count == 0)
        {
            return;
        }

        var next = new Checkpoint(offset, _checkpoint.Version + 1);
        var (refusals, head) = await ledger.Committer.RunAsync(batch => (Commit(batch, commands, next), batch.Head.Offset), stopping).ConfigureAwait(false);
        (_checkpoint, _ownOffset) = (next, head);
        foreach (var refusal in refusals ?? throw new OvertakenException())
        {
            Log.TriggerRefused(logger, name, refusal.Message, refusal.InnerException);
            await trigger.Source.PushAsync(refusal, stopping).ConfigureAwait(false);
        }
    }

    /// <returns>The refusals, or null if the stored offset is no longer the one that this run knows.</returns>
    private List<LedgerException>? Commit(Batch batch, List<Command> commands, Checkpoint next)
    {
        if (batch.Store.Reader.FindCheckpoint(name, trigger.Party) != _checkpoint)
        {
            return null;
        }

        var refusals = new List<LedgerException>();
        foreach (var command in commands)
        {
            try
            {
                batch.Run(_caller, command.RunUntyped);
            }
            catch (LedgerException refusal) when (refusal.Rule != LedgerRule.Unavailable)
            {
                refusals.Add(refusal);
            }
        }

        batch.Store.SaveCheckpoint(name, trigger.Party, next);
        foreach (var (index, beat) in trigger.Beats.Index())
        {
            batch.Store.SaveCheckpoint(NameOfBeat(index), trigger.Party, beat.LastTick);
        }

        return refusals;
    }

    private sealed class OvertakenException() : Exception("Another copy of it has committed first.");
}
