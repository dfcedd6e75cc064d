namespace Tickwire.Proxy;

/// <summary>Says what a client may see, and takes the rest out of the responses that list more than was named.</summary>
internal abstract class Listings
{
    public void Filter(IKafkaMessage response)
    {
        switch (response)
        {
            case MetadataResponse metadata:
                metadata.Topics.RemoveAll(topic => !ShowsTopic(topic.Name, topic.TopicId));
                break;
            case DescribeTopicPartitionsResponse described:
                described.Topics.RemoveAll(topic => !ShowsTopic(topic.Name, topic.TopicId));
                break;
            case OffsetFetchResponse offsets:
                offsets.Topics.RemoveAll(topic => !ShowsTopic(topic.Name, default));
                offsets.Groups.ForEach(group => group.Topics.RemoveAll(topic => !ShowsTopic(topic.Name, topic.TopicId)));
                break;
            case DescribeShareGroupOffsetsResponse offsets:
                offsets.Groups.ForEach(group => group.Topics.RemoveAll(topic => !ShowsTopic(topic.TopicName, topic.TopicId)));
                break;
            case ConsumerGroupHeartbeatResponse heartbeat:
                heartbeat.Assignment?.TopicPartitions.RemoveAll(topic => !ShowsTopic(null, topic.TopicId));
                break;
            case ShareGroupHeartbeatResponse heartbeat:
                heartbeat.Assignment?.TopicPartitions.RemoveAll(topic => !ShowsTopic(null, topic.TopicId));
                break;
            case ConsumerGroupDescribeResponse described:
                foreach (var member in described.Groups.SelectMany(group => group.Members))
                {
                    member.SubscribedTopicNames.RemoveAll(Hides);
                    member.Assignment.TopicPartitions.RemoveAll(topic => !ShowsTopic(topic.TopicName, topic.TopicId));
                    member.TargetAssignment.TopicPartitions.RemoveAll(topic => !ShowsTopic(topic.TopicName, topic.TopicId));
                }

                break;
            case ShareGroupDescribeResponse described:
                foreach (var member in described.Groups.SelectMany(group => group.Members))
                {
                    member.SubscribedTopicNames.RemoveAll(Hides);
                    member.Assignment.TopicPartitions.RemoveAll(topic => !ShowsTopic(topic.TopicName, topic.TopicId));
                }

                break;
            case StreamsGroupDescribeResponse described:
                foreach (var part in described.Groups.SelectMany(group => group.Topology?.Subtopologies ?? []))
                {
                    part.SourceTopics.RemoveAll(Hides);
                    part.RepartitionSinkTopics.RemoveAll(Hides);
                    part.StateChangelogTopics.RemoveAll(topic => Hides(topic.Name));
                    part.RepartitionSourceTopics.RemoveAll(topic => Hides(topic.Name));
                }

                break;
            case ListGroupsResponse groups:
                groups.Groups.RemoveAll(group => !ShowsGroup(group.GroupId));
                break;
            case ListTransactionsResponse transactions:
                transactions.TransactionStates.RemoveAll(transaction => !ShowsTransaction(transaction.TransactionalId));
                break;
            case DescribeTransactionsResponse transactions:
                transactions.TransactionStates.ForEach(transaction => transaction.Topics.RemoveAll(topic => !ShowsTopic(topic.Topic, default)));
                break;
        }
    }

    /// <summary>A topic comes with a name, an id or both. What is absent is null or empty.</summary>
    protected abstract bool ShowsTopic(string? name, Guid id);

    protected virtual bool ShowsGroup(string id) => true;

    protected virtual bool ShowsTransaction(string id) => true;

    private bool Hides(string topic) => !ShowsTopic(topic, default);
}
