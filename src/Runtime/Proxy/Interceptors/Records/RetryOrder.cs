namespace Tickwire.Proxy;

/// <summary>Keeps the batches that an idempotent producer has in flight from overtaking one that it has been told to send again.</summary>
/// <remarks>A broker takes any sequence from a producer that is new to it, and would then refuse the earlier batch for good.</remarks>
internal sealed class RetryOrder
{
    /// <summary>Kafka lets such a producer have five batches in flight. One after those was sent in the knowledge of the refusal.</summary>
    private const int MostFollowers = 4;

    /// <summary>When so many partitions of one connection are held, all are forgotten.</summary>
    private const int Capacity = 10_000;

    private Dictionary<Lane, Hold>? _holds;

    /// <returns>Null unless the records start with an idempotent producer's batch.</returns>
    public static Place? PlaceOf(string? topic, ProduceRequest.PartitionProduceData partition)
    {
        try
        {
            var batches = new RecordBatchReader(partition.Records.GetValueOrDefault().Span);
            return batches.MoveNext() && batches.Current is { ProducerId: >= 0 } batch
                ? new Place(new Lane(topic, partition.Index, batch.ProducerId, batch.ProducerEpoch), batch.BaseSequence)
                : null;
        }
        catch (WireFormatException)
        {
            return null;
        }
    }

    /// <returns>The refusal of an earlier batch that has yet to come again.</returns>
    public Refusal? Check(Place? place)
    {
        if (place is not var (lane, sequence) || _holds is null || !_holds.Remove(lane, out var hold))
        {
            return null;
        }

        // Sequences wrap at 31 bits.
        if (((sequence - hold.Sequence) & int.MaxValue) is 0 or > int.MaxValue / 2 || hold.Followers == MostFollowers)
        {
            return null;
        }

        _holds[lane] = hold with { Followers = hold.Followers + 1 };
        return hold.Refusal;
    }

    public void Note(Place? place, Refusal? refusal)
    {
        if (place is var (lane, sequence) && refusal is { Error.IsRetriable: true })
        {
            _holds = _holds is { Count: < Capacity } ? _holds : [];
            _holds[lane] = new Hold(sequence, refusal, Followers: 0);
        }
    }

    internal readonly record struct Lane(string? Topic, int Partition, long ProducerId, short Epoch);

    internal readonly record struct Place(Lane Lane, int Sequence);

    private readonly record struct Hold(int Sequence, Refusal Refusal, int Followers);
}
