using System.Globalization;

namespace Tickwire.Graph;

/// <summary>A length of time to the nanosecond, up to 292 years. A <see cref="TimeSpan"/> converts to it.</summary>
/// <param name="Nanoseconds">The length.</param>
public readonly record struct NanoSpan(long Nanoseconds) : IComparable<NanoSpan>, IComparable
{
    /// <summary>No time.</summary>
    public static NanoSpan Zero => default;

    /// <summary>The longest span, which stands for "for ever".</summary>
    public static NanoSpan MaxValue => new(long.MaxValue);

    /// <summary>Converts a span. <see cref="TimeSpan.MaxValue"/> gives <see cref="MaxValue"/>.</summary>
    /// <exception cref="OverflowException">It is any other span of over 292 years.</exception>
    public static implicit operator NanoSpan(TimeSpan span) => span == TimeSpan.MaxValue ? MaxValue : new(checked(span.Ticks * TimeSpan.NanosecondsPerTick));

    /// <summary>Adds two spans.</summary>
    public static NanoSpan operator +(NanoSpan left, NanoSpan right) => new(checked(left.Nanoseconds + right.Nanoseconds));

    /// <summary>Subtracts a span.</summary>
    public static NanoSpan operator -(NanoSpan left, NanoSpan right) => new(checked(left.Nanoseconds - right.Nanoseconds));

    /// <summary>Multiplies a span.</summary>
    public static NanoSpan operator *(NanoSpan span, long factor) => new(checked(span.Nanoseconds * factor));

    /// <summary>Tells whether the first span is shorter.</summary>
    public static bool operator <(NanoSpan left, NanoSpan right) => left.Nanoseconds < right.Nanoseconds;

    /// <summary>Tells whether the first span is longer.</summary>
    public static bool operator >(NanoSpan left, NanoSpan right) => left.Nanoseconds > right.Nanoseconds;

    /// <summary>Tells whether the first span is no longer.</summary>
    public static bool operator <=(NanoSpan left, NanoSpan right) => !(left > right);

    /// <summary>Tells whether the first span is no shorter.</summary>
    public static bool operator >=(NanoSpan left, NanoSpan right) => !(left < right);

    /// <summary>Gives the span, cut to 100 ns.</summary>
    public TimeSpan ToTimeSpan() => new(Nanoseconds / TimeSpan.NanosecondsPerTick);

    /// <inheritdoc/>
    public int CompareTo(NanoSpan other) => Nanoseconds.CompareTo(other.Nanoseconds);

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : obj is NanoSpan other ? CompareTo(other) : throw new ArgumentException("It is no NanoSpan.", nameof(obj));

    /// <summary>Gives the span in seconds, such as <c>1.5s</c>.</summary>
    public override string ToString() => (Nanoseconds / 1e9m).ToString("0.#########s", CultureInfo.InvariantCulture);
}
