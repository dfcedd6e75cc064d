namespace Tickwire.Proxy;

/// <summary>The clients that an interceptor applies to.</summary>
/// <param name="VirtualCluster">Their virtual cluster.</param>
/// <param name="Group">Their group.</param>
/// <param name="Username">Their account.</param>
/// <param name="CoversVirtualClusters">Whether a scope that names nothing goes beyond <c>passthrough</c>. All three fields are then explicit nulls.</param>
internal readonly record struct Scope(string? VirtualCluster = null, string? Group = null, string? Username = null, bool CoversVirtualClusters = false)
{
    private static readonly string[] Fields = ["vCluster", "group", "username"];

    public bool IsGlobal => VirtualCluster is null && Group is null && Username is null;

    /// <summary>Of the interceptors that share a name, only the narrowest runs.</summary>
    public int Narrowness => Username is not null ? 4 : Group is not null ? 3 : VirtualCluster is not null ? 2 : CoversVirtualClusters ? 0 : 1;

    public static Scope Read(ConfigReader? reader)
    {
        if (reader is null)
        {
            return default;
        }

        var (cluster, group, username) = (Resource.ReadName(reader, "vCluster"), Resource.ReadName(reader, "group"), Resource.ReadName(reader, "username"));
        return group is not null && username is not null
            ? throw reader.Fault("group", "A scope has a group or a username, and not both")
            : new Scope(cluster ?? (username is null ? null : ClientIdentity.Passthrough), group, username, Fields.All(reader.IsExplicitNull));
    }

    public bool Covers(string virtualCluster, IReadOnlyList<string> groups, string? username) => IsGlobal
        ? CoversVirtualClusters || virtualCluster == ClientIdentity.Passthrough
        : (VirtualCluster ?? virtualCluster) == virtualCluster && (Group is null || groups.Contains(Group)) && (Username ?? username) == username;
}
