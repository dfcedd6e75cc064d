using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Dates and times in ISO 8601, as System.Text.Json has them. Digits finer than a tick are refused unless they are zero.</summary>
internal static class TimeText
{
    private const int DateLength = 10;
    private const int ClockLength = 8;
    private const int FractionLength = 8;

    public static int Format<T>(T value, Span<byte> text)
    {
        if (typeof(T) == typeof(TimeSpan))
        {
            return ScalarText.Format(ScalarText.As<T, TimeSpan>(value), text, "c");
        }

        if (typeof(T) == typeof(DateOnly))
        {
            return ScalarText.Format(ScalarText.As<T, DateOnly>(value), text, "O");
        }

        int length = typeof(T) == typeof(DateTime) ? ScalarText.Format(ScalarText.As<T, DateTime>(value), text, "O")
            : typeof(T) == typeof(DateTimeOffset) ? ScalarText.Format(ScalarText.As<T, DateTimeOffset>(value), text, "O")
            : ScalarText.Format(ScalarText.As<T, TimeOnly>(value), text, "O");

        // Drop the fraction's trailing zeroes, and its point if that is all of it.
        int point = typeof(T) == typeof(TimeOnly) ? ClockLength : DateLength + 1 + ClockLength;
        int zone = point + FractionLength, end = zone;
        while (end > point && text[end - 1] is (byte)'0' or (byte)'.')
        {
            end--;
        }

        if (end < zone)
        {
            text[zone..length].CopyTo(text[end..]);
        }

        return length - (zone - end);
    }

    public static bool TryParse<T>(ReadOnlySpan<byte> text, out T value)
    {
        value = default!;
        if (typeof(T) == typeof(TimeSpan))
        {
            return Utf8Parser.TryParse(text, out Unsafe.As<T, TimeSpan>(ref value), out int length, 'c') && length == text.Length;
        }

        long date = 0, clock = 0;
        bool valid = typeof(T) == typeof(TimeOnly)
            ? TryTakeClock(ref text, out clock)
            : TryTakeDate(ref text, out date) && (typeof(T) == typeof(DateOnly) || text.IsEmpty || ((Take(ref text, 'T') || Take(ref text, ' ')) && TryTakeClock(ref text, out clock)));
        if (!valid)
        {
            return false;
        }

        if (typeof(T) == typeof(DateOnly) || typeof(T) == typeof(TimeOnly))
        {
            value = typeof(T) == typeof(DateOnly) ? ScalarText.As<DateOnly, T>(DateOnly.FromDateTime(new DateTime(date))) : ScalarText.As<TimeOnly, T>(new TimeOnly(clock));
            return text.IsEmpty;
        }

        return TryApplyZone(text, date + clock, out value);
    }

    private static bool TryApplyZone<T>(ReadOnlySpan<byte> zone, long ticks, out T value)
    {
        value = default!;
        if (typeof(T) == typeof(DateTime) && zone is [] or [(byte)'Z'])
        {
            value = ScalarText.As<DateTime, T>(new DateTime(ticks, zone.IsEmpty ? DateTimeKind.Unspecified : DateTimeKind.Utc));
            return true;
        }

        // A time without a zone is no instant, and this machine's zone would be a guess.
        int minutes = 0;
        if (zone is not [(byte)'Z'] && !TryReadOffset(zone, out minutes))
        {
            return false;
        }

        long utc = ticks - (minutes * TimeSpan.TicksPerMinute);
        if (!UnixTime.IsValid(utc, minutes))
        {
            return false;
        }

        var instant = UnixTime.AtOffset(utc, minutes);
        value = typeof(T) == typeof(DateTime) ? ScalarText.As<DateTime, T>(instant.LocalDateTime) : ScalarText.As<DateTimeOffset, T>(instant);
        return true;
    }

    private static bool TryReadOffset(ReadOnlySpan<byte> zone, out int minutes)
    {
        int sign = Take(ref zone, '+') ? 1 : Take(ref zone, '-') ? -1 : 0;
        int hours = TakeTwoDigits(ref zone);
        int rest = zone.IsEmpty ? 0 : Take(ref zone, ':') || !zone.IsEmpty ? TakeTwoDigits(ref zone) : -1;
        minutes = sign * ((hours * 60) + rest);
        return sign != 0 && hours >= 0 && rest is >= 0 and < 60 && zone.IsEmpty;
    }

    private static bool TryTakeDate(ref ReadOnlySpan<byte> text, out long ticks)
    {
        int century = TakeTwoDigits(ref text), year = TakeTwoDigits(ref text);
        int month = Take(ref text, '-') ? TakeTwoDigits(ref text) : -1, day = Take(ref text, '-') ? TakeTwoDigits(ref text) : -1;
        year = century < 0 || year < 0 ? 0 : (century * 100) + year;
        bool valid = year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        ticks = valid ? new DateTime(year, month, day).Ticks : 0;
        return valid;
    }

    private static bool TryTakeClock(ref ReadOnlySpan<byte> text, out long ticks)
    {
        int hour = TakeTwoDigits(ref text), minute = Take(ref text, ':') ? TakeTwoDigits(ref text) : -1, second = Take(ref text, ':') ? TakeTwoDigits(ref text) : 0;
        ticks = ((hour * 3600) + (minute * 60) + second) * TimeSpan.TicksPerSecond;
        if (Take(ref text, '.'))
        {
            int digits = 0;
            for (int unit = (int)TimeSpan.TicksPerSecond / 10; digits < text.Length && (uint)(text[digits] - '0') is <= 9 and var digit; digits++, unit /= 10)
            {
                ticks += digit * unit;
                hour = unit == 0 && digit != 0 ? -1 : hour;
            }

            hour = digits == 0 ? -1 : hour;
            text = text[digits..];
        }

        return hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Take(ref ReadOnlySpan<byte> text, char expected)
    {
        bool found = !text.IsEmpty && text[0] == expected;
        text = found ? text[1..] : text;
        return found;
    }

    /// <returns>-1 if two digits are not next.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeTwoDigits(ref ReadOnlySpan<byte> text)
    {
        if (text.Length < 2 || (uint)(text[0] - '0') > 9 || (uint)(text[1] - '0') > 9)
        {
            return -1;
        }

        int value = ((text[0] - '0') * 10) + (text[1] - '0');
        text = text[2..];
        return value;
    }
}
