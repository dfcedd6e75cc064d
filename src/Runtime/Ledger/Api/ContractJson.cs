using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>A contract in Daml's JSON, which a query is tested on.</summary>
internal sealed record ShownContract(StoredContract Contract, JsonElement Payload, JsonElement? Key);

/// <summary>The API's names for templates, and its forms of a contract.</summary>
internal sealed class ContractJson(ContractLedger ledger, IEnumerable<TemplateDefinition> served)
{
    private readonly Dictionary<string, TemplateDefinition> _served = served.Distinct().Select(ledger.Templates.Note).ToDictionary(template => template.Name);

    public string PackageId { get; } = ledger.Options.PackageId ?? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ledger.Options.Id)));

    public IEnumerable<TemplateDefinition> Served => _served.Values;

    /// <summary>Gives a template's id as text. The older form is an object.</summary>
    public static string TextOf(JsonElement id) => id switch
    {
        { ValueKind: JsonValueKind.String } => id.GetString()!,
        { ValueKind: JsonValueKind.Object } when id.TryGetProperty("moduleName", out var module) && id.TryGetProperty("entityName", out var entity) => $"{module}:{entity}",
        _ => throw ApiError.BadValue("templateId", "expected text such as Main:Execution"),
    };

    /// <summary>A ledger has one version of each template, so the package that an id names is passed over.</summary>
    public TemplateDefinition? Find(string id) => _served.GetValueOrDefault(id.Count(':') == 2 ? id[(id.IndexOf(':') + 1)..] : id);

    public TemplateDefinition TemplateOf(JsonElement id) => Find(TextOf(id)) ?? throw NoneKnown([TextOf(id)]);

    public ApiError NoneKnown(IReadOnlyList<string> ids) => new(400, $"No such template is served. Use one of: {string.Join(", ", _served.Keys)}.") { UnknownTemplates = ids };

    public ShownContract Show(StoredContract contract)
    {
        var template = ledger.Templates[contract.Template];
        var payload = template.Read(contract);
        return new(contract, DamlWriter.ToElement(template.Payload, payload), template.Key is { } key && contract.Key is not null ? DamlWriter.ToElement(key.Type, key.Of(payload)) : null);
    }

    public JsonObject Created(ShownContract shown)
    {
        var json = Archived(shown.Contract);
        (json["signatories"], json["observers"], json["agreementText"], json["payload"]) = (Names(shown.Contract.Signatories), Names(shown.Contract.Observers), "", NodeOf(shown.Payload));
        if (shown.Key is { } key)
        {
            json["key"] = NodeOf(key);
        }

        return json;
    }

    public JsonObject Archived(StoredContract contract) => new() { ["templateId"] = $"{PackageId}:{contract.Template}", ["contractId"] = ActionId.Format(contract.Id) };

    public JsonObject Event(LedgerEvent change) => change.IsArchive ? new() { ["archived"] = Archived(change.Contract.Stored) } : new() { ["created"] = Created(Show(change.Contract.Stored)) };

    /// <summary>The form of the API's first routes.</summary>
    public JsonObject Older(ShownContract shown, Caller caller)
    {
        string[] name = shown.Contract.Template.Split(':');
        return new()
        {
            ["contractId"] = ActionId.Format(shown.Contract.Id),
            ["templateId"] = new JsonObject { ["packageId"] = PackageId, ["moduleName"] = name[0], ["entityName"] = name[1] },
            ["argument"] = NodeOf(shown.Payload),
            ["witnessParties"] = Names(caller.Readers.Where(shown.Contract.HasStakeholder)),
            ["agreementText"] = "",
        };
    }

    public static JsonNode? NodeOf(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => JsonObject.Create(json),
        JsonValueKind.Array => JsonArray.Create(json),
        _ => JsonValue.Create(json),
    };

    private static JsonArray Names(IEnumerable<Party> parties) => [.. parties.Select(party => (JsonNode)party.Name)];
}
