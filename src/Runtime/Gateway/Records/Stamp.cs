using System.Globalization;

namespace Tickwire.Gateway;

/// <summary>The members that the gateway shows beside a record's own.</summary>
[Struct]
internal sealed partial class Stamp
{
    public const string IdMember = "id";
    public const string TimestampMember = "timestamp";

    // Counting on from the clock keeps ids unique across restarts, as no process makes one a nanosecond.
    private static long _lastSerial = ((NanoTime)DateTimeOffset.UtcNow).UnixNanoseconds;

    public partial string? Id { get; set; }

    public partial string? Timestamp { get; set; }

    public static string NewId() => Interlocked.Increment(ref _lastSerial).ToString(CultureInfo.InvariantCulture);

    /// <summary>Cuts a time to microseconds, which is all that many clients can parse.</summary>
    public static DateTime TimestampOf(NanoTime time)
    {
        var exact = time.ToDateTimeOffset().UtcDateTime;
        return exact.AddTicks(-(exact.Ticks % TimeSpan.TicksPerMicrosecond));
    }

    /// <summary>Gives a UTC time with six digits, so that timestamps sort as text. One that was sent with seven keeps them.</summary>
    public static string TextOf(DateTime timestamp) =>
        timestamp.ToString("O", CultureInfo.InvariantCulture) is var text && text[^2] == '0' ? string.Concat(text.AsSpan(..^2), "Z") : text;

    public static bool IsId(string? member) => IdMember.Equals(member, StringComparison.OrdinalIgnoreCase);

    public static bool IsTimestamp(string? member) => TimestampMember.Equals(member, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The same members, as a send may give them.</summary>
[Struct]
internal sealed partial record GivenStamp(string? Id = null, DateTime? Timestamp = null);
