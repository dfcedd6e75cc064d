namespace Tickwire.Proxy;

// Each entry says where a request lists its items, and how its response reports an error for one.
internal sealed partial class RequestSplitter
{
    private bool SplitTopics() => _call.Request switch
    {
        MetadataRequest request => SplitMetadata(request),
        DescribeTopicPartitionsRequest request => Items(
            request.Topics, t => Part(t.Name), (DescribeTopicPartitionsResponse r) => r.Topics, (t, no) => new() { Name = t.Name, ErrorCode = no.Code }),
        CreateTopicsRequest request => Items(
            request.Topics, t => Part(t.Name), (CreateTopicsResponse r) => r.Topics, (t, no) => new() { Name = t.Name, ErrorCode = no.Code, ErrorMessage = no.Message }),
        CreatePartitionsRequest request => Items(
            request.Topics, t => Part(t.Name), (CreatePartitionsResponse r) => r.Results, (t, no) => new() { Name = t.Name, ErrorCode = no.Code, ErrorMessage = no.Message }),
        DeleteTopicsRequest request when _call.Version < 6 => Items(
            request.TopicNames, name => Part(name), (DeleteTopicsResponse r) => r.Responses, (name, no) => new() { Name = name, ErrorCode = no.Code, ErrorMessage = no.Message }),
        DeleteTopicsRequest request => Items(
            request.Topics, t => Part(t.Name, t.TopicId), (DeleteTopicsResponse r) => r.Responses,
            (t, no) => new() { Name = t.Name, TopicId = t.TopicId, ErrorCode = no.Code, ErrorMessage = no.Message }),
        DeleteShareGroupOffsetsRequest request => Items(
            request.Topics, t => Part(t.TopicName) with { Group = request.GroupId }, (DeleteShareGroupOffsetsResponse r) => r.Responses,
            (t, no) => new() { TopicName = t.TopicName, ErrorCode = no.Code, ErrorMessage = no.Message }),
        DescribeConfigsRequest request => Items(
            request.Resources, c => ConfigPart(c.ResourceType, c.ResourceName), (DescribeConfigsResponse r) => r.Results,
            (c, no) => new() { ResourceType = c.ResourceType, ResourceName = c.ResourceName, ErrorCode = no.Code, ErrorMessage = no.Message }),
        AlterConfigsRequest request => Items(
            request.Resources, c => ConfigPart(c.ResourceType, c.ResourceName), (AlterConfigsResponse r) => r.Responses,
            (c, no) => new() { ResourceType = c.ResourceType, ResourceName = c.ResourceName, ErrorCode = no.Code, ErrorMessage = no.Message }),
        IncrementalAlterConfigsRequest request => Items(
            request.Resources, c => ConfigPart(c.ResourceType, c.ResourceName), (IncrementalAlterConfigsResponse r) => r.Responses,
            (c, no) => new() { ResourceType = c.ResourceType, ResourceName = c.ResourceName, ErrorCode = no.Code, ErrorMessage = no.Message }),
        _ => false,
    };

    private bool SplitOthers() => _call.Request switch
    {
        FindCoordinatorRequest request when _call.Version >= 4 => Items(
            request.CoordinatorKeys, key => KeyPart(request.KeyType, key), (FindCoordinatorResponse r) => r.Coordinators,
            (key, no) => new() { Key = key, NodeId = -1, Port = -1, ErrorCode = no.Code, ErrorMessage = no.Message }),
        OffsetFetchRequest request when _call.Version >= 8 => Items(
            request.Groups, g => GroupPart(g.GroupId), (OffsetFetchResponse r) => r.Groups, (g, no) => new() { GroupId = g.GroupId, ErrorCode = no.Code }),
        DescribeGroupsRequest request => Items(
            request.Groups, GroupPart, (DescribeGroupsResponse r) => r.Groups, (id, no) => new() { GroupId = id, ErrorCode = no.Code }),
        DeleteGroupsRequest request => Items(
            request.GroupsNames, GroupPart, (DeleteGroupsResponse r) => r.Results, (id, no) => new() { GroupId = id, ErrorCode = no.Code }),
        ConsumerGroupDescribeRequest request => Items(
            request.GroupIds, GroupPart, (ConsumerGroupDescribeResponse r) => r.Groups, (id, no) => new() { GroupId = id, ErrorCode = no.Code, ErrorMessage = no.Message }),
        ShareGroupDescribeRequest request => Items(
            request.GroupIds, GroupPart, (ShareGroupDescribeResponse r) => r.Groups, (id, no) => new() { GroupId = id, ErrorCode = no.Code, ErrorMessage = no.Message }),
        StreamsGroupDescribeRequest request => Items(
            request.GroupIds, GroupPart, (StreamsGroupDescribeResponse r) => r.Groups, (id, no) => new() { GroupId = id, ErrorCode = no.Code, ErrorMessage = no.Message }),
        DescribeShareGroupOffsetsRequest request => Items(
            request.Groups, g => GroupPart(g.GroupId), (DescribeShareGroupOffsetsResponse r) => r.Groups,
            (g, no) => new() { GroupId = g.GroupId, ErrorCode = no.Code, ErrorMessage = no.Message }),
        DescribeTransactionsRequest request => Items(
            request.TransactionalIds, id => new() { TransactionalId = id }, (DescribeTransactionsResponse r) => r.TransactionStates,
            (id, no) => new() { TransactionalId = id, ErrorCode = no.Code }),
        CreateAclsRequest request => Items(
            request.Creations, _ => default, (CreateAclsResponse r) => r.Results, (_, no) => new() { ErrorCode = no.Code, ErrorMessage = no.Message }),
        DeleteAclsRequest request => Items(
            request.Filters, _ => default, (DeleteAclsResponse r) => r.FilterResults, (_, no) => new() { ErrorCode = no.Code, ErrorMessage = no.Message }),
        AlterClientQuotasRequest request => Items(
            request.Entries, _ => default, (AlterClientQuotasResponse r) => r.Entries,
            (e, no) => new() { Entity = [.. e.Entity.Select(x => new AlterClientQuotasResponse.EntityData { EntityType = x.EntityType, EntityName = x.EntityName })], ErrorCode = no.Code, ErrorMessage = no.Message }),
        AlterUserScramCredentialsRequest request =>
            Items(request.Deletions, _ => default, (AlterUserScramCredentialsResponse r) => r.Results, (u, no) => new() { User = u.Name, ErrorCode = no.Code, ErrorMessage = no.Message })
            && Items(request.Upsertions, _ => default, (AlterUserScramCredentialsResponse r) => r.Results, (u, no) => new() { User = u.Name, ErrorCode = no.Code, ErrorMessage = no.Message }),
        _ => false,
    };

    private static RequestPart GroupPart(string id) => new() { Group = id };

    private static RequestPart KeyPart(sbyte type, string key) => type switch
    {
        0 => new() { Group = key },
        1 => new() { TransactionalId = key },
        _ => default,
    };

    private bool SplitMetadata(MetadataRequest request)
    {
        Items(request.Topics, t => Part(t.Name, t.TopicId), (MetadataResponse r) => r.Topics, (t, no) => new() { Name = t.Name ?? (_call.Version < 12 ? "" : null), TopicId = t.TopicId, ErrorCode = no.Code });
        if (_last is not null && !_hasKept)
        {
            // In version 0, an empty list asks for every topic.
            _call.WhenAnswered(response => ((MetadataResponse)response).Topics.Clear());
        }

        return true;
    }
}
