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
    public static bool TryCreate(long utcTicks, int offsetMinutes, out DateTimeOffset value)
    {
        long offset = offsetMinutes * TimeSpan.TicksPerMinute;
        bool valid = IsValid(utcTicks) && offsetMinutes is >= -MaxOffsetMinutes and <= MaxOffsetMinutes && IsValid(utcTicks + offset);
        value = valid ? new DateTimeOffset(utcTicks + offset, new TimeSpan(offset)) : default;
        return valid;
    }
}
