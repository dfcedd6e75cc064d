using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>A name by which a virtual cluster reaches any topic of the real one.</summary>
internal sealed partial class AliasTopic : Resource
{
    public const string Kind = "AliasTopic";

    public AliasTopic(ConfigReader metadata, ConfigReader spec)
    {
        (Name, VirtualCluster, PhysicalName) = (ReadTopic(metadata, "name"), ReadVirtualCluster(metadata), ReadTopic(spec, "physicalName"));
        if (spec.Text("physicalCluster") is not (null or "main"))
        {
            throw spec.Fault("physicalCluster", "It must be main, which stands for the cluster in use");
        }
    }

    public string Name { get; }

    public string VirtualCluster { get; }

    public string PhysicalName { get; }

    public override string Key => KeyOf(Name, VirtualCluster);

    public static string KeyOf(string name, string virtualCluster) => KeyOf(Kind, virtualCluster, name);

    public override void Check(Catalog catalog) => catalog.Require(VirtualCluster);

    private static string ReadTopic(ConfigReader reader, string field) => RequireName(reader, field) is var name && Legal().IsMatch(name) && !OwnTopics.Has(name)
        ? name
        : throw reader.Fault(field, $"It must be a topic's name, of up to 249 letters, digits, '.', '-' and '_', and not start with {OwnTopics.Prefix}");

    [GeneratedRegex(@"^(?!\.\.?\z)[A-Za-z0-9._-]{1,249}\z")]
    private static partial Regex Legal();
}
