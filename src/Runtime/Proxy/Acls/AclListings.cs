namespace Tickwire.Proxy;

/// <summary>Takes out of a response what the client's ACLs do not let it see. The broker has judged by the proxy's rights.</summary>
internal sealed class AclListings(KafkaCall call, Authorizer acls) : Listings
{
    // What a broker gives for the authorized operations when it is not asked.
    private const int NotSaid = int.MinValue;

    public void Apply(IKafkaMessage response)
    {
        Filter(response);
        switch (response)
        {
            case MetadataResponse metadata:
                metadata.ClusterAuthorizedOperations = NotSaid;
                metadata.Topics.ForEach(topic => topic.TopicAuthorizedOperations = NotSaid);
                break;
            case DescribeClusterResponse cluster:
                cluster.ClusterAuthorizedOperations = NotSaid;
                break;
            case CreateTopicsResponse created when call.Version >= 5:
                foreach (var topic in created.Topics.Where(topic => topic.ErrorCode == 0 && !acls.Allows(AclOperation.DescribeConfigs, AclResource.Topic, topic.Name)))
                {
                    (topic.Configs, topic.TopicConfigErrorCode) = ([], (short)KafkaError.TopicAuthorizationFailed);
                }

                break;

            // A share's session outlives a change of the ACLs.
            case ShareFetchResponse:
                foreach (var partition in FetchedPartition.In(call, response).Where(partition => partition.Topic is null || !acls.Allows(AclOperation.Read, AclResource.Topic, partition.Topic)))
                {
                    partition.Replace(new Refusal(KafkaError.TopicAuthorizationFailed, "No ACL allows this on the topic."), ReadOnlyMemory<byte>.Empty);
                }

                break;
        }
    }

    protected override bool ShowsTopic(string? name, Guid id) =>
        (string.IsNullOrEmpty(name) ? call.TopicName(null, id) : name) is { } topic && acls.Allows(AclOperation.Describe, AclResource.Topic, topic);

    protected override bool ShowsGroup(string id) => acls.Allows(AclOperation.Describe, AclResource.Group, id) || acls.AllowsOnCluster(AclOperation.Describe);

    protected override bool ShowsTransaction(string id) => acls.Allows(AclOperation.Describe, AclResource.TransactionalId, id);
}
