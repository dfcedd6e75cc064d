namespace Tickwire.Streaming;

/// <summary>Kafka's timestamps.</summary>
internal static class Milliseconds
{
    private const long Nanoseconds = 1_000_000;

    /// <summary>One that is missing is the start of 1970, and one past the graph's range is its last millisecond.</summary>
    public static NanoTime ToTime(long timestamp) => new(Math.Clamp(timestamp, 0, long.MaxValue / Nanoseconds) * Nanoseconds);

    /// <summary>Kafka has no time before 1970, and librdkafka takes 0 for "now".</summary>
    public static long Of(NanoTime time) => Math.Max(time.UnixNanoseconds / Nanoseconds, 1);
}
