namespace Tickwire.Proxy;

/// <summary>What cannot be done through an alias.</summary>
internal static class AliasRules
{
    private static readonly Refusal Exists = new(KafkaError.TopicAlreadyExists, "An alias has this name.");
    private static readonly Refusal NotOwn = new(KafkaError.TopicAuthorizationFailed, "This is an alias, through which a topic cannot be changed.");
    private static readonly Refusal NamedTwice = new(KafkaError.InvalidRequest, "This request has another name for the same topic.");

    public static void Enforce(KafkaCall call, Tenant tenant)
    {
        switch (call.Request)
        {
            case MetadataRequest:
                call.ForbidCreation(tenant.IsAlias);
                break;
            case CreateTopicsRequest:
                call.Refuse(part => tenant.IsAlias(part.Topic) ? Exists : null);
                break;
            case DeleteTopicsRequest or DeleteRecordsRequest or CreatePartitionsRequest or AlterConfigsRequest or IncrementalAlterConfigsRequest
                or AlterPartitionReassignmentsRequest or AlterReplicaLogDirsRequest or ElectLeadersRequest:
                call.Refuse(part => tenant.IsAlias(part.Topic) ? NotOwn : null);
                break;
            case StreamsGroupHeartbeatRequest streams when ClientRequests.TopicsCreatedBy(streams).Any(tenant.IsAlias):
                call.Refuse(NotOwn.Error, NotOwn.Message);
                break;

            // Here the broker assigns by id, which would give the topic's first name.
            case ConsumerGroupHeartbeatRequest or ShareGroupHeartbeatRequest or StreamsGroupHeartbeatRequest:
                if (Names.In(call, KafkaEntity.TopicName).FirstOrDefault(tenant.IsSecondName) is { } alias)
                {
                    call.Refuse(KafkaError.InvalidRequest, $"The topic of the alias '{alias}' has another name here, so only a classic group can subscribe to it.");
                }

                break;
            case DescribeConfigsRequest configs:
                DescribeOnce(call, configs, tenant);
                break;
            default:
                if (tenant.HasSecondNames)
                {
                    RefuseTwins(call, tenant);
                }

                break;
        }
    }

    /// <summary>The broker's answer would not tell the two names apart.</summary>
    private static void RefuseTwins(KafkaCall call, Tenant tenant)
    {
        var first = new Dictionary<string, string>();
        call.Refuse(part => IsTwin(part.Topic) ? NamedTwice : null);

        // The parts of these are groups.
        if (!call.IsAnswered && call.Request is OffsetFetchRequest or DescribeShareGroupOffsetsRequest && Names.In(call, KafkaEntity.TopicName).Any(IsTwin))
        {
            call.Refuse(NamedTwice.Error, NamedTwice.Message);
        }

        bool IsTwin(string? topic) => topic is not null && !first.TryAdd(tenant.PhysicalOf(topic), topic) && first[tenant.PhysicalOf(topic)] != topic;
    }

    /// <summary>Tools describe all the topics that they have listed in one request, so a topic's names share one answer.</summary>
    private static void DescribeOnce(KafkaCall call, DescribeConfigsRequest request, Tenant tenant)
    {
        Dictionary<string, DescribeConfigsRequest.DescribeConfigsResource> first = [];
        Dictionary<string, string> twins = [];
        request.Resources.RemoveAll(resource =>
        {
            string physical = tenant.PhysicalOf(resource.ResourceName);
            if (resource.ResourceType != RequestSplitter.TopicResource || first.TryAdd(physical, resource) || first[physical].ResourceName == resource.ResourceName)
            {
                return false;
            }

            // The two may ask for different settings, and null asks for all.
            (twins[resource.ResourceName], first[physical].ConfigurationKeys) = (first[physical].ResourceName, null);
            return true;
        });
        foreach (var (twin, name) in twins)
        {
            call.WhenAnswered(response => Copy(((DescribeConfigsResponse)response).Results, name, twin));
        }
    }

    private static void Copy(List<DescribeConfigsResponse.DescribeConfigsResult> results, string from, string to)
    {
        if (results.Find(result => result.ResourceType == RequestSplitter.TopicResource && result.ResourceName == from) is { } found)
        {
            results.Add(new() { ResourceType = found.ResourceType, ResourceName = to, ErrorCode = found.ErrorCode, ErrorMessage = found.ErrorMessage, Configs = found.Configs });
        }
    }
}
