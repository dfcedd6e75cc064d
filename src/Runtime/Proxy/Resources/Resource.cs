using System.Text.Json;

namespace Tickwire.Proxy;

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
            _ => throw reader.Fault("kind", "There is no such kind"),
        };
        reader.Finish();
        resource.Json = json;
        return resource;
    }

    /// <summary>Reads a name, which is text that a log line or a route can hold.</summary>
    public static string? ReadName(ConfigReader reader, string field) => reader.Text(field) switch
    {
        null => null,
        { Length: > 0 and <= 255 } name when !name.Any(char.IsControl) => name,
        _ => throw reader.Fault(field, "It must have 1 to 255 characters, and no control characters"),
    };

    protected static string KeyOf(params string?[] parts) => string.Join('/', parts.Select(part => Uri.EscapeDataString(part ?? "")));
}
