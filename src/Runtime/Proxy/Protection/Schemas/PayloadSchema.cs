using System.Text.Json;

namespace Tickwire.Proxy.Protection;

/// <summary>A plugin's <c>schema</c> or <c>schemaFile</c>: a JSON Schema, or the Kafka schema of a struct.</summary>
internal sealed class PayloadSchema
{
    private const int MostBytes = 16 * 1024 * 1024;

    private readonly ConfigReader _config;
    private readonly string _setting;

    private PayloadSchema(ConfigReader config, string setting, Func<JsonElement> read)
    {
        (_config, _setting) = (config, setting);
        Json = Use(read);
        Tagged = Json.ValueKind != JsonValueKind.Object ? throw Fault("It must be an object") : TaggedType.IsSchema(Json) ? Use(() => TaggedType.Read(Json)) : null;
    }

    public JsonElement Json { get; }

    /// <summary>The struct, if it is a Kafka schema.</summary>
    public TaggedType? Tagged { get; }

    public static PayloadSchema? Read(ConfigReader config) => (config.Find("schema"), config.Text("schemaFile")) switch
    {
        (null, null) => null,
        ({ } json, null) => new PayloadSchema(config, "schema", () => json),
        (null, { } path) => new PayloadSchema(config, "schemaFile", () => Load(path)),
        _ => throw config.Fault("schemaFile", "It cannot stand beside schema"),
    };

    public ProxyConfigurationException Fault(string cause) => _config.Fault(_setting, cause);

    /// <summary>Puts the setting's name to a fault that is found in the schema.</summary>
    public T Use<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ProxyConfigurationException error)
        {
            throw Fault(error.Message);
        }
    }

    private static JsonElement Load(string path)
    {
        try
        {
            // A device or a pipe has no length, and may never end.
            return new FileInfo(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path).Length is > 0 and <= MostBytes
                ? SavedJson.Parse(File.ReadAllBytes(path))
                : throw new ProxyConfigurationException($"It must be a file of 1 to {MostBytes} bytes.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ProxyConfigurationException(error.Message, error);
        }
    }
}
