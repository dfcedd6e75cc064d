namespace Tickwire.Proxy;

/// <summary>Answers Kafka's three APIs for ACLs from the proxy's resources.</summary>
internal sealed class AclStore : Interceptor
{
    /// <summary>Its own accounts make a virtual cluster's ACLs, and must not use up the room for everyone's resources.</summary>
    private const int MostInAVirtualCluster = 5000;

    private AclStore()
    {
        OnRequest<DescribeAclsRequest>(DescribeAsync);
        OnRequest<CreateAclsRequest>(CreateAsync);
        OnRequest<DeleteAclsRequest>(DeleteAsync);
    }

    public static AclStore Instance { get; } = new();

    private static async ValueTask DescribeAsync(KafkaCall call, DescribeAclsRequest request)
    {
        var resources = call.Connection.Services.Resources;
        await resources.CatchUpAsync(call.Aborted);
        var filter = new Filter(request.ResourceTypeFilter, request.ResourceNameFilter, request.PatternTypeFilter, request.PrincipalFilter, request.HostFilter, request.Operation, request.PermissionType);
        call.Answer(new DescribeAclsResponse
        {
            Resources = [.. filter.Find(call, resources.Current).GroupBy(acl => (acl.Type, acl.Name, acl.Pattern)).Select(acls => new DescribeAclsResponse.DescribeAclsResource
            {
                ResourceType = (sbyte)acls.Key.Type,
                ResourceName = acls.Key.Name,
                PatternType = (sbyte)acls.Key.Pattern,
                Acls = [.. acls.Select(acl => new DescribeAclsResponse.AclDescription { Principal = acl.Principal, Host = acl.Host, Operation = (sbyte)acl.Operation, PermissionType = (sbyte)acl.Permission })],
            })],
        });
    }

    private static async ValueTask CreateAsync(KafkaCall call, CreateAclsRequest request)
    {
        var (response, changes) = (new CreateAclsResponse(), new List<Change>());
        foreach (var creation in request.Creations)
        {
            try
            {
                changes.Add(Change.Put(Acl.Of(call.Client.VirtualCluster, creation)));
                response.Results.Add(new() { ErrorMessage = null });
            }
            catch (ProxyConfigurationException error)
            {
                response.Results.Add(new() { ErrorCode = (short)KafkaError.InvalidRequest, ErrorMessage = error.Message });
            }
        }

        await ChangeAsync(call, response, catalog =>
        {
            var (cluster, added) = (call.Client.VirtualCluster, changes.DistinctBy(change => change.Key).Where(change => !catalog.Resources.ContainsKey(change.Key)).ToList());
            return cluster == ClientIdentity.Passthrough || added.Count + catalog.All<Acl>().Count(acl => acl.VirtualCluster == cluster) <= MostInAVirtualCluster
                ? added
                : throw new ProxyConfigurationException($"A virtual cluster has at most {MostInAVirtualCluster} ACLs.");
        });
    }

    private static ValueTask DeleteAsync(KafkaCall call, DeleteAclsRequest request)
    {
        var response = new DeleteAclsResponse();
        return ChangeAsync(call, response, catalog => request.Filters.SelectMany(asked =>
        {
            var found = new Filter(asked.ResourceTypeFilter, asked.ResourceNameFilter, asked.PatternTypeFilter, asked.PrincipalFilter, asked.HostFilter, asked.Operation, asked.PermissionType).Find(call, catalog);
            response.FilterResults.Add(new() { ErrorMessage = null, MatchingAcls = found.ConvertAll(Deleted) });
            return found.Select(acl => Change.Delete(acl.Key));
        }));
    }

    private static DeleteAclsResponse.DeleteAclsMatchingAcl Deleted(Acl acl) => new()
    {
        ErrorMessage = null,
        ResourceType = (sbyte)acl.Type,
        ResourceName = acl.Name,
        PatternType = (sbyte)acl.Pattern,
        Principal = acl.Principal,
        Host = acl.Host,
        Operation = (sbyte)acl.Operation,
        PermissionType = (sbyte)acl.Permission,
    };

    private static async ValueTask ChangeAsync(KafkaCall call, IKafkaMessage response, Func<Catalog, IEnumerable<Change>> plan)
    {
        var resources = call.Connection.Services.Resources;
        try
        {
            await resources.CatchUpAsync(call.Aborted);
            foreach (var change in await resources.ChangeAsync(plan, isDryRun: false, call.Aborted))
            {
                call.Audit($"{(change.Resource is null ? "Deleted" : "Created")} {Uri.UnescapeDataString(change.Key)}");
            }

            call.Answer(response);
        }
        catch (ProxyConfigurationException error)
        {
            call.Refuse(KafkaError.PolicyViolation, error.Message);
        }
    }

    private readonly record struct Filter(sbyte Type, string? Name, sbyte Pattern, string? Principal, string? Host, sbyte Operation, sbyte Permission)
    {
        private const sbyte Any = 1;

        public List<Acl> Find(KafkaCall call, Catalog catalog) => [.. catalog.All<Acl>().Where(acl => acl.VirtualCluster == call.Client.VirtualCluster).Where(Matches)];

        private static bool Admits(sbyte wanted, sbyte found) => wanted == Any || wanted == found;

        // The first version, whose pattern is always literal, cannot show another.
        private bool Matches(Acl acl) =>
            Admits(Type, (sbyte)acl.Type) && Admits(Operation, (sbyte)acl.Operation) && Admits(Permission, (sbyte)acl.Permission)
            && (Principal ?? acl.Principal) == acl.Principal && (Host ?? acl.Host) == acl.Host
            && ((AclPattern)Pattern == AclPattern.Match ? Name is null || acl.Covers(Name) : Admits(Pattern, (sbyte)acl.Pattern) && (Name ?? acl.Name) == acl.Name);
    }
}
