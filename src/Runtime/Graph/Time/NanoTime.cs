using System.Globalization;

namespace Tickwire.Graph;

/// <summary>A UTC instant to the nanosecond, from 1677 to 2262. The framework's instants and FIX's convert to it.</summary>
/// <param name="UnixNanoseconds">The time since the start of 1970.</param>
public readonly record struct NanoTime(long UnixNanoseconds) : IComparable<NanoTime>, IComparable
{
    private const long NanosecondsPerSecond = 1_000_000_000;
    private const long NanosecondsPerDay = 86_400 * NanosecondsPerSecond;

    /// <summary>The first instant.</summary>
    public static NanoTime MinValue => new(long.MinValue);

    /// <summary>The last instant, which stands for "never".</summary>
    public static NanoTime MaxValue => new(long.MaxValue);

    /// <summary>Converts an instant. The least and the greatest give <see cref="MinValue"/> and <see cref="MaxValue"/>.</summary>
    /// <exception cref="OverflowException">It is any other instant outside the range.</exception>
    public static implicit operator NanoTime(DateTimeOffset instant) =>
        instant == DateTimeOffset.MinValue ? MinValue
        : instant == DateTimeOffset.MaxValue ? MaxValue
        : Checked((Int128)(instant.UtcTicks - DateTime.UnixEpoch.Ticks) * TimeSpan.NanosecondsPerTick, instant);

    /// <summary>Converts a time, which is taken as UTC unless its kind is local.</summary>
    /// <exception cref="OverflowException">It is outside the range.</exception>
    public static implicit operator NanoTime(DateTime time) => time.Kind == DateTimeKind.Local ? new DateTimeOffset(time) : new DateTimeOffset(time.Ticks, TimeSpan.Zero);

    /// <summary>Converts a FIX timestamp, with all its digits.</summary>
    /// <exception cref="OverflowException">It is outside the range.</exception>
    public static implicit operator NanoTime(FixTimestamp instant) =>
        Checked(((Int128)(instant.Date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber) * NanosecondsPerDay) + instant.Time.NanosecondOfDay, instant);

    /// <summary>Moves an instant on, at most to the end of the range.</summary>
    public static NanoTime operator +(NanoTime time, NanoSpan span) => new(long.CreateSaturating((Int128)time.UnixNanoseconds + span.Nanoseconds));

    /// <summary>Moves an instant back, at most to the start of the range.</summary>
    public static NanoTime operator -(NanoTime time, NanoSpan span) => new(long.CreateSaturating((Int128)time.UnixNanoseconds - span.Nanoseconds));

    /// <summary>Gives the time between two instants, at most <see cref="NanoSpan.MaxValue"/>.</summary>
    public static NanoSpan operator -(NanoTime later, NanoTime earlier) => new(long.CreateSaturating((Int128)later.UnixNanoseconds - earlier.UnixNanoseconds));

    /// <summary>Tells whether the first instant is earlier.</summary>
    public static bool operator <(NanoTime left, NanoTime right) => left.UnixNanoseconds < right.UnixNanoseconds;

    /// <summary>Tells whether the first instant is later.</summary>
    public static bool operator >(NanoTime left, NanoTime right) => right < left;

    /// <summary>Tells whether the first instant is no later.</summary>
    public static bool operator <=(NanoTime left, NanoTime right) => left.UnixNanoseconds <= right.UnixNanoseconds;

    /// <summary>Tells whether the first instant is no earlier.</summary>
    public static bool operator >=(NanoTime left, NanoTime right) => right <= left;

    /// <summary>Gives the instant in UTC, cut to 100 ns.</summary>
    public DateTimeOffset ToDateTimeOffset() => DateTimeOffset.UnixEpoch.AddTicks(Split(TimeSpan.NanosecondsPerTick).Whole);

    /// <summary>Gives the instant with all nine digits, as a type that a struct's field can have.</summary>
    public FixTimestamp ToFixTimestamp() => new(DateOnly.FromDateTime(ToDateTimeOffset().UtcDateTime), FixTime.FromNanoseconds(Split(NanosecondsPerDay).Left));

    /// <inheritdoc/>
    public int CompareTo(NanoTime other) => UnixNanoseconds.CompareTo(other.UnixNanoseconds);

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : obj is NanoTime other ? CompareTo(other) : throw new ArgumentException("It is no NanoTime.", nameof(obj));

    /// <summary>Gives the instant in UTC with as many digits as it needs, such as <c>2020-01-01 09:30:00.25</c>.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{ToDateTimeOffset():yyyy-MM-dd HH:mm:ss}{Split(NanosecondsPerSecond).Left / 1e9m:.#########}");

    internal static NanoTime Max(NanoTime left, NanoTime right) => left > right ? left : right;

    internal static NanoTime Min(NanoTime left, NanoTime right) => left < right ? left : right;

    private static NanoTime Checked<T>(Int128 nanoseconds, T instant) => nanoseconds == (long)nanoseconds
        ? new((long)nanoseconds)
        : throw new OverflowException(string.Create(CultureInfo.InvariantCulture, $"The time {instant:O} is outside the years 1677 to 2262, which a graph can count in nanoseconds."));

    /// <summary>Divides by a unit, rounding down before 1970 too.</summary>
    private (long Whole, long Left) Split(long unit) => Math.DivRem(UnixNanoseconds, unit) switch
    {
        (var whole, < 0 and var left) => (whole - 1, left + unit),
        var exact => exact,
    };
}
