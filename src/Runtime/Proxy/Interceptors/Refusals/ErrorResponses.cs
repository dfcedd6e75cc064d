using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>Makes the response that refuses a request as a whole.</summary>
internal static class ErrorResponses
{
    /// <returns>The response, or null if this version has no error at its top level.</returns>
    /// <remarks>Messages share no type for their error, but their JSON has one name for it, and only in the versions that carry it.</remarks>
    public static IKafkaMessage? For(KafkaCall call, Refusal refusal)
    {
        var response = call.Api.Response!.Create();
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            response.WriteJson(writer, call.Version);
        }

        var fields = JsonNode.Parse(json.WrittenSpan)!.AsObject();
        if (!fields.ContainsKey("errorCode"))
        {
            return null;
        }

        fields["errorCode"] = refusal.Code;
        if (fields.ContainsKey("errorMessage"))
        {
            fields["errorMessage"] = refusal.Message;
        }

        response.ReadJson(JsonElement.Parse(fields.ToJsonString()), call.Version);
        return response;
    }
}
