namespace Tickwire.Gateway.Topics;

internal enum EntryKind
{
    Start,
    Cycle,
    End,
}

/// <summary>One entry of a replay log, which is stored in the tagged format.</summary>
/// <param name="Kind">A run's start, one of its cycles, or its clean end.</param>
/// <param name="Time">The graph's time, in Unix nanoseconds.</param>
/// <param name="Step">A cycle's place among those of its instant, from 1.</param>
/// <param name="Ticks">What ticked. A start has one without records for each channel.</param>
[Struct]
internal sealed partial record LogEntry(EntryKind Kind, long Time, long Step, List<LoggedTick> Ticks)
{
    public const byte Format = 1;
}

[Struct]
internal sealed partial record LoggedTick(string Channel, string? Key, List<LoggedRecord> Records);

/// <param name="Value">The struct, in the tagged format.</param>
/// <param name="Id">Its id.</param>
/// <param name="Timestamp">Its timestamp, in Unix nanoseconds.</param>
[Struct]
internal sealed partial record LoggedRecord(byte[] Value, string? Id, long Timestamp);
