namespace Tickwire.Proxy;

/// <summary>Maps one call's request to physical names, and its response back. The schemas' marks say where the names are.</summary>
internal sealed class Translation(KafkaCall call, Tenant tenant) : Listings
{
    // With the prefix, and with a pattern's anchors replaced, it must still fit a Kafka string.
    public const int LongestName = 8000;

    private readonly TopicDirectory _topics = call.Connection.Cluster.Topics;

    // The name by which the request knows a physical topic, where it may have several.
    private Dictionary<string, string>? _asked;

    // An id that is not the tenant's goes as a random one, which the broker finds unknown.
    private Dictionary<Guid, Guid>? _standIns;

    private List<string>? _describedNames;

    public void MapRequest()
    {
        if (tenant.HasAliases && call.Request is MetadataRequest metadata && metadata.Topics?.Count > (call.Version == 0 ? 0 : -1))
        {
            _describedNames = [.. Names.In(call, KafkaEntity.TopicName)];
        }

        if (tenant.IsIsolated)
        {
            call.ClearUnknownFields(call.Request);
        }

        GroupProtocols.MapRequest(call.Request, tenant);
        call.Request.Visit(new Outward(this, ConfigTypes(call.Request)), call.Version);
    }

    public void MapResponse(IKafkaMessage response)
    {
        var inward = new Inward(this);
        if (tenant.IsIsolated)
        {
            call.ClearUnknownFields(response);
        }

        // Interceptors may still look at the request.
        call.Request.Visit(inward, call.Version);
        Filter(response);

        // A share's session outlives the alias that it was opened through.
        (response as ShareFetchResponse)?.Responses.RemoveAll(topic => !ShowsTopic(null, topic.TopicId));
        var otherNames = tenant.HasAliases ? (response as MetadataResponse)?.Topics.SelectMany(OtherNamesOf).ToList() : null;
        response.Visit(inward, call.Version);
        (response as MetadataResponse)?.Topics.AddRange(otherNames ?? []);
        GroupProtocols.MapResponse(call.Request, response, tenant);
    }

    protected override bool ShowsTopic(string? name, Guid id) =>
        string.IsNullOrEmpty(name) ? id == Guid.Empty || LocalId(id) != Guid.Empty : tenant.NameOf(name) is not null;

    protected override bool ShowsGroup(string id) => tenant.Own(id) is not null;

    protected override bool ShowsTransaction(string id) => tenant.Own(id) is not null;

    /// <summary>The types of a request's resources, in the order in which their names are visited.</summary>
    private static Queue<sbyte>? ConfigTypes(IKafkaMessage request) => request switch
    {
        DescribeConfigsRequest configs => new(configs.Resources.Select(resource => resource.ResourceType)),
        AlterConfigsRequest configs => new(configs.Resources.Select(resource => resource.ResourceType)),
        IncrementalAlterConfigsRequest configs => new(configs.Resources.Select(resource => resource.ResourceType)),
        _ => null,
    };

    private IEnumerable<MetadataResponse.MetadataResponseTopic> OtherNamesOf(MetadataResponse.MetadataResponseTopic topic) =>
        from name in tenant.NamesOf(topic.Name ?? "")
        where name != LocalName(topic.Name!) && _describedNames?.Contains(name) != false
        select new MetadataResponse.MetadataResponseTopic
        {
            Name = name,
            TopicId = tenant.SwapId(name, topic.TopicId),
            ErrorCode = topic.ErrorCode,
            Partitions = topic.Partitions,
            TopicAuthorizedOperations = topic.TopicAuthorizedOperations,
        };

    private string PhysicalName(string topic)
    {
        string physical = tenant.PhysicalOf(topic);
        if (tenant.HasAliases)
        {
            (_asked ??= []).TryAdd(physical, topic);
        }

        return physical;
    }

    private string? LocalName(string physical) => _asked?.GetValueOrDefault(physical) ?? tenant.NameOf(physical);

    private string PhysicalName(KafkaEntity entity, string name, Queue<sbyte>? configTypes) => entity switch
    {
        _ when name.Length > LongestName => throw new ConnectionFault(FaultKind.Limit, $"a name in its {call.Api.Name} has more than {LongestName} characters"),
        KafkaEntity.TopicName => PhysicalName(name),
        KafkaEntity.ConfigResourceName when configTypes?.Dequeue() == RequestSplitter.TopicResource => PhysicalName(name),
        KafkaEntity.TopicPattern or KafkaEntity.TransactionalIdPattern => TenantPatterns.Confine(name, tenant.Prefix),
        _ => tenant.Prefix + name,
    };

    /// <summary>Another's name becomes empty. Only a client outside the virtual cluster can have brought one into its groups.</summary>
    private string LocalName(KafkaEntity entity, string name) => entity switch
    {
        KafkaEntity.TopicName => LocalName(name),
        KafkaEntity.ConfigResourceName => _asked?.GetValueOrDefault(name) ?? tenant.Own(name) ?? tenant.NameOf(name),
        KafkaEntity.TopicPattern or KafkaEntity.TransactionalIdPattern => TenantPatterns.Release(name, tenant.Prefix),
        KafkaEntity.ErrorText => tenant.IsIsolated ? ErrorTexts.Scrub(name, tenant, call.Request) : name,
        _ => tenant.Own(name),
    } ?? "";

    private Guid PhysicalId(Guid id)
    {
        if (id == Guid.Empty)
        {
            return id;
        }

        if (tenant.Find(id, _topics) is { } name)
        {
            _ = tenant.HasAliases ? PhysicalName(name) : null;
            return tenant.SwapId(name, id);
        }

        var standIn = Guid.NewGuid();
        (_standIns ??= [])[standIn] = id;
        return standIn;
    }

    /// <summary>An id that the proxy has never seen is that of a topic which this call has created or deleted.</summary>
    private Guid LocalId(Guid id) =>
        _standIns is not null && _standIns.TryGetValue(id, out var given) ? given
        : _topics.Find(id) is not { } physical ? (call.Request is CreateTopicsRequest or DeleteTopicsRequest || !tenant.IsIsolated ? id : Guid.Empty)
        : LocalName(physical) is { } name ? tenant.SwapId(name, id)
        : Guid.Empty;

    private sealed class Outward(Translation translation, Queue<sbyte>? configTypes) : KafkaEntityVisitor
    {
        public override string VisitName(KafkaEntity entity, string name) => translation.PhysicalName(entity, name, configTypes);

        public override Guid VisitTopicId(Guid id) => translation.PhysicalId(id);
    }

    private sealed class Inward(Translation translation) : KafkaEntityVisitor
    {
        public override string VisitName(KafkaEntity entity, string name) => translation.LocalName(entity, name);

        public override Guid VisitTopicId(Guid id) => translation.LocalId(id);
    }
}
