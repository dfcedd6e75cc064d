using System.Text.Json;

namespace Tickwire.Proxy;

/// <summary>A plugin, its configuration, and the clients that it applies to.</summary>
internal sealed class InterceptorResource(ConfigReader metadata, ConfigReader spec) : Resource
{
    public const string Kind = "Interceptor";

    public string Name { get; } = RequireName(metadata, "name");

    public Scope Scope { get; } = Scope.Read(metadata.Section("scope"));

    public string? Comment { get; } = spec.Text("comment");

    public string PluginClass { get; } = spec.Text("pluginClass") ?? throw spec.Missing("pluginClass");

    public int Priority { get; } = (int)(spec.Number("priority", int.MinValue, int.MaxValue) ?? throw spec.Missing("priority"));

    public JsonElement Config { get; } = spec.Find("config") ?? throw spec.Missing("config");

    /// <summary>What runs. It lasts while the resource is unchanged, with whatever it counts.</summary>
    public Interceptor? Instance { get; set; }

    public override string Key => KeyOf(Name, Scope);

    public static string KeyOf(string name, Scope scope) => KeyOf(Kind, name, scope.CoversVirtualClusters ? "*" : scope.VirtualCluster, scope.Group, scope.Username);
}
