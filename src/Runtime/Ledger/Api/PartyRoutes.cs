using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Ledger;

/// <summary>The routes on parties. One is known once it has been allocated, or is a stakeholder of a contract.</summary>
internal sealed class PartyRoutes(ContractLedger ledger)
{
    private const int LongestDisplayName = 255;
    private const int MostPartiesAsked = 1000;

    public async Task ListAsync(Call call)
    {
        string[]? wanted = call.HasBody ? [.. call.Read(Requests.Default.StringArray).Select(name => name ?? "").Distinct()] : null;
        if (wanted?.Length > MostPartiesAsked)
        {
            throw ApiError.BadRequest($"A request may ask for {MostPartiesAsked} parties.");
        }

        var known = await ledger.Store.ReadAsync(reader => wanted is null ? reader.Parties() : [.. wanted.Select(name => Party.TryParse(name, out var party) ? reader.FindParty(party) : null).OfType<KnownParty>()], call.Aborted);
        await call.ReplyAsync(
            new JsonArray([.. known.OrderBy(party => party.Party.Name, StringComparer.Ordinal).Select(ToJson)]),
            Call.Warning("unknownParties", [.. (wanted ?? []).Except(known.Select(party => party.Party.Name))]));
    }

    public async Task AllocateAsync(Call call)
    {
        var request = call.Grant.IsAdmin ? call.Read(Requests.Default.AllocateRequest) : throw ApiError.Forbidden("Allocating a party needs a token with the claim admin.");
        var party = new KnownParty(
            Party.TryParse(request.IdentifierHint ?? $"party-{Guid.NewGuid()}", out var named) ? named : throw ApiError.BadValue("identifierHint", "expected 1 to 255 ASCII letters, digits, spaces, colons, dashes and underscores"),
            request.DisplayName is { } name && (name.Length > LongestDisplayName || name.Any(char.IsControl)) ? throw ApiError.BadValue("displayName", $"expected one line of at most {LongestDisplayName} characters") : request.DisplayName);
        await call.ReplyAsync(await ledger.Committer.RunAsync(batch => batch.Store.TryAddParty(party), call.Aborted) ? ToJson(party) : throw new ApiError(StatusCodes.Status409Conflict, $"The party '{party.Party}' exists already."));
    }

    private static JsonObject ToJson(KnownParty party)
    {
        var json = new JsonObject { ["identifier"] = party.Party.Name, ["isLocal"] = true };
        if (party.DisplayName is not null)
        {
            json["displayName"] = party.DisplayName;
        }

        return json;
    }
}
