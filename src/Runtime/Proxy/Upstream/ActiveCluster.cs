using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>The choice between the main and the failover cluster. As a resource, it outlives a restart, and reaches every node.</summary>
internal sealed class ActiveCluster(ConfigReader spec) : Resource
{
    public const string Kind = "ActiveCluster";

    public ClusterRole Role { get; } = spec.Choice<ClusterRole>("role") ?? throw spec.Missing("role");

    public override string Key => Kind;

    public static Resource Of(ClusterRole role) => Make(Kind, [], new JsonObject { ["role"] = Choices.Name(role) });
}
