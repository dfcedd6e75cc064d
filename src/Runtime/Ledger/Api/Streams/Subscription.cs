using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Ledger;

/// <summary>What a stream's client has asked for.</summary>
/// <param name="Caller">Who it is.</param>
/// <param name="Parts">Its queries or its keys.</param>
/// <param name="Offset">The offset to go on from, or null for a snapshot first.</param>
/// <param name="Head">The ledger's last offset, which a snapshot is as of.</param>
internal sealed record StreamRequest(Caller Caller, JsonElement[] Parts, long? Offset, long Head);

/// <summary>Chooses a stream's events.</summary>
internal abstract class Subscription
{
    /// <summary>The offset that events start after.</summary>
    public abstract long Start { get; }

    /// <summary>The offset that a snapshot is as of, or null. Until the stream has reached it, it is not live.</summary>
    public abstract long? SnapshotOffset { get; }

    public virtual IReadOnlyList<string> UnknownTemplates => [];

    public abstract IAsyncEnumerable<List<JsonObject>> SnapshotAsync(CancellationToken cancellation);

    /// <returns>Null for an event that is not wanted.</returns>
    public abstract JsonObject? Show(LedgerEvent change, long offset);
}
