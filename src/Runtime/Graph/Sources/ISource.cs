namespace Tickwire.Graph;

/// <summary>A source of your own. It has a past that the graph pulls, a present that it pushes, or one and then the other.</summary>
/// <typeparam name="T">The values.</typeparam>
public interface ISource<T>
{
    /// <summary>Gives timed values, in order. They are pulled on the graph's thread, one ahead, and the enumerator is disposed at the stop.</summary>
    /// <param name="startTime">The start of the run. A value from before it ticks at the start.</param>
    /// <param name="endTime">The end of the run, or <see cref="NanoTime.MaxValue"/>.</param>
    /// <returns>The values, or null if the source has only a present, so that simulating it is an error.</returns>
    IEnumerable<(NanoTime Time, T Value)>? Replay(NanoTime startTime, NanoTime endTime) => null;

    /// <summary>Pushes values in a live run, on the thread pool, once the replay has ended. An exception fails the run.</summary>
    /// <param name="live">Takes the values until the task ends, also after the token has been cancelled.</param>
    /// <param name="stopping">Is cancelled when the run begins to stop.</param>
    /// <returns>A task that ends when no more values will come.</returns>
    Task RunAsync(PushSource<T> live, CancellationToken stopping) => Task.CompletedTask;
}
