using System.Text.Json;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Some templates, each with the test that its payloads must pass.</summary>
/// <param name="Tests">The tests, by the templates' names.</param>
/// <param name="UnknownTemplates">The ids that name no template, which get a warning.</param>
internal sealed record ContractFilter(Dictionary<string, Func<JsonElement, bool>> Tests, IReadOnlyList<string> UnknownTemplates)
{
    public static ContractFilter All(ContractJson json) => Of(json.Served, query: default, []);

    /// <exception cref="ApiError">No template is known, or the query does not fit one of them.</exception>
    public static ContractFilter Read(ContractJson json, JsonElement[]? templateIds, JsonElement query)
    {
        var ids = templateIds is [_, ..] ? templateIds.Select(ContractJson.TextOf).Distinct().ToLookup(json.Find) : throw ApiError.BadRequest("The request must have a list of templateIds.");
        var filter = Of(ids.Select(same => same.Key).OfType<TemplateDefinition>(), query, [.. ids[null]]);
        return filter.Tests.Count > 0 ? filter : throw json.NoneKnown(filter.UnknownTemplates);
    }

    public bool Matches(ShownContract shown) => Tests.TryGetValue(shown.Contract.Template, out var test) && test(shown.Payload);

    private static ContractFilter Of(IEnumerable<TemplateDefinition> templates, JsonElement query, string[] unknown) => new(
        templates.ToDictionary(template => template.Name, template => query.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null ? _ => true : PayloadQuery.Compile(template.Payload.Codec!.Shape, query, "query")),
        unknown);
}
