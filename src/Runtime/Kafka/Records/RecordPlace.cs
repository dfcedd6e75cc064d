namespace Tickwire.Kafka;

/// <summary>Where a record is, for an error about it.</summary>
/// <param name="Origin">Where its batch's records start in the input or, if they were inflated, where the batch does.</param>
/// <param name="IsInflated">Whether positions are in inflated bytes, which the input does not have.</param>
/// <param name="Index">Its number in the batch.</param>
internal readonly record struct RecordPlace(int Origin, bool IsInflated, int Index)
{
    public static RecordPlace FirstOf(RecordBatch batch)
    {
        bool isInflated = batch.Compression != Compression.None;
        return new(batch.Position + (isInflated || batch.IsLegacy ? 0 : BatchLayout.HeaderSize), isInflated, 0);
    }

    public RecordPlace Next => this with { Index = Index + 1 };

    public WireFormatException Fault(int position, string? field, string cause) => new(
        IsInflated ? Origin : Origin + position,
        field is null ? "RecordBatch.Records" : $"RecordBatch.Records[{Index}].{field}",
        IsInflated ? $"{cause}, at byte {position} of the inflated records" : cause);

    public WireFormatException BadLength(int position, string field, int length, int remaining) =>
        Fault(position, field, length < 0 ? $"the length {length} is negative" : $"it needs {length} bytes, and {remaining} remain");
}
