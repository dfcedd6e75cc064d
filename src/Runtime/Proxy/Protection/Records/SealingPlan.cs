using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy.Protection;

/// <summary>What is encrypted in a record's key or value: the whole, or the fields that a selector wants.</summary>
internal sealed record PartPlan(int? WholeRule, FieldSelector? Fields);

/// <summary>What an interceptor encrypts. A rule is an index into <see cref="Rules"/>.</summary>
internal sealed class SealingPlan
{
    private readonly ConfigReader _config;
    private readonly KeyRing _ring;
    private readonly List<FieldPath> _paths = [];
    private readonly List<(Func<string, bool> Takes, int Rule)> _headers = [];

    private SealingPlan(ConfigReader config, KeyRing ring) => (_config, _ring) = (config, ring);

    public List<KeyTemplate> Rules { get; } = [];

    public PartPlan? Value { get; private set; }

    public PartPlan? Key { get; private set; }

    public FieldFinder? Finder { get; private set; }

    public bool HasHeaders => _headers.Count > 0;

    /// <summary>The key, if the whole value is all that is encrypted, and under one key for each topic.</summary>
    public KeyTemplate? PlainPayloadRule => Value?.WholeRule is not null && Rules is [{ IsSteady: true } only] ? only : null;

    /// <summary>Reads <c>recordValue</c>, <c>recordKey</c> and <c>recordHeader</c>, or the older <c>fields</c>.</summary>
    public static SealingPlan FromLists(ConfigReader config, KeyRing ring)
    {
        var plan = new SealingPlan(config, ring);
        var (value, older) = (config.Section("recordValue"), config.Find("fields") is not null);
        plan.Value = value is not null && older ? throw config.Fault("fields", "They cannot stand beside recordValue") : plan.ReadPart(older ? config : value);
        plan.Key = plan.ReadPart(config.Section("recordKey"));
        plan.ReadHeaders(config.Section("recordHeader"));
        if (plan.Rules.Count == 0)
        {
            throw config.Fault("recordValue", "It, recordKey or recordHeader is required");
        }

        plan.Finder = plan._paths.Count == 0 ? null : new FieldFinder(config, PayloadSchema.Read(config), plan._paths);
        if (plan.Finder?.Schema is { Tagged: null } unused)
        {
            throw unused.Fault("Only the tagged format needs one here. EncryptSchemaBasedPlugin encrypts what a schema marks");
        }

        return plan.Checked("keySecretId");
    }

    /// <summary>Reads the marks of the value's schema.</summary>
    public static SealingPlan FromMarks(ConfigReader config, KeyRing ring)
    {
        const string Id = "defaultKeySecretId";
        var plan = new SealingPlan(config, ring) { Finder = new FieldFinder(config, PayloadSchema.Read(config), []) };
        var (usual, prefix, tags) = (plan.Add(KeyTemplate.Read(config, ring, Id, "defaultAlgorithm")), config.Text("namespace") ?? "conduktor.", config.Texts("tags") ?? []);
        Dictionary<JsonObject, int> own = [];
        plan.Value = new PartPlan(null, plan.Finder.SelectMarked(usual, RuleOf));
        return plan.Checked(Id);

        int? RuleOf(JsonObject part)
        {
            var (id, algorithm) = (part[prefix + "keySecretId"]?.ToString(), part[prefix + "algorithm"]?.ToString());
            if (id is null && algorithm is null)
            {
                IEnumerable<JsonNode?> marks = part[prefix + "tags"] as JsonArray ?? (IEnumerable<JsonNode?>)[part[prefix + "tags"]];
                return FieldFinder.IsSensitive(part) || marks.Any(mark => tags.Contains(mark?.ToString(), StringComparer.OrdinalIgnoreCase)) ? usual : null;
            }

            var cipher = algorithm is null ? config.Choice<KeyAlgorithm>("defaultAlgorithm") : config.ChoiceOf<KeyAlgorithm>(algorithm, part.GetPath());
            return own.TryGetValue(part, out int known) ? known : own[part] = plan.Add(new KeyTemplate(config, part.GetPath(), id ?? config.Text(Id)!, cipher, ring));
        }
    }

    public int? RuleForHeader(string name) => _headers.Find(header => header.Takes(name)) is ({ }, var rule) ? rule : null;

    private static IReadOnlyList<ConfigReader>? FieldsOf(ConfigReader part, ConfigReader? payload) => (payload, part.Sections("fields")) switch
    {
        (null, { Count: > 0 } fields) => fields,
        (not null, null) => null,
        _ => throw part.Fault("fields", "Either payload or some fields are required"),
    };

    private static string NameOf(ConfigReader field) => field.Text("fieldName") ?? throw field.Missing("fieldName");

    private int Add(KeyTemplate rule)
    {
        Rules.Add(rule);
        return Rules.Count - 1;
    }

    private PartPlan? ReadPart(ConfigReader? part)
    {
        var payload = part == _config ? null : part?.Section("payload");
        return part is null ? null
            : FieldsOf(part, payload) is { } fields ? new PartPlan(null, FieldSelector.AnyOf(fields.Select(Select)))
            : new PartPlan(Add(KeyTemplate.Read(payload!, _ring)), null);

        FieldSelector Select(ConfigReader field)
        {
            _paths.Add(FieldPath.Read(field, "fieldName", NameOf(field)));
            return _paths[^1].Select(Add(KeyTemplate.Read(field, _ring)));
        }
    }

    private void ReadHeaders(ConfigReader? part)
    {
        var payload = part?.Section("payload");
        foreach (var source in part is null ? [] : FieldsOf(part, payload) ?? [payload!])
        {
            (string? name, Regex? pattern) = source == payload ? (null, part!.Pattern("header")) : (NameOf(source), (Regex?)null);
            _headers.Add((header => name?.Equals(header, StringComparison.OrdinalIgnoreCase) ?? pattern?.IsMatch(header) ?? true, Add(KeyTemplate.Read(source, _ring))));
        }
    }

    /// <summary>A key's name is stored in the clear, so it cannot be made of what is encrypted. For a field, each record is checked.</summary>
    private SealingPlan Checked(string setting)
    {
        foreach (var rule in Rules)
        {
            if ((Key is not null && rule.Places.Contains("record.key")) || (Value?.WholeRule is not null && rule.ValuePaths.Count > 0) || rule.Headers.Any(name => RuleForHeader(name) is not null))
            {
                throw _config.Fault(setting, "A key's name is stored in the clear, and cannot be made of something that is encrypted");
            }

            Finder ??= rule.ValuePaths.Count == 0 ? null : new FieldFinder(_config, PayloadSchema.Read(_config), [.. rule.ValuePaths.Values]);
        }

        return Rules.DistinctBy(rule => rule.Order).Count() <= Envelope.MostKeys ? this : throw _config.Fault(setting, $"There can be at most {Envelope.MostKeys} different ones");
    }
}
