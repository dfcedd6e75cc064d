namespace Tickwire.CompilerServices;

/// <summary>What validation asks of a value, beyond its <see cref="FixKind"/>. The generators compile this file too.</summary>
internal enum FixFormat
{
    Any,
    NotNegative,
    DayOfMonth,
    MonthYear,
    ZonedTime,
    ZonedTimestamp,

    /// <summary>Values with a space between.</summary>
    Multiple,
}
