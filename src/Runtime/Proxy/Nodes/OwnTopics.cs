namespace Tickwire.Proxy;

/// <summary>Keeps clients from the topics in which nodes share their state. To write to one would be to administer the proxy.</summary>
internal static class OwnTopics
{
    public const string Prefix = "_tickwire_";

    private static readonly Refusal Reserved = new(KafkaError.TopicAuthorizationFailed, $"Topics that start with {Prefix} are the proxy's own.");

    public static Step Guard { get; } = new("own-topics", [new Handler(Handler.AnyApi, IsForResponses: false, Judge)], []);

    public static bool Has(string? topic) => topic?.StartsWith(Prefix, StringComparison.Ordinal) == true;

    /// <summary>Tells, without decoding it, whether a request needs the guard.</summary>
    public static bool MayConcern(in RequestFrame request, TopicDirectory topics)
    {
        var body = request.Body.Span;
        foreach (byte[] id in topics.OwnIds)
        {
            if (body.IndexOf(id) >= 0)
            {
                return true;
            }
        }

        // These can list a topic that they do not name.
        return request.Api.Key is ApiKeys.Metadata or ApiKeys.DescribeTopicPartitions or ApiKeys.ConsumerGroupHeartbeat || body.IndexOf("_tickwire_"u8) >= 0;
    }

    private static ValueTask Judge(KafkaCall call, IKafkaMessage request)
    {
        call.Refuse(part => Has(part.Topic) ? Reserved : null);
        if (!call.IsAnswered && Names.In(call, KafkaEntity.TopicName).Any(Has))
        {
            call.Refuse(Reserved.Error, Reserved.Message);
        }

        if (!call.IsAnswered)
        {
            call.WhenAnswered(new Others(call).Filter);
        }

        return default;
    }

    private sealed class Others(KafkaCall call) : Listings
    {
        protected override bool ShowsTopic(string? name, Guid id) => !Has(name) && !Has(call.TopicName(null, id));
    }
}
