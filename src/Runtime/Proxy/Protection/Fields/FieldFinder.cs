using System.Globalization;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy.Protection;

/// <summary>Says how a plugin reads payloads, from its <c>format</c>, its schema and the fields that it names.</summary>
/// <remarks>A payload in which the names could match nothing, such as FIX where they are words, is refused and not passed as having none of them.</remarks>
internal sealed class FieldFinder
{
    private readonly ConfigReader _config;
    private readonly PayloadFormat? _format;

    /// <param name="config">The plugin's settings.</param>
    /// <param name="schema">The schema of the payloads.</param>
    /// <param name="paths">Every field that the settings name.</param>
    public FieldFinder(ConfigReader config, PayloadSchema? schema, IReadOnlyList<FieldPath> paths)
    {
        (_config, Schema) = (config, schema);
        var code = config.Choice<FormatCode>("format") ?? (schema?.Tagged is not null ? FormatCode.Tagged : paths.Any(path => path.Number is not null) ? FormatCode.Fix : null);
        _format = code switch
        {
            FormatCode.Json => JsonFormat.Instance,
            FormatCode.MessagePack => MessagePackFormat.Instance,
            FormatCode.Fix => new FixFormat(OwnDataFields = ReadDataFields(config)),
            FormatCode.Tagged => new TaggedFormat(schema?.Tagged ?? throw config.Fault("format", "TAGGED needs the struct's Kafka schema, in schema or schemaFile")),
            _ => null,
        };
        if (schema is not null && schema.Tagged is null == code is FormatCode.Tagged or FormatCode.Fix)
        {
            throw schema.Fault("JSON and MessagePack take a JSON Schema, and FIX and the tagged format a Kafka schema");
        }

        foreach (var path in paths)
        {
            Check(path);
        }
    }

    public PayloadSchema? Schema { get; }

    public Dictionary<int, int> OwnDataFields { get; } = [];

    /// <summary>Whether a part of a JSON Schema stands for a <c>[Sensitive]</c> field.</summary>
    public static bool IsSensitive(JsonObject part) => part[SchemaMarks.JsonSensitive]?.ToString() switch
    {
        null or "false" => false,
        "true" => true,
        _ => throw new ProxyConfigurationException($"The {SchemaMarks.JsonSensitive} at {part.GetPath()} must be true or false."),
    };

    /// <summary>Gives the format that is set. Otherwise it is JSON or MessagePack, which no first byte can both start.</summary>
    public PayloadFormat FormatOf(ReadOnlySpan<byte> payload) => _format ?? (MessagePackFormat.Starts(payload) ? MessagePackFormat.Instance : JsonFormat.Instance);

    /// <summary>Wants what the schema marks.</summary>
    /// <param name="rule">The rule for those fields.</param>
    /// <param name="ruleOf">Gives the rule, if any, for a part of a JSON Schema.</param>
    public FieldSelector SelectMarked(int rule, Func<JsonObject, int?>? ruleOf = null)
    {
        var schema = Schema ?? throw _config.Missing("schema");
        if (schema.Tagged is not { } root)
        {
            return schema.Use(() => JsonMarks.Select(JsonObject.Create(schema.Json)!, ruleOf ?? (part => IsSensitive(part) ? rule : null), rule));
        }

        var selector = _format is FixFormat
            ? FieldSelector.AnyOf(TaggedMarks.FixTagsIn(root).Select(tag => Check(FieldPath.Read(_config, "schema", tag.ToString(CultureInfo.InvariantCulture))).Select(rule)))
            : TaggedMarks.AreIn(root) ? TaggedMarks.Select(root, rule) : null;
        return selector ?? throw schema.Fault("It marks no field");
    }

    private static Dictionary<int, int> ReadDataFields(ConfigReader config)
    {
        var pairs = config.Section("fixDataFields");
        return pairs?.Names.ToDictionary(
            name => FieldPath.Read(pairs, name, name).Number ?? throw pairs.Fault(name, "It must be a FIX tag"),
            name => (int)(pairs.Number(name, 1, int.MaxValue) ?? throw pairs.Missing(name))) ?? [];
    }

    private FieldPath Check(FieldPath path) => _format switch
    {
        FixFormat when path.Number is null => throw _config.Fault("format", $"A FIX field is named by its tag, which '{path.Text}' is not. For other payloads, set the format"),
        FixFormat fix when fix.Frames(path.Number.Value) => throw _config.Fault("format", $"The FIX field {path.Text} frames others, and cannot be protected"),
        TaggedFormat when !Schema!.Tagged!.Has(path.Steps) => throw Schema.Fault($"It has no field '{path.Text}'"),
        _ => path,
    };
}
