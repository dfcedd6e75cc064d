using System.Text.Json;
using System.Text.Json.Nodes;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>The routes that create and exercise.</summary>
internal sealed class CommandRoutes(ContractLedger ledger, ContractJson json)
{
    private static readonly JsonElement NoArguments = JsonElement.Parse("{}");

    public static KeyValue KeyOf(TemplateDefinition template, JsonElement key)
    {
        var definition = template.Key ?? throw ApiError.BadRequest($"The template {template.Name} has no key.");
        object? value = DamlReader.Read(definition.Type, key, "key");
        try
        {
            return definition.ValueOf(value);
        }
        catch (Exception error)
        {
            // Its maintainers are the template's code, which here runs outside a transaction.
            throw LedgerException.Of(error);
        }
    }

    /// <summary>Gives the key that a request names its contract by, or null if it has an id.</summary>
    public static KeyValue? KeyOf(TemplateDefinition template, CommandRequest request) => (request.ContractId is null, request.Key.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null) switch
    {
        (false, true) => null,
        (true, false) => KeyOf(template, request.Key),
        _ => throw ApiError.BadRequest("The request must have a contractId or a key, and not both."),
    };

    public async Task CreateAsync(Call call)
    {
        var request = call.Read(Requests.Default.CommandRequest);
        var (transaction, _) = await SubmitAsync(call, request, Creating(request, request.Payload, "payload"));
        var created = json.Created(json.Show(transaction.Result));
        created["completionOffset"] = Offsets.Format(transaction.Offset);
        await call.ReplyAsync(created);
    }

    public async Task ExerciseAsync(Call call, bool createsFirst)
    {
        var request = call.Read(Requests.Default.CommandRequest);
        var (transaction, _) = await SubmitAsync(call, request, Exercising(request, createsFirst ? Creating(request, request.Payload, "payload") : Finding(request)));
        await call.ReplyAsync(new JsonObject
        {
            ["exerciseResult"] = transaction.Result,
            ["events"] = new JsonArray([.. transaction.Events.Select(json.Event)]),
            ["completionOffset"] = Offsets.Format(transaction.Offset),
        });
    }

    public async Task OlderCreateAsync(Call call)
    {
        var request = call.Read(Requests.Default.CommandRequest);
        var (transaction, caller) = await SubmitAsync(call, request, Creating(request, request.Argument, "argument"));
        await call.ReplyAsync(json.Older(json.Show(transaction.Result), caller));
    }

    /// <summary>That generation answered with the last contract that was created.</summary>
    public async Task OlderExerciseAsync(Call call)
    {
        var request = call.Read(Requests.Default.CommandRequest);
        var (transaction, caller) = await SubmitAsync(call, request, Exercising(request, Finding(request)));
        await call.ReplyAsync(transaction.Events.LastOrDefault(change => !change.IsArchive).Contract is { } last ? json.Older(json.Show(last.Stored), caller) : null);
    }

    private Func<Update, StoredContract> Creating(CommandRequest request, JsonElement payload, string path)
    {
        var template = json.TemplateOf(request.TemplateId);
        byte[] bytes = template.Write((IStruct)DamlReader.Read(template.Payload, payload, path)!);
        return update => update.Interpreter.Create(update, template, bytes);
    }

    private Func<Update, StoredContract> Finding(CommandRequest request)
    {
        var template = json.TemplateOf(request.TemplateId);
        var key = KeyOf(template, request);
        return update => key is null ? update.Interpreter.Find(template, ActionId.Parse(request.ContractId) ?? -1) : update.Interpreter.Find(template, key);
    }

    private Func<Update, JsonNode?> Exercising(CommandRequest request, Func<Update, StoredContract> target)
    {
        var template = json.TemplateOf(request.TemplateId);
        var choice = template.Choices.GetValueOrDefault(request.Choice ?? "")
            ?? throw ApiError.BadRequest($"{template.Name} has no choice '{ApiError.Quote(request.Choice ?? "")}'. Use one of: {string.Join(", ", template.Choices.Keys)}.");
        object?[] arguments = DamlReader.ReadRecord(choice.Parameters, request.Argument.ValueKind == JsonValueKind.Undefined ? NoArguments : request.Argument, "argument");

        // The result is written within the transaction, so one that cannot be is not committed.
        return update => update.Interpreter.Exercise(update, template, target(update), choice, arguments) is var result && choice.Result is { } type
            ? ContractJson.NodeOf(DamlWriter.ToElement(type, result))
            : new JsonObject();
    }

    private async Task<(Transaction<TResult> Transaction, Caller Caller)> SubmitAsync<TResult>(Call call, CommandRequest request, Func<Update, TResult> command)
    {
        var (caller, period, longest) = (call.Grant.ForCommand(request.Meta), request.Meta?.DeduplicationPeriod, ledger.Options.DeduplicationPeriod);
        if (period?.DurationInMillis is { } milliseconds && (milliseconds < 0 || milliseconds > longest.TotalMilliseconds))
        {
            throw ApiError.BadValue("meta.deduplicationPeriod", $"it must be from 0 to {longest}, which is {nameof(LedgerOptions.DeduplicationPeriod)}");
        }

        var deduplication = request.Meta?.CommandId is not { } id ? null
            : new Deduplication(id, period?.DurationInMillis is { } span ? TimeSpan.FromMilliseconds(span) : null, period?.Offset is { } offset ? Offsets.Parse(offset) : ContractLedger.Beginning);
        return (await ledger.Committer.RunAsync(batch => batch.Run(caller, command, deduplication), call.Aborted), caller);
    }
}
