using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Json.Schema;

namespace Tickwire.Proxy.Protection;

/// <summary>Checks JSON against a JSON Schema. A reference is followed only within that schema.</summary>
internal sealed class JsonValidator
{
    private static readonly EvaluationOptions Explaining = new() { OutputFormat = OutputFormat.Hierarchical };

    // Readers differ on which of two members with one name counts.
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false, MaxDepth = RecordFault.MaxDepth };

    private readonly JsonSchema _schema;

    /// <exception cref="ProxyConfigurationException">It is not a JSON Schema.</exception>
    public JsonValidator(JsonElement schema)
    {
        JsonReferences.Check(JsonObject.Create(schema)!);
        try
        {
            _schema = JsonSchema.Build(schema, new BuildOptions { SchemaRegistry = new SchemaRegistry(), Dialect = Dialect.Draft202012 });
        }
        catch (Exception error) when (error is JsonSchemaException or JsonException or ArgumentException or InvalidOperationException or FormatException)
        {
            throw new ProxyConfigurationException($"It is not a JSON Schema that can be used. {error.Message}", error);
        }
    }

    /// <exception cref="RecordFault">The payload does not fit.</exception>
    public void Check(byte[] payload)
    {
        try
        {
            using var document = Utf8.IsValid(payload) ? JsonDocument.Parse(payload.AsMemory(JsonFormat.PreambleOf(payload)), Strict) : throw new RecordFault("it is not UTF-8");
            if (!_schema.Evaluate(document.RootElement).IsValid)
            {
                throw new RecordFault(Explain(_schema.Evaluate(document.RootElement, Explaining)));
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or OverflowException)
        {
            throw JsonFormat.Malformed(error);
        }
    }

    // The library's own messages quote values.
    private static string Explain(EvaluationResults failed) => failed.Details?.Find(detail => !detail.IsValid) is { } inner
        ? Explain(inner)
        : $"it does not fit the schema at '{failed.InstanceLocation}'{string.Concat(failed.Errors?.Keys.Where(keyword => keyword != "").Select(keyword => $" ({keyword})") ?? [])}";
}
