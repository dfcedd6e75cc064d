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
}
