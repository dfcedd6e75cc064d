namespace Tickwire.CompilerServices;

/// <summary>
/// MessagePack's timestamp, which has no place for a <see cref="DateTimeKind"/>. A time that is not UTC takes the 96-bit form
/// and has 1 or 2 in the nanoseconds that are finer than a tick. Other readers see the same time, and we see its kind.
/// </summary>
internal static class Timestamp
{
    private const long EpochSeconds = UnixTime.EpochTicks / TimeSpan.TicksPerSecond;
    private const long MaxSeconds = 1L << 39;
    private const uint UnspecifiedMark = 1;
    private const uint LocalMark = 2;

    public static (long Seconds, uint Nanoseconds) Split(DateTime time)
    {
        var (seconds, ticks) = Math.DivRem((ulong)(time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks, TimeSpan.TicksPerSecond);
        uint mark = time.Kind switch { DateTimeKind.Utc => 0, DateTimeKind.Local => LocalMark, _ => UnspecifiedMark };
        return ((long)seconds - EpochSeconds, (uint)(ticks * TimeSpan.NanosecondsPerTick) + mark);
    }

    public static bool TryJoin(long seconds, uint nanoseconds, bool mayHaveMark, out DateTime time)
    {
        var (fraction, mark) = Math.DivRem(nanoseconds, (uint)TimeSpan.NanosecondsPerTick);
        long ticks = ((seconds + EpochSeconds) * TimeSpan.TicksPerSecond) + fraction;
        bool valid = seconds is > -MaxSeconds and < MaxSeconds && fraction < TimeSpan.TicksPerSecond && UnixTime.IsValid(ticks) && mark <= (mayHaveMark ? LocalMark : 0);
        time = valid ? new DateTime(ticks, mark == UnspecifiedMark ? DateTimeKind.Unspecified : DateTimeKind.Utc) : default;
        time = mark == LocalMark ? time.ToLocalTime() : time;
        return valid;
    }
}
