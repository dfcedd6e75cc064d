namespace Tickwire.Ledger;

/// <summary>Ledger time is a count of microseconds since 1970.</summary>
internal static class LedgerTime
{
    public static long Of(DateTimeOffset instant) => Of(instant - DateTimeOffset.UnixEpoch);

    public static long Of(TimeSpan span) => span.Ticks / TimeSpan.TicksPerMicrosecond;

    public static DateTimeOffset ToInstant(long time) => DateTimeOffset.UnixEpoch.AddTicks(time * TimeSpan.TicksPerMicrosecond);
}
