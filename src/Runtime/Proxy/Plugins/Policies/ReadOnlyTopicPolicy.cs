namespace Tickwire.Proxy;

/// <summary>Refuses whatever would change some topics or their records.</summary>
internal sealed class ReadOnlyTopicPolicy : Interceptor
{
    private readonly TopicFilter _topics;
    private readonly Penalty _penalty;

    public ReadOnlyTopicPolicy(ConfigReader config)
    {
        (_topics, _penalty) = (TopicFilter.Read(config), Penalty.Read(config));
        Guard<ProduceRequest>();
        Guard<DeleteTopicsRequest>();
        Guard<DeleteRecordsRequest>();
        Guard<CreatePartitionsRequest>();
        Guard<AlterConfigsRequest>();
        Guard<IncrementalAlterConfigsRequest>();
        Guard<AlterPartitionReassignmentsRequest>();
        Guard<AlterReplicaLogDirsRequest>();
        Guard<ElectLeadersRequest>();
    }

    // An election that lists no topics is for all of them.
    private void Guard<TRequest>()
        where TRequest : IKafkaMessage, new() => OnRequest<TRequest>((call, _) => call.Refuse(part => _topics.Has(part.Topic) || part.Item is ElectLeadersRequest ? Judge(call, part) : null));

    private Refusal? Judge(KafkaCall call, RequestPart part)
    {
        var verdict = new Verdict(call, part.Topic is null ? call.Api.Name : $"{call.Api.Name} of '{part.Topic}'");
        verdict.Breaks(_penalty, "the topic is read-only");
        return verdict.ToRefusal(KafkaError.TopicAuthorizationFailed);
    }
}
