using System.Text.Json.Nodes;

namespace Tickwire.Ledger;

/// <summary>A stream of the contracts that meet some queries. Each query has an offset of its own, or starts with a snapshot.</summary>
internal sealed class QuerySubscription(StreamRequest request, (ContractFilter Filter, long? Offset)[] queries, ContractLedger ledger, ContractJson json) : Subscription
{
    public override long Start { get; } = queries.Min(query => query.Offset ?? request.Head);

    public override long? SnapshotOffset { get; } = queries.Any(query => query.Offset is null) ? request.Head : null;

    public override IReadOnlyList<string> UnknownTemplates => [.. queries.SelectMany(query => query.Filter.UnknownTemplates).Distinct()];

    public static Subscription Read(StreamRequest request, ContractLedger ledger, ContractJson json) => new QuerySubscription(
        request,
        [.. request.Parts.Select(part => Requests.Read(part, Requests.Default.QueryRequest))
            .Select(query => (ContractFilter.Read(json, query.TemplateIds, query.Query), query.Offset is null ? request.Offset : Offsets.Parse(query.Offset, request.Head)))],
        ledger,
        json);

    public override IAsyncEnumerable<List<JsonObject>> SnapshotAsync(CancellationToken cancellation) =>
        queries.Where(query => query.Offset is null).SelectMany(query => query.Filter.Tests.Keys).Distinct().ToAsyncEnumerable()
            .SelectMany(template => ledger.Projections.ActiveAsync(request.Caller.Readers, template, request.Head, cancellation))
            .Select(page => page.Select(contract => Created(contract, from => from is null)).OfType<JsonObject>().ToList());

    public override JsonObject? Show(LedgerEvent change, long offset) =>
        !queries.Any(query => offset > (query.Offset ?? request.Head) && query.Filter.Tests.ContainsKey(change.Contract.Template)) ? null
        : change.IsArchive ? json.Event(change)
        : Created(change.Contract.Stored, from => offset > (from ?? request.Head));

    private JsonObject? Created(StoredContract contract, Func<long?, bool> isDue)
    {
        var shown = json.Show(contract);
        JsonArray matched = [.. queries.Index().Where(query => isDue(query.Item.Offset) && query.Item.Filter.Matches(shown)).Select(query => (JsonNode)query.Index)];
        return matched.Count == 0 ? null : new JsonObject { ["created"] = json.Created(shown), ["matchedQueries"] = matched };
    }
}
