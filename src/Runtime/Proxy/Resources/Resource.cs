using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>Stores a resource under its key, or with null removes one.</summary>
internal readonly record struct Change(string Key, Resource? Resource)
{
    public static Change Put(Resource resource) => new(resource.Key, resource);

    public static Change Delete(string key) => new(key, null);
}

/// <summary>Something that the admin API keeps, and the JSON that it was given.</summary>
internal abstract class Resource
{
    public const string ApiVersion = "gateway/v2";

    public JsonElement Json { get; private set; }

    /// <summary>Tells it from every other resource, of any kind.</summary>
    public abstract string Key { get; }

    /// <exception cref="ProxyConfigurationException">It is malformed, or not of the kind.</exception>
    public static Resource Parse(JsonElement json, string? expectedKind = null, string path = "")
    {
        var reader = new ConfigReader(json, path);
        string kind = reader.Text("kind") ?? throw reader.Missing("kind");
        if (kind != (expectedKind ?? kind))
        {
            throw reader.Fault("kind", $"It must be {expectedKind}");
        }

        if (reader.Text("apiVersion") != ApiVersion)
        {
            throw reader.Fault("apiVersion", $"It must be {ApiVersion}");
        }

        var (metadata, spec) = (reader.Section("metadata") ?? throw reader.Missing("metadata"), reader.Section("spec") ?? throw reader.Missing("spec"));
        Resource resource = kind switch
        {
            InterceptorResource.Kind => new InterceptorResource(metadata, spec),
            ServiceAccount.Kind => new ServiceAccount(metadata, spec),
            AccountGroup.Kind => new AccountGroup(metadata, spec),
            VirtualCluster.Kind => new VirtualCluster(metadata, spec),
            AliasTopic.Kind => new AliasTopic(metadata, spec),
            Acl.Kind => new Acl(metadata, spec),
            Revocation.Kind => new Revocation(metadata, spec),
            ActiveCluster.Kind => new ActiveCluster(spec),
            _ => throw reader.Fault("kind", "There is no such kind"),
        };
        reader.Finish();
        resource.Json = json;
        return resource;
    }

    /// <inheritdoc cref="Parse"/>
    public static Resource Make(string kind, JsonObject metadata, JsonNode? spec) =>
        Parse(JsonElement.Parse(new JsonObject { ["kind"] = kind, ["apiVersion"] = ApiVersion, ["metadata"] = metadata, ["spec"] = spec }.ToJsonString()));

    /// <summary>Reads a name, which is text that a log line or a route can hold.</summary>
    public static string? ReadName(ConfigReader reader, string field) => reader.Text(field) switch
    {
        null => null,
        { Length: > 0 and <= 255 } name when !name.Any(char.IsControl) => name,
        _ => throw reader.Fault(field, "It must have 1 to 255 characters, and no control characters"),
    };

    public static string RequireName(ConfigReader reader, string field) => ReadName(reader, field) ?? throw reader.Missing(field);

    public static string ReadVirtualCluster(ConfigReader reader) => ReadName(reader, "vCluster") ?? ClientIdentity.Passthrough;

    /// <exception cref="ProxyConfigurationException">It does not fit the other resources.</exception>
    public virtual void Check(Catalog catalog)
    {
    }

    /// <summary>Gives the changes that delete it.</summary>
    /// <exception cref="ProxyConfigurationException">Another resource needs it.</exception>
    public virtual IEnumerable<Change> Removal(Catalog catalog) => [Change.Delete(Key)];

    public JsonNode ToNode() => JsonObject.Create(Json)!;

    public override string ToString() => Uri.UnescapeDataString(Key.TrimEnd('/'));

    protected static string KeyOf(params string?[] parts) => string.Join('/', parts.Select(part => Uri.EscapeDataString(part ?? "")));

    protected static ProxyConfigurationException Conflict(string message) => new(message) { Status = System.Net.HttpStatusCode.Conflict };

    protected static ProxyConfigurationException InUseBy(Resource user) => Conflict($"It is used by {user}, which must be deleted first.");
}
