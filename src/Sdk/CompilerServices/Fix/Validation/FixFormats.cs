using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>Checks the values that are read as plain text or numbers, and that FIX gives a narrower form.</summary>
internal static class FixFormats
{
    /// <returns>What the value should have been, or null if it is right.</returns>
    public static string? Check(FixFormat format, ReadOnlySpan<byte> value) => format switch
    {
        FixFormat.NotNegative when value[0] == '-' => "a number from 0 up",
        FixFormat.DayOfMonth when FixScan.ParseCount(value) is < 1 or > 31 => "a day from 1 to 31",
        FixFormat.MonthYear when !IsMonthYear(value) => "a month such as 202403, 20240315 or 202403w2",
        FixFormat.ZonedTime when !IsZonedTime(value) => "a time such as 14:30Z or 14:30:05+01:00",
        FixFormat.ZonedTimestamp when !IsZonedTimestamp(value) => "a timestamp such as 20240315-14:30:05+01:00",
        _ => null,
    };

    private static bool IsMonthYear(ReadOnlySpan<byte> value) => value is [_, _, _, _, _, _] or [_, _, _, _, _, _, (byte)'w', >= (byte)'1' and <= (byte)'5']
        ? FixTimeText.TryParse([.. value[..6], .. "01"u8], out DateOnly _)
        : FixTimeText.TryParse(value, out DateOnly _);

    private static bool IsZonedTimestamp(ReadOnlySpan<byte> value) =>
        value is [_, _, _, _, _, _, _, _, (byte)'-', .. var time] && FixTimeText.TryParse(value[..FixTimeText.DateLength], out DateOnly _) && IsZonedTime(time);

    // The seconds, the zone and the zone's minutes may each be left out.
    private static bool IsZonedTime(ReadOnlySpan<byte> value)
    {
        int zone = value.IndexOfAny("Z+-"u8) is >= 0 and var found ? found : value.Length;
        return IsClock(value[..zone], shortest: "00:00".Length) && value[zone..] switch
        {
            [] or [(byte)'Z'] => true,
            [(byte)'+' or (byte)'-', .. var offset] => offset.Length <= "00:00".Length && IsClock(offset, shortest: "00".Length),
            _ => false,
        };
    }

    private static bool IsClock(ReadOnlySpan<byte> clock, int shortest) =>
        clock.Length >= shortest && FixTimeText.TryParse([.. clock, .. Encoding.ASCII.GetBytes(clock.Length switch { 2 => ":00:00", 5 => ":00", _ => "" })], out FixTime _);
}
