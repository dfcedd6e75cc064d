namespace Tickwire.Tests;

internal static class Allocations
{
    /// <summary>The bytes that an action allocates once it has run before.</summary>
    public static long Of(Action action)
    {
        action();

        // The runtime itself may allocate on this thread now and then, when it compiles a method again. The action would do so every time.
        long least = long.MaxValue;
        for (int attempt = 0; attempt < 3 && least > 0; attempt++)
        {
            least = Math.Min(least, OfFirstRun(action));
        }

        return least;
    }

    public static long OfFirstRun(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
