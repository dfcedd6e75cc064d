using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Tickwire.Ledger;

/// <summary>A stream of the contracts that have some keys.</summary>
internal sealed class KeySubscription(StreamRequest request, HashSet<string> keys, ContractLedger ledger, ContractJson json) : Subscription
{
    public override long Start => request.Offset ?? request.Head;

    public override long? SnapshotOffset => request.Offset is null ? request.Head : null;

    public static Subscription Read(StreamRequest request, ContractLedger ledger, ContractJson json) => new KeySubscription(
        request, [.. request.Parts.Select(part => Requests.Read(part, Requests.Default.KeyRequest)).Select(key => CommandRoutes.KeyOf(json.TemplateOf(key.TemplateId), key.Key).Hash)], ledger, json);

    public override async IAsyncEnumerable<List<JsonObject>> SnapshotAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (string key in request.Offset is null ? keys : [])
        {
            if (await ledger.Store.ReadAsync(reader => reader.FindByKey(key, request.Head), cancellation) is { } contract && contract.HasStakeholderIn(request.Caller.Readers))
            {
                yield return [json.Event(new LedgerEvent(new Contract(contract), IsArchive: false))];
            }
        }
    }

    public override JsonObject? Show(LedgerEvent change, long offset) => change.Contract.Stored.Key is { } key && keys.Contains(key) ? json.Event(change) : null;
}
