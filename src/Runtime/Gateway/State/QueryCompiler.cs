using System.Text;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>A SELECT of records' JSON.</summary>
internal sealed record SqlQuery(string Text, IReadOnlyList<object> Parameters);

/// <summary>Turns a query into SQL. Names are checked against the model, and every value is a parameter.</summary>
internal sealed class QueryCompiler(StateStore state)
{
    private const int MaxTerms = 64;

    private readonly List<object> _parameters = [];

    /// <exception cref="Refusal">The type has no such plain field.</exception>
    public static FieldPath Resolve(RecordType type, string? path) =>
        FieldPath.TryResolve(type, path ?? throw Refusal.BadRequest("A filter and a sort each need an attr"), out var found, out string? problem) ? found : throw Refusal.BadRequest(problem);

    /// <param name="json">The query, or nothing.</param>
    /// <param name="lane">The one key of a basket to look in, or null.</param>
    /// <exception cref="Refusal">The query is wrong.</exception>
    public SqlQuery Compile(string? json, Lane? lane)
    {
        var query = string.IsNullOrWhiteSpace(json) ? new QueryBody() : Parse(json);
        if (query.Filters?.Length > MaxTerms || query.Sort?.Length > MaxTerms || query.Limit < 0)
        {
            throw Refusal.BadRequest(query.Limit < 0 ? "The limit must not be negative" : $"A query may have {MaxTerms} filters and {MaxTerms} fields to sort by");
        }

        string[] conditions = [.. lane?.Key is null ? [] : new[] { $"starts_with(key, {Parameter(StateStore.PrefixOf(lane))})" }, .. (query.Filters ?? []).Select(Condition)];
        string[] order = [.. (query.Sort ?? []).Select(Order), "key"];
        string limit = query.Limit is { } most ? $" LIMIT {Parameter(Math.Min(most, int.MaxValue))}" : "";
        return new SqlQuery($"SELECT json FROM {state.Table.Name} WHERE {string.Join(" AND ", conditions.DefaultIfEmpty("true"))} ORDER BY {string.Join(", ", order)}{limit}", _parameters);
    }

    private static QueryBody Parse(string json)
    {
        try
        {
            return GatewayJson.Read(BodyFormat.Json.Open(Encoding.UTF8.GetBytes(json)).Span, GatewayJson.Types.QueryBody, "query");
        }
        catch (InvalidDataException error)
        {
            throw Refusal.Invalid(["query", "query"], error.Message);
        }
    }

    private static ValueKind Family(FieldPath path) => path.Kind == ValueKind.Boolean ? ValueKind.Number : path.Kind;

    private static string TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
        }
        catch (InvalidOperationException)
        {
            throw Refusal.BadRequest("A value has half of a surrogate pair");
        }
    }

    private string Condition(QueryFilter? filter)
    {
        var path = Resolve(state.Channel.Type, filter?.Attr);
        string comparison = filter!.By?.Where switch
        {
            null or "==" => "=",
            "!=" => "<>",
            "<" => "<",
            "<=" => "<=",
            ">" => ">",
            ">=" => ">=",
            var other => throw Refusal.BadRequest($"'{Refusal.Quote(other)}' is no comparison. Use one of == != < <= > >="),
        };
        string left = state.Table.SqlOf(path, Parameter), right = filter.By switch
        {
            { Value: { ValueKind: JsonValueKind.Object or JsonValueKind.Array } } => throw Refusal.BadRequest($"The value for '{path.Text}' must be a number, a string or a boolean"),
            { Value: { ValueKind: not JsonValueKind.Null } value } => Value(path, TextOf(value), value.ValueKind == JsonValueKind.String),
            { When: { } time } => path.Kind == ValueKind.Instant ? Value(path, time, isString: true) : throw Refusal.BadRequest($"The field '{path.Text}' is no time, so it cannot be compared with 'when'"),
            { Attr: { } other } => OtherField(path, Resolve(state.Channel.Type, other)),
            _ => throw Refusal.BadRequest($"The filter on '{path.Text}' needs 'by', with a value, a when or an attr"),
        };

        // In an untyped field, a number is neither less nor more than a text.
        return $"{left} {comparison} {right}" + (path.Kind == ValueKind.Untyped && comparison != "<>" ? $" AND left({left}, 1) = left({right}, 1)" : "");
    }

    private string Value(FieldPath path, string text, bool isString)
    {
        string? spelt = path.Type == typeof(Guid) ? (Guid.TryParse(text, out var id) ? id.ToString() : null)
            : path.Type is { IsEnum: true } type ? (Enum.TryParse(type, text, out object? member) || Enum.TryParse(type, text, ignoreCase: true, out member) ? member.ToString() : null)
            : text;
        return Parameter((spelt is null ? null : SortableText.Of(path.Kind, spelt, isString)) ?? throw Refusal.BadRequest($"'{Refusal.Quote(text)}' is no value of the field '{path.Text}', a {path.Type?.Name ?? $"{path.Kind}"}"));
    }

    private string OtherField(FieldPath path, FieldPath other) => Family(path) == Family(other) || path.Kind == ValueKind.Untyped || other.Kind == ValueKind.Untyped
        ? state.Table.SqlOf(other, Parameter)
        : throw Refusal.BadRequest($"The fields '{path.Text}' and '{other.Text}' cannot be compared, as their kinds are {path.Kind} and {other.Kind}");

    private string Order(QuerySort? sort) => state.Table.SqlOf(Resolve(state.Channel.Type, sort?.Attr), Parameter) + sort!.Order switch
    {
        null or "asc" => " NULLS FIRST",
        "desc" => " DESC NULLS LAST",
        var other => throw Refusal.BadRequest($"'{Refusal.Quote(other)}' is no order. Use asc or desc"),
    };

    private string Parameter(object value)
    {
        _parameters.Add(value);
        return $"${_parameters.Count}";
    }
}
