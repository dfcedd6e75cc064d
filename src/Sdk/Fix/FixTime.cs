using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>A time of day as FIX has it: to the nanosecond, with the number of fraction digits that it is written with.</summary>
/// <remarks>As with a <see cref="decimal"/>'s scale, the number of digits is kept by every format and ignored by comparisons.</remarks>
public readonly struct FixTime : IEquatable<FixTime>, IComparable<FixTime>
{
    internal const long NanosecondsPerSecond = 1_000_000_000;
    internal const long NanosecondsPerDay = 86_400 * NanosecondsPerSecond;
    internal const int MostDigits = 9;

    private const int DigitBits = 4;

    private readonly long _bits;

    /// <summary>Takes a time, and cuts it to a number of fraction digits.</summary>
    /// <param name="time">The time.</param>
    /// <param name="fractionDigits">From 0 to 9. Before FIX 5.0 SP2, peers expect 0 or 3.</param>
    public FixTime(TimeOnly time, int fractionDigits)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)fractionDigits, (uint)MostDigits, nameof(fractionDigits));

        long nanoseconds = time.Ticks * TimeSpan.NanosecondsPerTick;
        this = new FixTime(nanoseconds - (nanoseconds % UnitOf(fractionDigits)), fractionDigits);
    }

    internal FixTime(long nanoseconds, int fractionDigits) => _bits = (nanoseconds << DigitBits) | (uint)fractionDigits;

    /// <summary>The nanoseconds since midnight. In the leap second 23:59:60 they are more than a day.</summary>
    public long NanosecondOfDay => _bits >> DigitBits;

    /// <summary>How many digits follow the seconds, from 0 to 9.</summary>
    public int FractionDigits => (int)_bits & ((1 << DigitBits) - 1);

    /// <summary>Whether a <see cref="TimeOnly"/> can hold it.</summary>
    internal bool IsWholeTicks => NanosecondOfDay < NanosecondsPerDay && NanosecondOfDay % TimeSpan.NanosecondsPerTick == 0;

    /// <summary>Compares two times.</summary>
    public static bool operator ==(FixTime left, FixTime right) => left.Equals(right);

    /// <summary>Compares two times.</summary>
    public static bool operator !=(FixTime left, FixTime right) => !left.Equals(right);

    /// <summary>Compares two times.</summary>
    public static bool operator <(FixTime left, FixTime right) => left.CompareTo(right) < 0;

    /// <summary>Compares two times.</summary>
    public static bool operator >(FixTime left, FixTime right) => left.CompareTo(right) > 0;

    /// <summary>Compares two times.</summary>
    public static bool operator <=(FixTime left, FixTime right) => left.CompareTo(right) <= 0;

    /// <summary>Compares two times.</summary>
    public static bool operator >=(FixTime left, FixTime right) => left.CompareTo(right) >= 0;

    /// <summary>Takes a time of day with all nine digits.</summary>
    /// <param name="nanosecondOfDay">The nanoseconds since midnight, which are fewer than a day has.</param>
    /// <returns>The time.</returns>
    public static FixTime FromNanoseconds(long nanosecondOfDay)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nanosecondOfDay);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(nanosecondOfDay, NanosecondsPerDay);
        return new FixTime(nanosecondOfDay, MostDigits);
    }

    /// <summary>Reads FIX's text of a time.</summary>
    /// <param name="text">Such as <c>14:30:05.120</c>.</param>
    /// <returns>The time.</returns>
    /// <exception cref="FormatException">The text is not such a time.</exception>
    public static FixTime Parse(string text) =>
        FixTimeText.TryParse(Encoding.UTF8.GetBytes(text), out FixTime time) ? time : throw new FormatException($"'{text}' is not a FIX time, such as 14:30:05.120.");

    /// <summary>Gives the time, cut to 100 ns. A leap second gives the last tick of the day.</summary>
    /// <returns>The time.</returns>
    public TimeOnly ToTimeOnly() => new(Math.Min(NanosecondOfDay, NanosecondsPerDay - 1) / TimeSpan.NanosecondsPerTick);

    /// <inheritdoc/>
    public int CompareTo(FixTime other) => NanosecondOfDay.CompareTo(other.NanosecondOfDay);

    /// <inheritdoc/>
    public bool Equals(FixTime other) => NanosecondOfDay == other.NanosecondOfDay;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is FixTime other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => NanosecondOfDay.GetHashCode();

    /// <summary>Gives FIX's text of the time.</summary>
    /// <returns>Such as <c>14:30:05.120</c>.</returns>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[FixTimeText.Room];
        return Encoding.ASCII.GetString(text[..FixTimeText.Format(this, ref text[0])]);
    }

    /// <summary>Takes a time whole, with the fewest digits that FIX peers expect: 3, 6 or 9.</summary>
    internal static FixTime Exactly(TimeOnly time) =>
        new(time, time.Ticks % TimeSpan.TicksPerMillisecond == 0 ? 3 : time.Ticks % TimeSpan.TicksPerMicrosecond == 0 ? 6 : MostDigits);

    /// <summary>The nanoseconds that the last of some fraction digits stands for.</summary>
    internal static uint UnitOf(int fractionDigits) => (uint)Digits.PowersOfTen[MostDigits - fractionDigits];
}
