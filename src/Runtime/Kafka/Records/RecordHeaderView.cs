namespace Tickwire.Kafka;

/// <summary>A view of one header of a record.</summary>
public readonly ref struct RecordHeaderView
{
    /// <summary>The key. It is meant to be UTF-8, which is not checked.</summary>
    public ReadOnlySpan<byte> Key { get; internal init; }

    /// <summary>The value, which is empty if it is null.</summary>
    public ReadOnlySpan<byte> Value { get; internal init; }

    /// <summary>Whether the header has no value.</summary>
    public bool IsValueNull { get; internal init; }
}
