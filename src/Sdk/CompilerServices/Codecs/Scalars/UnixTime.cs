using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The start of 1970, from which the formats count, and the range that .NET's times allow.</summary>
internal static class UnixTime
{
    public const int EpochDays = 719_162;
    public const long EpochTicks = EpochDays * TimeSpan.TicksPerDay;

    private const long MaxTicks = 3_155_378_975_999_999_999;
    private const int MaxOffsetMinutes = 14 * 60;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsValid(long ticks) => (ulong)ticks <= MaxTicks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsValid(long utcTicks, int offsetMinutes) =>
        IsValid(utcTicks) && offsetMinutes is >= -MaxOffsetMinutes and <= MaxOffsetMinutes && IsValid(utcTicks + (offsetMinutes * TimeSpan.TicksPerMinute));

    public static DateTimeOffset AtOffset(long utcTicks, int offsetMinutes) =>
        new(utcTicks + (offsetMinutes * TimeSpan.TicksPerMinute), new TimeSpan(offsetMinutes * TimeSpan.TicksPerMinute));
}
