using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Gateway;

/// <summary>What a WebSocket client says. One with an id is answered even if it succeeds.</summary>
internal sealed record StreamRequest(string? Action, string? Channel, string? Key = null, JsonElement? Data = null, JsonElement? Id = null)
{
    public const string Subscribe = "subscribe";
    public const string Unsubscribe = "unsubscribe";
    public const string Send = "send";
}

/// <summary>The answer to a request: an acknowledgement, with the records of a send, or an error, with what REST would give.</summary>
internal sealed record StreamReply(JsonElement? Id, bool? Ok = null, JsonElement? Data = null, string? Error = null, int? StatusCode = null, JsonNode? Detail = null)
{
    public static StreamReply Of(Refusal refusal, JsonElement? id) =>
        new(id, Error: refusal.Location is { } steps ? $"{string.Join('.', steps)}: {refusal.Message}" : refusal.Message, StatusCode: refusal.Status, Detail: ErrorBody.Of(refusal).Detail);

    public byte[] ToFrame() => JsonSerializer.SerializeToUtf8Bytes(this, GatewayJson.Types.StreamReply);
}
