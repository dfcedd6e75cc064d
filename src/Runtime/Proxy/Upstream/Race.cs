namespace Tickwire.Proxy;

/// <summary>Tries several servers so that neither a dead one nor a silent one holds the others up.</summary>
internal static class Race
{
    /// <summary>Starts the attempts in turn, each when the last has failed or used its head start, and gives the first result.</summary>
    /// <exception cref="IOException">All have failed. It has all their messages.</exception>
    public static async Task<TResult> FirstAsync<T, TResult>(IEnumerable<T> candidates, Func<T, CancellationToken, Task<TResult>> attempt, TimeSpan headStart, CancellationToken cancellation)
    {
        using var lost = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var waiting = new Queue<T>(candidates);
        var running = new List<Task<TResult>>();
        var failures = new List<string>();
        try
        {
            while (waiting.Count + running.Count > 0)
            {
                if (waiting.TryDequeue(out var next))
                {
                    running.Add(attempt(next, lost.Token));
                }

                var ended = await Task.WhenAny([.. running, Task.Delay(waiting.Count > 0 ? headStart : Timeout.InfiniteTimeSpan, lost.Token)]);
                cancellation.ThrowIfCancellationRequested();
                if (ended is Task<TResult> result && running.Remove(result))
                {
                    try
                    {
                        return await result;
                    }
                    catch (IOException error)
                    {
                        failures.Add(error.Message);
                    }
                }
            }

            throw new IOException(string.Join(' ', failures));
        }
        finally
        {
            await lost.CancelAsync();
            running.ForEach(late => _ = DiscardAsync(late));
        }
    }

    private static async Task DiscardAsync<TResult>(Task<TResult> late)
    {
        await ((Task)late).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (late.IsCompletedSuccessfully)
        {
            (late.Result as IDisposable)?.Dispose();
        }
    }
}
