using System.Text.Json;

namespace Tickwire.Proxy;

/// <summary>Reads JSON as people save it.</summary>
internal static class SavedJson
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false };

    /// <exception cref="ProxyConfigurationException">It is not JSON.</exception>
    public static JsonElement Parse(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            var json = JsonElement.Parse(SavedText.ToUtf8(bytes).Span, Lenient);
            CheckText(json);
            return json;
        }
        catch (JsonException error)
        {
            throw new ProxyConfigurationException(
                error.LineNumber is null ? $"It is not valid JSON. {error.Message}" : $"It is not valid JSON, at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}.", error);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException)
        {
            throw new ProxyConfigurationException("It holds text that is not valid UTF-8 or UTF-16.", error);
        }
    }

    // The parser leaves text undecoded.
    private static void CheckText(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.String)
        {
            _ = json.GetString();
        }

        var children = json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray(),
            JsonValueKind.Object => json.EnumerateObject().Where(field => field.Name is not null).Select(field => field.Value),
            _ => [],
        };
        foreach (var child in children)
        {
            CheckText(child);
        }
    }
}
