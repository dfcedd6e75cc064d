namespace Tickwire.Proxy;

/// <summary>Whether <c>passthrough</c> has ACLs, and who is above them. A virtual cluster says so for itself.</summary>
internal sealed class AclSettings(Variables variables, AdminSettings admin)
{
    private readonly string[] _superUsers =
    [
        .. variables.Text("GATEWAY_SUPER_USERS")?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [],
        .. admin.Users.Where(user => user.IsAdmin && admin.GeneratedPassword is null).Select(user => Acl.UserPrefix + user.Name),
    ];

    /// <summary>Newer releases of Conduktor Gateway have the second name.</summary>
    public bool IsEnabled { get; } = variables.Flag("GATEWAY_ACL_STORE_ENABLED") == true | variables.Flag("GATEWAY_ACL_ENABLED") == true;

    /// <returns>Null if the client's virtual cluster has no ACLs.</returns>
    public Authorizer? AuthorizerFor(ClientIdentity client, Catalog catalog)
    {
        var (isEnabled, superUsers) = catalog.Find<VirtualCluster>(VirtualCluster.KeyOf(client.VirtualCluster)) is { } cluster ? (cluster.HasAcls, cluster.SuperUsers) : (IsEnabled, _superUsers);
        return isEnabled ? new Authorizer(client, catalog, superUsers) : null;
    }
}
