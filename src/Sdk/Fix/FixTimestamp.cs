using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>A UTC instant as FIX has it: to the nanosecond, with the number of fraction digits that it is written with.</summary>
/// <remarks>As with a <see cref="decimal"/>'s scale, the number of digits is kept by every format and ignored by comparisons.</remarks>
/// <param name="date">The day.</param>
/// <param name="time">The time of that day.</param>
public readonly struct FixTimestamp(DateOnly date, FixTime time) : IEquatable<FixTimestamp>, IComparable<FixTimestamp>
{
    /// <summary>Takes an instant, and cuts it to a number of fraction digits.</summary>
    /// <param name="instant">The instant, in any zone.</param>
    /// <param name="fractionDigits">From 0 to 9. Before FIX 5.0 SP2, peers expect 0 or 3.</param>
    public FixTimestamp(DateTimeOffset instant, int fractionDigits)
        : this(DateOnly.FromDateTime(instant.UtcDateTime), new FixTime(TimeOnly.FromDateTime(instant.UtcDateTime), fractionDigits))
    {
    }

    /// <summary>The time of day, in UTC.</summary>
    public FixTime Time { get; } = time;

    /// <summary>The day, in UTC.</summary>
    public DateOnly Date { get; } = date;

    /// <summary>Compares two instants.</summary>
    public static bool operator ==(FixTimestamp left, FixTimestamp right) => left.Equals(right);

    /// <summary>Compares two instants.</summary>
    public static bool operator !=(FixTimestamp left, FixTimestamp right) => !left.Equals(right);

    /// <summary>Compares two instants.</summary>
    public static bool operator <(FixTimestamp left, FixTimestamp right) => left.CompareTo(right) < 0;

    /// <summary>Compares two instants.</summary>
    public static bool operator >(FixTimestamp left, FixTimestamp right) => left.CompareTo(right) > 0;

    /// <summary>Compares two instants.</summary>
    public static bool operator <=(FixTimestamp left, FixTimestamp right) => left.CompareTo(right) <= 0;

    /// <summary>Compares two instants.</summary>
    public static bool operator >=(FixTimestamp left, FixTimestamp right) => left.CompareTo(right) >= 0;

    /// <summary>Reads FIX's text of an instant.</summary>
    /// <param name="text">Such as <c>20240315-14:30:05.120</c>.</param>
    /// <returns>The instant.</returns>
    /// <exception cref="FormatException">The text is not such an instant.</exception>
    public static FixTimestamp Parse(string text) => FixTimeText.TryParse(Encoding.UTF8.GetBytes(text), out FixTimestamp instant)
        ? instant
        : throw new FormatException($"'{text}' is not a FIX timestamp, such as 20240315-14:30:05.120.");

    /// <summary>Gives the instant, cut to 100 ns. A leap second gives the last tick of the day.</summary>
    /// <returns>A time of the kind <see cref="DateTimeKind.Utc"/>.</returns>
    public DateTime ToDateTime() => new(Date, Time.ToTimeOnly(), DateTimeKind.Utc);

    /// <inheritdoc/>
    public int CompareTo(FixTimestamp other) => Date != other.Date ? Date.CompareTo(other.Date) : Time.CompareTo(other.Time);

    /// <inheritdoc/>
    public bool Equals(FixTimestamp other) => Date == other.Date && Time == other.Time;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is FixTimestamp other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Date, Time);

    /// <summary>Gives FIX's text of the instant.</summary>
    /// <returns>Such as <c>20240315-14:30:05.120</c>.</returns>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[FixTimeText.Room];
        return Encoding.ASCII.GetString(text[..FixTimeText.Format(this, ref text[0])]);
    }

    /// <summary>Takes an instant whole, with the fewest digits that FIX peers expect.</summary>
    internal static FixTimestamp Exactly(DateTime utc) => new(DateOnly.FromDateTime(utc), FixTime.Exactly(TimeOnly.FromDateTime(utc)));
}
