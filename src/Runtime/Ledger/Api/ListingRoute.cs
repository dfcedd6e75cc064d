using System.Text.Json.Nodes;

namespace Tickwire.Ledger;

/// <summary>The route that gives a template's active or archived contracts a page at a time, the newest first.</summary>
internal sealed class ListingRoute(ContractLedger ledger, ContractJson json)
{
    private const int UsualLimit = 100;
    private const int MaxLimit = 256;

    /// <summary>Archives have no index by party, so this bounds the work of one request.</summary>
    private const int TransactionsPerSearch = 100_000;

    public async Task ListAsync(Call call)
    {
        var request = call.Read(Requests.Default.ListingRequest);
        var (caller, template) = (call.Grant.ForQuery(request.Readers), json.TemplateOf(request.TemplateId).Name);
        int limit = request.Limit is null or (> 0 and <= MaxLimit) ? request.Limit ?? UsualLimit : throw ApiError.BadValue("limit", $"expected a number from 1 to {MaxLimit}");
        long head = await ledger.GetOffsetAsync(call.Aborted);
        long before = Math.Min(ActionId.Of(head + 1, 0), request.Before is null ? long.MaxValue : ActionId.Parse(request.Before) ?? throw ApiError.BadValue("before", "expected the next of an earlier page"));

        // The search ends where a transaction begins, so that its cursor tells nothing of other parties' actions.
        bool isArchived = request.Archived == true;
        long from = isArchived ? ActionId.Of(Math.Max(0, ActionId.OffsetOf(before) - TransactionsPerSearch), 0) : 0;
        List<StoredContract> found = [];
        foreach (var party in caller.Readers)
        {
            var page = await ledger.Store.ReadAsync(reader => isArchived ? reader.Archived(party, template, from, before, limit + 1) : reader.Newest(party, template, before, limit + 1), call.Aborted);
            found = [.. found.UnionBy(page, PlaceOf).OrderByDescending(PlaceOf).Take(limit + 1)];
        }

        await call.ReplyAsync(new JsonObject
        {
            ["contracts"] = new JsonArray([.. found.Take(limit).Select(Show)]),
            ["next"] = found.Count > limit ? ActionId.Format(PlaceOf(found[limit - 1])) : from > 0 ? ActionId.Format(from) : null,
            ["offset"] = Offsets.Format(head),
        });
    }

    private static long PlaceOf(StoredContract contract) => contract.Archived ?? contract.Id;

    private JsonObject Show(StoredContract contract)
    {
        var shown = json.Created(json.Show(contract));
        shown["createdAt"] = LedgerTime.ToInstant(contract.Time).UtcDateTime;
        if (contract.Archived is { } action)
        {
            shown["archivedOffset"] = Offsets.Format(ActionId.OffsetOf(action));
        }

        return shown;
    }
}
