using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>A part of the cluster that its accounts see as the whole.</summary>
internal sealed partial class VirtualCluster : Resource
{
    public const string Kind = "VirtualCluster";

    public VirtualCluster(ConfigReader metadata, ConfigReader spec)
    {
        // With a dot, "a.b" would lie inside "a".
        Name = RequireName(metadata, "name") is var name && Legal().IsMatch(name) && name != ClientIdentity.Passthrough
            ? name
            : throw metadata.Fault("name", "It must be up to 200 letters, digits, '-' and '_', start with a letter or a digit, and not be passthrough");
        (HasAcls, SuperUsers) = (spec.Flag("aclEnabled") ?? false, spec.Texts("superUsers") ?? []);
        spec.Choice<Types>("type");
        spec.Choice<AclModes>("aclMode");
    }

    private enum Types
    {
        Standard,
    }

    private enum AclModes
    {
        KafkaApi,
    }

    public string Name { get; }

    public bool HasAcls { get; }

    public IReadOnlyList<string> SuperUsers { get; }

    public override string Key => KeyOf(Name);

    public static string KeyOf(string name) => KeyOf(Kind, name);

    public override void Check(Catalog catalog)
    {
        if (catalog.All<VirtualCluster>().FirstOrDefault(other => other.Name != Name && (Overlaps(Name, other.Name) || Overlaps(other.Name, Name))) is { } other)
        {
            throw Conflict($"metadata.name: Its topics could collide with those of '{other.Name}', since brokers take '.' for '_', and some disks ignore case.");
        }
    }

    public override IEnumerable<Change> Removal(Catalog catalog)
    {
        Resource?[] users =
        [
            catalog.All<ServiceAccount>().FirstOrDefault(account => account.Name.VirtualCluster == Name),
            catalog.All<AliasTopic>().FirstOrDefault(alias => alias.VirtualCluster == Name),
            catalog.All<InterceptorResource>().FirstOrDefault(interceptor => interceptor.Scope.VirtualCluster == Name),
        ];
        return users.OfType<Resource>().FirstOrDefault() is { } user
            ? throw InUseBy(user)
            : [.. catalog.All<Acl>().Where(acl => acl.VirtualCluster == Name).Select(acl => Change.Delete(acl.Key)), Change.Delete(Key)];
    }

    private static bool Overlaps(string outer, string inner) => $"{inner}_".StartsWith($"{outer}_", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_-]{0,199}\z")]
    private static partial Regex Legal();
}
