namespace Tickwire.Kafka;

/// <summary>What a control record marks. A log of the controllers has other types, which keep their numbers.</summary>
public enum ControlRecordType : short
{
    /// <summary>The end of a transaction whose records are to be dropped.</summary>
    Abort,

    /// <summary>The end of a transaction whose records stand.</summary>
    Commit,
}

/// <summary>The content of a record in a control batch.</summary>
/// <param name="Type">What it marks.</param>
/// <param name="CoordinatorEpoch">The epoch of the coordinator that ended the transaction, or -1 for other types.</param>
public readonly record struct ControlRecord(ControlRecordType Type, int CoordinatorEpoch);
