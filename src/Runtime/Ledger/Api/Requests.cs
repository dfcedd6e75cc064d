using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tickwire.Ledger;

/// <summary>A create, an exercise or a fetch, in either generation of the API.</summary>
internal sealed record CommandRequest(JsonElement TemplateId, JsonElement Payload, JsonElement Argument, JsonElement Key, string? ContractId, string? Choice, CommandMeta? Meta, string[]? Readers);

internal sealed record CommandMeta(string? CommandId, string[]? ActAs, string[]? ReadAs, DeduplicationRequest? DeduplicationPeriod);

internal sealed record DeduplicationRequest(long? DurationInMillis, string? Offset);

internal sealed record QueryRequest(JsonElement[]? TemplateIds, JsonElement Query, string[]? Readers, string? Offset);

internal sealed record ListingRequest(JsonElement TemplateId, bool? Archived, int? Limit, string? Before, string[]? Readers);

internal sealed record KeyRequest(JsonElement TemplateId, JsonElement Key);

internal sealed record AllocateRequest(string? IdentifierHint, string? DisplayName);

/// <summary>A token's claims, at its top or under Daml's own.</summary>
internal sealed record TokenClaims(
    [property: JsonPropertyName("https://daml.com/ledger-api")] TokenClaims? Nested, string? LedgerId, string? ApplicationId, string? Party, string[]? ActAs, string[]? ReadAs, bool? Admin);

/// <summary>Reads the JSON around the values. Members that it does not know, such as a workflow's id, are passed over.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, ReadCommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth)]
[JsonSerializable(typeof(CommandRequest))]
[JsonSerializable(typeof(QueryRequest))]
[JsonSerializable(typeof(ListingRequest))]
[JsonSerializable(typeof(KeyRequest))]
[JsonSerializable(typeof(AllocateRequest))]
[JsonSerializable(typeof(TokenClaims))]
[JsonSerializable(typeof(string[]))]
internal sealed partial class Requests : JsonSerializerContext
{
    private const int MaxDepth = 200;

    /// <exception cref="ApiError">It is not JSON, or holds text that is not Unicode.</exception>
    public static JsonElement Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            var json = SavedText.ToUtf8(body).Span;
            for (var reader = new Utf8JsonReader(json, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth }); reader.Read();)
            {
                _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
            }

            return System.Text.Json.JsonElement.Parse(json, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth, AllowDuplicateProperties = false });
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or InvalidDataException)
        {
            throw ApiError.BadRequest($"The request is not valid JSON{(error is JsonException { LineNumber: { } line } json ? $", at line {line + 1}, byte {json.BytePositionInLine + 1}" : "")}: {ApiError.Quote(error.Message.Split(". ")[0])}");
        }
    }

    /// <exception cref="ApiError">It has another shape.</exception>
    public static T Read<T>(JsonElement json, JsonTypeInfo<T> type)
    {
        try
        {
            return json.Deserialize(type) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw ApiError.BadRequest($"The request has a value of the wrong type at {ApiError.Quote(error.Path ?? "$")}.");
        }
    }
}
