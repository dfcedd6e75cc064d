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
            case CreateTopicsRequest:
                call.Refuse(part => tenant.IsAlias(part.Topic) ? Exists : null);
                break;
            case DeleteTopicsRequest or DeleteRecordsRequest or CreatePartitionsRequest or AlterConfigsRequest or IncrementalAlterConfigsRequest:
                call.Refuse(part => tenant.IsAlias(part.Topic) ? NotOwn : null);
                break;

            // Here the broker assigns by id, which would give the topic's first name.
            case ConsumerGroupHeartbeatRequest or ShareGroupHeartbeatRequest or StreamsGroupHeartbeatRequest:
                if (Names.In(call, KafkaEntity.TopicName).FirstOrDefault(tenant.IsSecondName) is { } alias)
                {
                    call.Refuse(KafkaError.InvalidRequest, $"The topic of the alias '{alias}' has another name here, so only a classic group can subscribe to it.");
                }

                break;
            case not MetadataRequest:
                var first = new Dictionary<string, string>();
                call.Refuse(part => part.Topic is { } topic && !first.TryAdd(tenant.PhysicalOf(topic), topic) && first[tenant.PhysicalOf(topic)] != topic ? NamedTwice : null);
                break;
        }
    }
}
