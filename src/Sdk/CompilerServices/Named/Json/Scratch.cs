namespace Tickwire.CompilerServices;

/// <summary>Each thread's memory for the string that it is unescaping.</summary>
internal static class Scratch
{
    private const int LargestKept = 1024 * 1024;

    [ThreadStatic]
    private static byte[]? _bytes;

    /// <summary>Gives at least <paramref name="size"/> bytes, of which the first <paramref name="keep"/> are as the last call left them.</summary>
    public static Span<byte> Get(int size, int keep)
    {
        // One huge string must not pin its memory for the life of the thread.
        if (_bytes is null || _bytes.Length < size || (keep == 0 && _bytes.Length > LargestKept && size <= LargestKept / 2))
        {
            var other = new byte[Math.Clamp(2L * size, 256, Array.MaxLength)];
            _bytes.AsSpan(0, keep).CopyTo(other);
            _bytes = other;
        }

        return _bytes;
    }
}
