using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Ledger;

/// <summary>The routes that read active contracts.</summary>
internal sealed class QueryRoutes(ContractLedger ledger, ContractJson json)
{
    private const string OlderTemplates = "%templates";

    public async Task QueryAsync(Call call)
    {
        var request = call.HasBody ? call.Read(Requests.Default.QueryRequest) : null;
        var (caller, filter) = (call.Grant.ForQuery(request?.Readers), request is null ? ContractFilter.All(json) : ContractFilter.Read(json, request.TemplateIds, request.Query));
        var pages = PagesAsync(caller, filter, await ledger.GetOffsetAsync(call.Aborted), call.Aborted);
        await call.ReplyAsync(pages.Select(page => page.Select(JsonNode (shown) => json.Created(shown))), Call.Warning("unknownTemplateIds", filter.UnknownTemplates));
    }

    /// <summary>That generation had the query beside the templates, and answered in blocks, of which the last has only the offset.</summary>
    public async Task OlderSearchAsync(Call call)
    {
        var (caller, filter, offset) = (call.Grant.ForQuery(), call.HasBody ? OlderFilter(call.Body) : ContractFilter.All(json), await ledger.GetOffsetAsync(call.Aborted));
        var blocks = PagesAsync(caller, filter, offset, call.Aborted).Where(page => page.Count > 0).Select(page => Block("", page)).Append(Block(Offsets.Format(offset) ?? "", []));
        await call.ReplyAsync(blocks, Call.Warning("unknownTemplateIds", filter.UnknownTemplates));

        IEnumerable<JsonNode> Block(string at, List<ShownContract> contracts) =>
            [new JsonObject { ["offset"] = at, ["workflowId"] = "", ["activeContracts"] = new JsonArray([.. contracts.Select(shown => json.Older(shown, caller))]) }];
    }

    public async Task FetchAsync(Call call)
    {
        var request = call.Read(Requests.Default.CommandRequest);
        var (caller, template) = (call.Grant.ForQuery(request.Readers), json.TemplateOf(request.TemplateId));
        var key = CommandRoutes.KeyOf(template, request);
        var found = await ledger.FetchAsync(caller, template.Name, reader => key is null ? reader.Find(ActionId.Parse(request.ContractId) ?? -1) : reader.FindByKey(key.Hash), call.Aborted);
        await call.ReplyAsync(found is null ? null : json.Created(json.Show(found.Stored)));
    }

    private ContractFilter OlderFilter(JsonElement body)
    {
        if (body.ValueKind != JsonValueKind.Object || !body.TryGetProperty(OlderTemplates, out var templates) || templates.ValueKind != JsonValueKind.Array || templates.GetArrayLength() == 0)
        {
            throw ApiError.BadRequest($"The request must have a list of {OlderTemplates}.");
        }

        var query = JsonObject.Create(body)!;
        query.Remove(OlderTemplates);
        return ContractFilter.Read(json, [.. templates.EnumerateArray()], Requests.Parse(System.Text.Encoding.UTF8.GetBytes(query.ToJsonString(Requests.Default.Options))));
    }

    private IAsyncEnumerable<List<ShownContract>> PagesAsync(Caller caller, ContractFilter filter, long offset, CancellationToken cancellation) => filter.Tests.Keys.ToAsyncEnumerable()
        .SelectMany(template => ledger.Projections.ActiveAsync(caller.Readers, template, offset, cancellation))
        .Select(page => page.ConvertAll(json.Show).FindAll(filter.Matches));
}
