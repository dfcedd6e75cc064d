namespace Tickwire.Proxy;

/// <summary>An item of a request that can be refused by itself, such as a partition of a Produce or a topic of a CreateTopics.</summary>
public readonly record struct RequestPart
{
    /// <summary>Its topic's name, also where the request has only the id.</summary>
    public string? Topic { get; internal init; }

    /// <summary>Its partition's index.</summary>
    public int? Partition { get; internal init; }

    /// <summary>The consumer group that it is for.</summary>
    public string? Group { get; internal init; }

    /// <summary>The transactional id that it is for.</summary>
    public string? TransactionalId { get; internal init; }

    /// <summary>The item itself, such as a <see cref="ProduceRequest.PartitionProduceData"/>, or else the whole request.</summary>
    public object Item { get; internal init; }

    /// <summary>Whether it is about a topic, even one whose id is unknown.</summary>
    internal bool HasTopic { get; init; }
}
