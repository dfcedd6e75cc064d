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
                metadata.ClusterAuthorizedOperations = Narrow(metadata.ClusterAuthorizedOperations, AclResource.Cluster, Acl.ClusterName);
                metadata.Topics.ForEach(topic => topic.TopicAuthorizedOperations = Narrow(topic.TopicAuthorizedOperations, AclResource.Topic, topic.Name ?? ""));
                break;
            case DescribeClusterResponse cluster:
                cluster.ClusterAuthorizedOperations = Narrow(cluster.ClusterAuthorizedOperations, AclResource.Cluster, Acl.ClusterName);
                break;
            case DescribeGroupsResponse described:
                described.Groups.ForEach(group => group.AuthorizedOperations = Narrow(group.AuthorizedOperations, AclResource.Group, group.GroupId));
                break;
            case ConsumerGroupDescribeResponse described:
                described.Groups.ForEach(group => group.AuthorizedOperations = Narrow(group.AuthorizedOperations, AclResource.Group, group.GroupId));
                break;
            case ShareGroupDescribeResponse described:
                described.Groups.ForEach(group => group.AuthorizedOperations = Narrow(group.AuthorizedOperations, AclResource.Group, group.GroupId));
                break;
            case StreamsGroupDescribeResponse described:
                described.Groups.ForEach(group => group.AuthorizedOperations = Narrow(group.AuthorizedOperations, AclResource.Group, group.GroupId));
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

    /// <summary>Keeps, of a bit for each operation that the broker allows, those that the ACLs do too.</summary>
    private int Narrow(int operations, AclResource type, string name) => operations == NotSaid
        ? NotSaid
        : operations & Enum.GetValues<AclOperation>().Where(operation => acls.Allows(operation, type, name)).Sum(operation => 1 << (int)operation);
}
