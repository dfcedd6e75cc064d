namespace Tickwire.Proxy;

/// <summary>An account's name, which is unique in its virtual cluster.</summary>
internal readonly record struct AccountName(string Name, string VirtualCluster)
{
    public static AccountName Read(ConfigReader reader, string field = "name") => new(Resource.RequireName(reader, field), Resource.ReadVirtualCluster(reader));

    public override string ToString() => $"'{Name}' in {VirtualCluster}";
}

internal enum AccountType
{
    Local,
    External,
}

/// <summary>A client's identity at the proxy. A local one logs in with a token, and an external one is known by another name elsewhere.</summary>
internal sealed class ServiceAccount : Resource
{
    public const string Kind = "GatewayServiceAccount";

    public ServiceAccount(ConfigReader metadata, ConfigReader spec)
    {
        (Name, Type) = (AccountName.Read(metadata), spec.Choice<AccountType>("type") ?? throw spec.Missing("type"));
        ExternalName = (Type, spec.Texts("externalNames") ?? []) switch
        {
            (AccountType.Local, []) => null,
            (AccountType.External, [{ Length: > 0 } name]) => name,
            _ => throw spec.Fault("externalNames", "An EXTERNAL account has exactly one, and a LOCAL one has none"),
        };
    }

    public AccountName Name { get; }

    public AccountType Type { get; }

    public string? ExternalName { get; }

    public override string Key => KeyOf(Name);

    public static string KeyOf(AccountName name) => KeyOf(Kind, name.VirtualCluster, name.Name);

    public override void Check(Catalog catalog)
    {
        catalog.Require(Name.VirtualCluster);
        if (ExternalName is not null && catalog.Accounts.KnownAs(ExternalName).FirstOrDefault(other => other.Name != Name) is { } other)
        {
            throw Conflict($"spec.externalNames: The account {other.Name} has this name.");
        }
    }

    public override IEnumerable<Change> Removal(Catalog catalog) => [Change.Put(Revocation.Of(Name, catalog.Accounts.GenerationOf(Name) + 1)), Change.Delete(Key)];
}
