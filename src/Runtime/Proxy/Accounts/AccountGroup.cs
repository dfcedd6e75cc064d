namespace Tickwire.Proxy;

/// <summary>Accounts that interceptors and ACLs can name together.</summary>
internal sealed class AccountGroup(ConfigReader metadata, ConfigReader spec) : Resource
{
    public const string Kind = "GatewayGroup";

    public string Name { get; } = RequireName(metadata, "name");

    public IReadOnlyList<AccountName> Members { get; } = [.. (spec.Sections("members") ?? []).Select(member => AccountName.Read(member, member.Names.Contains("username") ? "username" : "name"))];

    /// <summary>The identity provider's groups, whose members are in this one.</summary>
    public IReadOnlyList<string> ExternalGroups { get; } = spec.Texts("externalGroups") ?? [];

    public override string Key => KeyOf(Name);

    public static string KeyOf(string name) => KeyOf(Kind, name);

    public override IEnumerable<Change> Removal(Catalog catalog) =>
        catalog.All<InterceptorResource>().FirstOrDefault(interceptor => interceptor.Scope.Group == Name) is { } user ? throw InUseBy(user)
        : catalog.All<Acl>().FirstOrDefault(acl => acl.Principal == Acl.GroupPrefix + Name) is { } acl ? throw InUseBy(acl)
        : base.Removal(catalog);
}
