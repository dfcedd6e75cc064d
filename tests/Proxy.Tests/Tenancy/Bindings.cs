using Confluent.Kafka.Admin;
using Tickwire.Tests.Clients;
using Operation = Confluent.Kafka.Admin.AclOperation;

namespace Tickwire.Tests.Tenancy;

/// <summary>ACLs for Kafka's AdminClient, written as <c>Allow User:alice Write Topic orders [host]</c>. A name that ends in '+' is a prefix.</summary>
internal static class Bindings
{
    public static AclBindingFilter Any => new()
    {
        PatternFilter = new() { Type = ResourceType.Any, ResourcePatternType = ResourcePatternType.Any },
        EntryFilter = new() { Operation = Operation.Any, PermissionType = AclPermissionType.Any },
    };

    public static AclBinding Parse(string text)
    {
        string[] words = text.Split(' ');
        return new()
        {
            Entry = new() { PermissionType = Enum.Parse<AclPermissionType>(words[0]), Principal = words[1], Operation = Enum.Parse<Operation>(words[2]), Host = words.ElementAtOrDefault(5) ?? "*" },

            // This client calls the cluster a broker, and has no name for a transactional id's type.
            Pattern = new()
            {
                Type = words[3] switch { "Cluster" => ResourceType.Broker, "Transaction" => (ResourceType)5, var type => Enum.Parse<ResourceType>(type) },
                Name = words[4].TrimEnd('+'),
                ResourcePatternType = words[4].EndsWith('+') ? ResourcePatternType.Prefixed : ResourcePatternType.Literal,
            },
        };
    }

    public static async Task CreateAsync(Entrance entrance, params string[] acls)
    {
        using var admin = ConfluentClient.Admin(entrance);
        await admin.CreateAclsAsync(acls.Select(Parse));
    }

    /// <summary>Creates them without an AdminClient.</summary>
    public static async Task SendAsync(Entrance entrance, params string[] acls)
    {
        using var client = await entrance.ConnectAsync();
        var creations = acls.Select(Parse).Select(acl => new CreateAclsRequest.AclCreation
        {
            ResourceType = (sbyte)acl.Pattern.Type,
            ResourceName = acl.Pattern.Name,
            ResourcePatternType = (sbyte)acl.Pattern.ResourcePatternType,
            Principal = acl.Entry.Principal,
            Host = acl.Entry.Host,
            Operation = (sbyte)acl.Entry.Operation,
            PermissionType = (sbyte)acl.Entry.PermissionType,
        });
        Assert.All((await client.CallAsync<CreateAclsResponse>(new CreateAclsRequest { Creations = [.. creations] }, 2)).Results, result => Assert.Equal(0, result.ErrorCode));
    }

    public static async Task<List<AclBinding>> ListAsync(Entrance entrance)
    {
        using var admin = ConfluentClient.Admin(entrance);
        return (await admin.DescribeAclsAsync(Any)).AclBindings;
    }

    /// <summary>Turns a virtual cluster's ACLs on, and gives its super user.</summary>
    public static async Task<Entrance> EnableAsync(Front front, string cluster = "vc-alice")
    {
        await front.CallAsync("PUT", TenantRig.Clusters, TenantRig.Cluster(cluster, "{'aclEnabled':true,'superUsers':['root']}"));
        return await Entrance.EnrolAsync(front, cluster, "root");
    }
}
