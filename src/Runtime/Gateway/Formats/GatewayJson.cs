using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tickwire.Gateway;

/// <summary>The JSON of the protocol around the records.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    ReadCommentHandling = JsonCommentHandling.Skip,
    MaxDepth = JsonFormat.MaxDepth)]
[JsonSerializable(typeof(QueryBody))]
[JsonSerializable(typeof(StreamRequest))]
[JsonSerializable(typeof(StreamReply))]
[JsonSerializable(typeof(ErrorBody))]
[JsonSerializable(typeof(ControlReply[]))]
[JsonSerializable(typeof(string[]))]
[JsonSerializable(typeof(Dictionary<string, ChannelUsers>))]
internal sealed partial class GatewayJson : JsonSerializerContext
{
    /// <summary>The types, with quotes and other scripts left readable. None of this JSON goes into a page.</summary>
    public static GatewayJson Types => field ??= new(new JsonSerializerOptions(Default.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    /// <summary>Reads JSON whose syntax has been checked.</summary>
    /// <exception cref="Refusal">It has the wrong shape.</exception>
    public static T Read<T>(ReadOnlySpan<byte> json, JsonTypeInfo<T> type, string what)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type) ?? throw new JsonException(null, "$", 0, 0);
        }
        catch (JsonException error)
        {
            throw Refusal.BadRequest(error.Path is "$" ? $"The {what} must be an object" : $"The {what} has an unknown member, or a value of the wrong type, at {Refusal.Quote(error.Path ?? "$")}");
        }
    }
}

/// <summary>The body of an error. Its detail is text, or for a 422 a list of faults.</summary>
internal sealed record ErrorBody(JsonNode Detail, int? StatusCode)
{
    public static ErrorBody Of(Refusal refusal) => new(
        refusal.Location is not { } location ? refusal.Message : new JsonArray(new JsonObject
        {
            ["loc"] = new JsonArray([.. location.Select(JsonNode (step) => step is int index ? index : (string)step)]),
            ["msg"] = refusal.Message,
            ["type"] = "value_error",
        }),
        refusal.Status == 403 ? refusal.Status : null);
}
