using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Ledger;

/// <summary>One request whose token has been verified.</summary>
/// <param name="Context">The request.</param>
/// <param name="Grant">What its token allows.</param>
/// <param name="Body">Its JSON, which is undefined for a GET.</param>
internal sealed record Call(HttpContext Context, Grant Grant, JsonElement Body)
{
    public static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public CancellationToken Aborted => Context.RequestAborted;

    public bool HasBody => Body.ValueKind != JsonValueKind.Undefined;

    public static JsonObject? Warning(string kind, IReadOnlyList<string> names) => names.Count == 0 ? null : new() { [kind] = new JsonArray([.. names.Select(name => (JsonNode)ApiError.Quote(name))]) };

    public static JsonObject BodyOf(ApiError error) => With(new JsonObject { ["status"] = error.Status, ["errors"] = new JsonArray(error.Message) }, Warning("unknownTemplateIds", error.UnknownTemplates));

    public static async Task WriteAsync(HttpContext context, JsonObject body)
    {
        (context.Response.StatusCode, context.Response.ContentType) = ((int)body["status"]!, "application/json");
        await using var writer = new Utf8JsonWriter(context.Response.Body, Readable);
        body.WriteTo(writer);
        await writer.FlushAsync(context.RequestAborted);
    }

    public T Read<T>(JsonTypeInfo<T> type) => Requests.Read(Body, type);

    public Task ReplyAsync(JsonNode? result, JsonObject? warnings = null) => WriteAsync(Context, With(new JsonObject { ["status"] = 200, ["result"] = result }, warnings));

    /// <summary>Answers with a list as its pages are read, so that none is held whole. A failure before the first has been sent is still an error body.</summary>
    public async Task ReplyAsync(IAsyncEnumerable<IEnumerable<JsonNode>> pages, JsonObject? warnings)
    {
        Context.Response.ContentType = "application/json";
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        await using var writer = new Utf8JsonWriter(buffer, Readable);
        writer.WriteStartObject();
        writer.WriteNumber("status", 200);
        if (warnings is not null)
        {
            writer.WritePropertyName("warnings");
            warnings.WriteTo(writer);
        }

        writer.WriteStartArray("result");
        await foreach (var page in pages)
        {
            Array.ForEach([.. page], item => item.WriteTo(writer));
            await SendAsync(leastBytes: 64 << 10);
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
        await SendAsync(leastBytes: 0);

        async Task SendAsync(int leastBytes)
        {
            await writer.FlushAsync(Aborted);
            if (buffer.WrittenCount >= leastBytes)
            {
                await Context.Response.Body.WriteAsync(buffer.WrittenMemory, Aborted);
                buffer.ResetWrittenCount();
            }
        }
    }

    private static JsonObject With(JsonObject body, JsonObject? warnings)
    {
        if (warnings is not null)
        {
            body["warnings"] = warnings;
        }

        return body;
    }
}
