namespace Tickwire.Streaming;

internal static class Threads
{
    /// <summary>Makes calls that block on the cluster, all at once and without the pool's threads, and throws the first failure.</summary>
    public static void ForEach<T>(IEnumerable<T> items, Action<T> call) =>
        Task.WhenAll(items.Select(item => Task.Factory.StartNew(() => call(item), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();
}
