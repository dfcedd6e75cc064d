namespace Tickwire.Streaming;

/// <summary>Makes calls that block on the cluster, without the pool's threads.</summary>
internal static class Threads
{
    public static Task Start(Action call) => Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Makes them all at once, and throws the first failure.</summary>
    public static void ForEach<T>(IEnumerable<T> items, Action<T> call) => Task.WhenAll(items.Select(item => Start(() => call(item)))).GetAwaiter().GetResult();

    /// <summary>Says whether a call has ended in time, and throws its failure.</summary>
    public static bool Wait(Task call, TimeSpan limit)
    {
        if (Task.WaitAny([call], limit) < 0)
        {
            return false;
        }

        call.GetAwaiter().GetResult();
        return true;
    }
}
