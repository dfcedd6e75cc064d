using System.Globalization;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>Which records of a state to give, and in what order. Fields are named as in JSON, in any letter case, and paths may be dotted.</summary>
public sealed class StateQuery
{
    private readonly QueryBody _body;

    /// <summary>Makes the query for all records, by key.</summary>
    public StateQuery()
        : this(new QueryBody())
    {
    }

    private StateQuery(QueryBody body) => _body = body;

    /// <summary>Keeps the records whose field compares so with a value.</summary>
    /// <param name="field">The field.</param>
    /// <param name="comparison">One of <c>==</c>, <c>!=</c>, <c>&lt;</c>, <c>&lt;=</c>, <c>&gt;</c> and <c>&gt;=</c>.</param>
    /// <param name="value">A number, a text, a boolean, an enum, a GUID, a time or a duration.</param>
    public StateQuery Where(string field, string comparison, object value)
    {
        ArgumentNullException.ThrowIfNull(value);
        string text = value switch
        {
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            FixTimestamp time => $"{time.Date:O}T{time.Time}Z",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
        bool isBare = value is bool or decimal or Int128 or UInt128 || (value.GetType().IsPrimitive && value is not char && char.IsAsciiDigit(text[^1]));
        return With(field, new QueryOperand(JsonElement.Parse(isBare ? text.ToLowerInvariant() : $"\"{JsonEncodedText.Encode(text)}\""), Where: comparison));
    }

    /// <summary>Keeps the records whose field compares so with another of their fields.</summary>
    public StateQuery WhereField(string field, string comparison, string otherField) => With(field, new QueryOperand(Attr: otherField, Where: comparison));

    /// <summary>Sorts by a field, after any that it sorts by already.</summary>
    public StateQuery OrderBy(string field, bool descending = false) => new(_body with { Sort = [.. _body.Sort ?? [], new QuerySort(field, descending ? "desc" : null)] });

    /// <summary>Gives at most the first few.</summary>
    public StateQuery Take(int count) => new(_body with { Limit = count });

    /// <summary>Gives the JSON of the parameter <c>query</c>.</summary>
    public override string ToString() => JsonSerializer.Serialize(_body, GatewayJson.Types.QueryBody);

    private StateQuery With(string field, QueryOperand operand) => new(_body with { Filters = [.. _body.Filters ?? [], new QueryFilter(field, operand)] });
}
