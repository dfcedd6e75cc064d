using System.Net;

namespace Tickwire.Proxy;

/// <summary>One client's ACLs, judged as a broker does: a denial wins, and what nothing allows is denied.</summary>
internal sealed class Authorizer
{
    private readonly ILookup<(AclResource Type, string? Name), Acl> _acls;

    public Authorizer(ClientIdentity client, Catalog catalog, IEnumerable<string> superUsers)
    {
        string[] names = client.Username == Principal.Anonymous ? [client.Username, "ANONYMOUS"] : [client.Username];
        var principals = names.Append(Acl.Everything).Select(name => Acl.UserPrefix + name).Concat(client.Groups.Select(group => Acl.GroupPrefix + group));
        IsSuperUser = superUsers.Any(name => names.Contains(name.StartsWith(Acl.UserPrefix, StringComparison.Ordinal) ? name[Acl.UserPrefix.Length..] : name));

        // Those that cover many names are under no name.
        _acls = principals.SelectMany(principal => catalog.Acls[(client.VirtualCluster, principal)])
            .Where(acl => acl.Host == Acl.Everything || IPAddress.Parse(acl.Host).MapToIPv6().Equals(client.Address.Address.MapToIPv6()))
            .ToLookup(acl => (acl.Type, acl.Pattern == AclPattern.Literal && acl.Name != Acl.Everything ? acl.Name : null));
    }

    public bool IsSuperUser { get; }

    public bool Allows(AclOperation operation, AclResource type, string name)
    {
        bool isAllowed = false;
        foreach (var acl in _acls[(type, name)].Concat(_acls[(type, null)]).Where(acl => acl.Covers(name)))
        {
            bool isNamed = acl.Operation == operation || acl.Operation == AclOperation.All;
            if (acl.Permission == AclPermission.Deny && isNamed)
            {
                return false;
            }

            isAllowed |= acl.Permission == AclPermission.Allow && (isNamed || Implies(acl.Operation, operation));
        }

        return isAllowed;
    }

    public bool AllowsOnCluster(AclOperation operation) => Allows(operation, AclResource.Cluster, Acl.ClusterName);

    // No ACL has a control character, so a name that ends in one stands for all those with a prefix.
    public bool AllowsOnSomeTopic(AclOperation operation) => _acls.Where(acls => acls.Key.Type == AclResource.Topic).SelectMany(acls => acls)
        .Any(acl => Allows(operation, AclResource.Topic, acl.Pattern == AclPattern.Prefixed ? acl.Name + '\0' : acl.Name));

    private static bool Implies(AclOperation granted, AclOperation asked) =>
        (granted, asked) is (AclOperation.Read or AclOperation.Write or AclOperation.Delete or AclOperation.Alter, AclOperation.Describe) or (AclOperation.AlterConfigs, AclOperation.DescribeConfigs);
}
