using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>FIX's dates and times: <c>20240315</c>, <c>14:30:05.120</c>, and both with a dash between. Formatting needs <see cref="Room"/>.</summary>
internal static class FixTimeText
{
    public const int Room = 32;
    public const int DateLength = 8;
    public const int ClockLength = 8;

    // "00:00:00", and the bytes of its colons.
    private const ulong ZeroClock = 0x30303A30303A3030;
    private const ulong Colons = 0x0000FF0000FF0000;

    private static readonly ushort[] DaysBeforeMonth = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out DateOnly date)
    {
        int day = text.Length == DateLength ? DayNumberAt(ref MemoryMarshal.GetReference(text)) : -1;
        date = Unsafe.BitCast<int, DateOnly>(Math.Max(day, 0));
        return day >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out FixTime time)
    {
        long nanoseconds = NanosecondsAt(ref MemoryMarshal.GetReference(text), text.Length);
        time = nanoseconds < 0 ? default : new FixTime(nanoseconds, Math.Max(text.Length - ClockLength - 1, 0));
        return nanoseconds >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, out FixTimestamp instant)
    {
        if (text.Length > DateLength && text[DateLength] == '-' && TryParse(text[..DateLength], out DateOnly date) && TryParse(text[(DateLength + 1)..], out FixTime time))
        {
            instant = new FixTimestamp(date, time);
            return true;
        }

        instant = default;
        return false;
    }

    /// <summary>Tells whether a date or a timestamp has eight zeros for its day, which some venues send for none.</summary>
    public static bool IsZeroDate(ReadOnlySpan<byte> text) =>
        text.StartsWith("00000000"u8) && (text.Length == DateLength || (text[DateLength] == '-' && TryParse(text[(DateLength + 1)..], out FixTime _)));

    public static int Format(DateOnly date, ref byte text)
    {
        var (year, month, day) = date;
        uint century = (uint)year / 100;
        ulong pairs = century | (((uint)year - (century * 100)) << 16) | ((ulong)(uint)month << 32) | ((ulong)(uint)day << 48);
        Digits.Store(ref text, 0, Digits.OfPairs(pairs, lanes: 0x000F000F000F000F) ^ Digits.Zeros);
        return DateLength;
    }

    public static int Format(FixTime time, ref byte text)
    {
        uint seconds = (uint)((ulong)time.NanosecondOfDay / FixTime.NanosecondsPerSecond);
        uint fraction = (uint)(time.NanosecondOfDay - (seconds * FixTime.NanosecondsPerSecond));

        // A leap second belongs to the day's last minute.
        uint minutes = Math.Min(seconds / 60, (24 * 60) - 1), hours = minutes / 60;
        ulong pairs = hours | ((ulong)(minutes - (hours * 60)) << 24) | ((ulong)(seconds - (minutes * 60)) << 48);
        Digits.Store(ref text, 0, Digits.OfPairs(pairs, lanes: 0x000F00000F00000F) ^ ZeroClock);
        Unsafe.Add(ref text, ClockLength) = (byte)'.';
        Digits.Store(ref text, ClockLength + 1, Digits.Of(fraction / 10) ^ Digits.Zeros);
        Unsafe.Add(ref text, ClockLength + FixTime.MostDigits) = (byte)('0' + (fraction % 10));
        return time.FractionDigits == 0 ? ClockLength : ClockLength + 1 + time.FractionDigits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Format(FixTimestamp instant, ref byte text)
    {
        Unsafe.Add(ref text, Format(instant.Date, ref text)) = (byte)'-';
        return DateLength + 1 + Format(instant.Time, ref Unsafe.Add(ref text, DateLength + 1));
    }

    /// <returns>-1 if the eight characters are not a date.</returns>
    private static int DayNumberAt(ref byte text)
    {
        ulong word = Digits.Load(ref text, 0) ^ Digits.Zeros, pairs = Digits.Pairs(word);
        uint century = (byte)pairs, ofCentury = (byte)(pairs >> 16), month = (byte)(pairs >> 32) - 1u, day = (byte)(pairs >> 48) - 1u;
        uint yearsBefore = (century * 100) + ofCentury - 1;
        if (!Digits.AreValid(word) || month >= 12 || yearsBefore == uint.MaxValue)
        {
            return -1;
        }

        uint leap = (ofCentury == 0 ? century : ofCentury) % 4 == 0 ? 1u : 0;
        uint first = DaysBeforeMonth[(int)month] + (month > 1 ? leap : 0), next = DaysBeforeMonth[(int)month + 1] + (month > 0 ? leap : 0);
        uint centuriesBefore = yearsBefore / 100;
        return day < next - first ? (int)((yearsBefore * 1461 / 4) - centuriesBefore + (centuriesBefore / 4) + first + day) : -1;
    }

    /// <returns>-1 if the text is not a time.</returns>
    private static long NanosecondsAt(ref byte text, int length)
    {
        if (length < ClockLength)
        {
            return -1;
        }

        ulong word = Digits.Load(ref text, 0) ^ ZeroClock, pairs = Digits.Pairs(word);
        uint hours = (byte)pairs, minutes = (byte)(pairs >> 24), seconds = (byte)(pairs >> 48);
        if (!Digits.AreValid(word) || (word & Colons) != 0 || hours > 23 || minutes > 59 || (seconds > 59 && (hours, minutes, seconds) != (23, 59, 60)))
        {
            return -1;
        }

        long nanoseconds = ((hours * 3600) + (minutes * 60) + seconds) * FixTime.NanosecondsPerSecond;
        int count = length - ClockLength - 1;
        if (count < 0)
        {
            return nanoseconds;
        }

        if ((uint)(count - 1) >= FixTime.MostDigits || Unsafe.Add(ref text, ClockLength) != '.')
        {
            return -1;
        }

        ulong last = Digits.Before(ref text, length, Math.Min(count, 8));
        uint ninthFromLast = count == FixTime.MostDigits ? (uint)(Unsafe.Add(ref text, ClockLength + 1) - '0') : 0;
        return Digits.AreValid(last) && ninthFromLast <= 9 ? nanoseconds + (((ninthFromLast * Digits.PerWord) + Digits.ToNumber(last)) * FixTime.UnitOf(count)) : -1;
    }
}
