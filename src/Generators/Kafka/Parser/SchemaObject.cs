using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Kafka;

/// <summary>
/// Reads the keys of one object in a schema, as loosely as Apache's generator does: <c>"1"</c> is 1, <c>"true"</c> is true,
/// one value stands for an array of it, and <c>null</c> is the same as no key. A wrong value is reported and read as absent.
/// </summary>
internal sealed class SchemaObject
{
    private readonly SchemaContext _context;
    private readonly JsonNode _node;
    private readonly string _description;
    private readonly Dictionary<string, JsonNode> _members = [];
    private readonly bool _hasUnknownKey;

    public SchemaObject(SchemaContext context, JsonNode node, string description, string[] keys)
    {
        (_context, _node, _description) = (context, node, description);
        foreach (var member in node.Children)
        {
            var key = member.Key!;
            if (!keys.Contains(key.Text))
            {
                _hasUnknownKey = true;
                context.Report(Rules.UnknownKey, key.Span, key.Text, description, Spelling.Suggest(key.Text, keys));
            }
            else if (_members.TryGetValue(key.Text, out var first) && !(first.Kind == member.Kind && member.Kind < JsonKind.Array && first.Text == member.Text))
            {
                context.Report(Rules.DuplicateName, key.Span, "key", $"'{key.Text}' is given twice, with different values");
            }
            else
            {
                _members[key.Text] = member;
            }
        }
    }

    public bool Has(string key) => Find(key) is { } node && !(node.Kind == JsonKind.Scalar && node.Text.Trim().Length == 0);

    /// <summary>The span of a key's value, or of the object if it lacks the key.</summary>
    public TextSpan SpanOf(string key) => _members.TryGetValue(key, out var member) ? member.Span : _node.Span;

    public void Report(DiagnosticDescriptor rule, string key, params string[] arguments) => _context.Report(rule, SpanOf(key), arguments);

    public void ReportValue(string key, string cause) => Report(Rules.BadValue, key, key, cause);

    public void Require(string key)
    {
        // A misspelt key is probably the missing one, and has been reported.
        if (!Has(key) && !_hasUnknownKey)
        {
            Report(Rules.MissingKey, key, key, _description);
        }
    }

    public string? Text(string key)
    {
        var node = Find(key);
        return node is null || node.Kind == JsonKind.Scalar ? node?.Text : Wrong<string>(key, "expected a string, not an array or an object");
    }

    public bool Flag(string key) => Text(key)?.Trim().ToLowerInvariant() switch
    {
        null or "" or "false" or "0" => false,
        "true" or "1" => true,
        _ => Wrong<bool>(key, "expected true or false"),
    };

    public int? Number(string key, int highest) =>
        !Has(key) || Text(key) is not { } text ? null
        : int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value <= highest ? value
        : Wrong<int?>(key, $"expected a whole number from 0 to {highest}");

    public VersionRange? Range(string key) =>
        !Has(key) || Text(key) is not { } text ? null
        : VersionRange.Parse(text) ?? Wrong<VersionRange?>(key, $"'{text}' is not a range of versions such as \"2\", \"0-3\", \"4+\" or \"none\"");

    public string? Choice(string key, IReadOnlyCollection<string> choices) =>
        Text(key) is not { } text ? null : choices.Contains(text) ? text : Wrong<string>(key, $"'{text}' is unknown; {Spelling.Suggest(text, choices)}");

    public IReadOnlyList<JsonNode> Items(string key) => Find(key) switch
    {
        null => [],
        { Kind: JsonKind.Array } array => array.Children,
        var single => [single],
    };

    public List<SchemaObject> Objects(string key, string description, string[] keys)
    {
        foreach (var item in Items(key).Where(item => item.Kind != JsonKind.Object))
        {
            _context.Report(Rules.BadValue, item.Span, key, $"expected an object that describes {description}");
        }

        return [.. Items(key).Where(item => item.Kind == JsonKind.Object).Select(item => new SchemaObject(_context, item, description, keys))];
    }

    private JsonNode? Find(string key) => _members.TryGetValue(key, out var member) && member.Kind != JsonKind.Null ? member : null;

    private T? Wrong<T>(string key, string cause)
    {
        ReportValue(key, cause);
        return default;
    }
}
