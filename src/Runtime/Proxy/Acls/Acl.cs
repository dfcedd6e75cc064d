using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>One of Kafka's ACLs, in one virtual cluster, and with that cluster's own names.</summary>
internal sealed class Acl : Resource
{
    public const string Kind = "Acl";
    public const string Everything = "*";
    public const string ClusterName = "kafka-cluster";
    public const string UserPrefix = "User:";
    public const string GroupPrefix = "Group:";

    public Acl(ConfigReader metadata, ConfigReader spec)
    {
        (VirtualCluster, Name, Host) = (ReadVirtualCluster(metadata), RequireName(spec, "resourceName"), RequireName(spec, "host"));
        (Type, Pattern) = (Term(spec, "resourceType", AclResource.Any), Term(spec, "patternType", AclPattern.Any, AclPattern.Match));
        (Operation, Permission) = (Term(spec, "operation", AclOperation.Any), Term(spec, "permission", AclPermission.Any));
        Principal = spec.Text("principal") is { Length: <= 2000 } principal && (principal.StartsWith(UserPrefix, StringComparison.Ordinal) || principal.StartsWith(GroupPrefix, StringComparison.Ordinal))
            ? principal
            : throw spec.Fault("principal", $"It must start with {UserPrefix} or {GroupPrefix}");
        if (Type == AclResource.Cluster && Name != ClusterName)
        {
            throw spec.Fault("resourceName", $"The cluster's name is {ClusterName}");
        }

        // A denial with either of these mistakes would deny nobody. The parser takes "10.1" for 10.0.0.1.
        if (Principal is UserPrefix or GroupPrefix or GroupPrefix + Everything)
        {
            throw spec.Fault("principal", $"It must have a name, and the only wildcard is {UserPrefix}{Everything}");
        }

        if (Host != Everything && !(IPAddress.TryParse(Host, out var address) && (address.AddressFamily == AddressFamily.InterNetworkV6 || $"{address}" == Host)))
        {
            throw spec.Fault("host", "It must be an IP address or *");
        }

        Key = KeyOf(Kind, VirtualCluster, $"{Type}", $"{Pattern}", Name, Principal, Host, $"{Operation}", $"{Permission}");
    }

    public string VirtualCluster { get; }

    public AclResource Type { get; }

    public string Name { get; }

    public AclPattern Pattern { get; }

    public string Principal { get; }

    public string Host { get; }

    public AclOperation Operation { get; }

    public AclPermission Permission { get; }

    public override string Key { get; }

    /// <exception cref="ProxyConfigurationException">It is not a whole ACL.</exception>
    public static Resource Of(string virtualCluster, CreateAclsRequest.AclCreation acl) => Make(Kind, new JsonObject { ["vCluster"] = virtualCluster }, new JsonObject
    {
        ["resourceType"] = Choices.Name((AclResource)acl.ResourceType),
        ["resourceName"] = acl.ResourceName,
        ["patternType"] = Choices.Name((AclPattern)acl.ResourcePatternType),
        ["principal"] = acl.Principal,
        ["host"] = acl.Host,
        ["operation"] = Choices.Name((AclOperation)acl.Operation),
        ["permission"] = Choices.Name((AclPermission)acl.PermissionType),
    });

    public bool Covers(string name) => Pattern == AclPattern.Prefixed ? name.StartsWith(Name, StringComparison.Ordinal) : Name == name || Name == Everything;

    public override void Check(Catalog catalog) => catalog.Require(VirtualCluster);

    private static TTerm Term<TTerm>(ConfigReader spec, string name, params TTerm[] onlyForFilters)
        where TTerm : struct, Enum =>
        (spec.Choice<TTerm>(name) ?? throw spec.Missing(name)) is var term && !onlyForFilters.Contains(term) ? term : throw spec.Fault(name, $"{Choices.Name(term)} is only for filters");
}
