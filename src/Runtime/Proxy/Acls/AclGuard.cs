namespace Tickwire.Proxy;

/// <summary>The first step of a call under ACLs: it refuses the parts that are denied, and keeps them out of listings.</summary>
internal sealed class AclGuard : Interceptor
{
    private static readonly Refusal TopicDenied = new(KafkaError.TopicAuthorizationFailed, "No ACL allows this on the topic.");
    private static readonly Refusal GroupDenied = new(KafkaError.GroupAuthorizationFailed, "No ACL allows this on the group.");
    private static readonly Refusal TransactionDenied = new(KafkaError.TransactionalIdAuthorizationFailed, "No ACL allows this on the transactional id.");
    private static readonly Refusal ClusterDenied = new(KafkaError.ClusterAuthorizationFailed, "No ACL allows this on the cluster.");
    private static readonly Refusal UnknownId = new(KafkaError.UnknownTopicId, "No topic has this id.");

    private readonly Authorizer _acls;

    public AclGuard(Authorizer acls)
    {
        _acls = acls;
        OnRequest(Judge);
    }

    internal override bool JudgesFetches => true;

    private void Judge(KafkaCall call)
    {
        if (Needs.Of(call.Api) is not { } needs || !AllowsAsAWhole(call))
        {
            Refuse(call, ClusterDenied);
            return;
        }

        Refusal? first = null;
        call.Refuse(part => Judge(part, needs) is var refusal && (first ??= refusal) is not null ? refusal : null);
        if (first is not null)
        {
            call.Audit(first.Message);
        }

        // Some requests name more than their parts show. The topics of these two are taken out of the response instead.
        bool isFiltered = call.Request is OffsetFetchRequest or DescribeShareGroupOffsetsRequest;
        if (!call.IsAnswered && Names.In(call).Where(found => !isFiltered || found.Entity != KafkaEntity.TopicName)
            .Select(found => Judge(found.Entity, found.Name, needs)).FirstOrDefault(refusal => refusal is not null) is { } denied)
        {
            Refuse(call, denied);
        }

        if (!call.IsAnswered)
        {
            call.WhenAnswered(new AclListings(call, _acls).Apply);
            if (call.Request is MetadataRequest)
            {
                call.ForbidCreation(topic => !Allows(AclOperation.Create, topic));
            }
        }
    }

    private static void Refuse(KafkaCall call, Refusal refusal)
    {
        call.Audit(refusal.Message);
        call.Refuse(refusal.Error, refusal.Message);
    }

    private bool AllowsAsAWhole(KafkaCall call) => call.Version <= ClientRequests.HighestVersion(call.Api) && call.Request switch
    {
        InitProducerIdRequest { TransactionalId: null } => _acls.AllowsOnCluster(AclOperation.IdempotentWrite) || _acls.AllowsOnSomeTopic(AclOperation.Write),
        InitProducerIdRequest { Enable2Pc: true } init => _acls.Allows(AclOperation.TwoPhaseCommit, AclResource.TransactionalId, init.TransactionalId),
        StreamsGroupHeartbeatRequest streams => ClientRequests.TopicsCreatedBy(streams).All(topic => Allows(AclOperation.Create, topic)),
        _ => !ClientRequests.IsForBrokers(call.Request),
    };

    private Refusal? Judge(RequestPart part, Needs needs) =>
        Judge(KafkaEntity.TransactionalId, part.TransactionalId, needs)
        ?? Judge(KafkaEntity.GroupId, part.Group, needs)
        ?? (part.HasTopic ? (part.Topic is null ? UnknownId : Judge(KafkaEntity.TopicName, part.Topic, needs))
            : part is { Group: null, TransactionalId: null } && needs.Cluster is { } operation && !_acls.AllowsOnCluster(operation) ? ClusterDenied
            : null);

    private Refusal? Judge(KafkaEntity entity, string? name, Needs needs) => name is null ? null : entity switch
    {
        KafkaEntity.TransactionalId when needs.Transaction is not { } operation || !_acls.Allows(operation, AclResource.TransactionalId, name) => TransactionDenied,
        KafkaEntity.GroupId when needs.Group is not { } operation || !_acls.Allows(operation, AclResource.Group, name) => GroupDenied,

        // A topic that is given by id may have an empty name beside it.
        KafkaEntity.TopicName when name != "" && (needs.Topic is not { } operation || !Allows(operation, name)) => TopicDenied,
        _ => null,
    };

    private bool Allows(AclOperation operation, string topic) =>
        _acls.Allows(operation, AclResource.Topic, topic) || (operation == AclOperation.Create && _acls.AllowsOnCluster(operation));
}
