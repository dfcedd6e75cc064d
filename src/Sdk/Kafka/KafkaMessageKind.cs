namespace Tickwire;

/// <summary>A schema's <c>type</c>.</summary>
public enum KafkaMessageKind
{
    /// <summary>The request of an API.</summary>
    Request,

    /// <summary>The response of an API.</summary>
    Response,

    /// <summary>The header of requests or of responses.</summary>
    Header,

    /// <summary>A record of the cluster's metadata log.</summary>
    Metadata,

    /// <summary>Any other data.</summary>
    Data,

    /// <summary>The key of a coordinator's record.</summary>
    CoordinatorKey,

    /// <summary>The value of a coordinator's record.</summary>
    CoordinatorValue,
}
