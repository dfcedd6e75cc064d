using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>The JSON of the parameter <c>query</c>.</summary>
internal sealed record QueryBody(QueryFilter?[]? Filters = null, QuerySort?[]? Sort = null, long? Limit = null);

internal sealed record QueryFilter(string? Attr, QueryOperand? By);

/// <summary>What a field is compared with. Of several, a value wins over a time, and that over another field.</summary>
internal sealed record QueryOperand(JsonElement? Value = null, string? When = null, string? Attr = null, string? Where = null);

internal sealed record QuerySort(string? Attr, string? Order = null);
