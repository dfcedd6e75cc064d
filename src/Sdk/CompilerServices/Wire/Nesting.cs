using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The limit on how deep structs nest.</summary>
internal static class Nesting
{
    /// <summary>Goes one level deeper.</summary>
    /// <returns>Why that is refused, or null.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? Enter(ref int depthLeft) => --depthLeft < 0 || (depthLeft & 31) == 16 ? Check(depthLeft) : null;

    // A raised limit can outlast the thread's stack, so every 32nd level looks at that too.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? Check(int depthLeft) =>
        depthLeft < 0 ? "it nests deeper than the limit, CodecOptions.MaxDepth (64 by default)"
        : RuntimeHelpers.TryEnsureSufficientExecutionStack() ? null
        : "it nests deeper than this thread's stack allows";
}
