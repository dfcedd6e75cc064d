using System.Buffers;
using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tickwire.CompilerServices;

/// <summary>Lets System.Text.Json read and write a value by its generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StructJsonConverter<T, TCodec> : JsonConverter<T>
    where TCodec : IValueCodec<T>
{
    private static readonly CodecOptions Strict = new() { RefuseUnknownMembers = true };

    // The characters that no encoder of System.Text.Json escapes.
    private static readonly SearchValues<byte> Unescaped = SearchValues.Create([.. Enumerable.Range(' ', 95).Select(code => (byte)code).Except("<>&'+`\\"u8.ToArray())]);

    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);

        using var document = JsonDocument.ParseValue(ref reader);
        var input = new NamedReader(JsonMarshal.GetRawUtf8Value(document.RootElement), options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow ? Strict : null, json: true)
        {
            AllowsTrailingCommas = options.AllowTrailingCommas,
        };
        if (NamedCodec.TryRead<T, TCodec>(input, out var value))
        {
            return value;
        }

        // ASP.NET Core answers this exception, and no other, with 400.
        var error = WireFault.ToException(typeof(T));
        throw new JsonException(error.Message, error);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);

        byte[] json = NamedCodec.ToArray<T, TCodec>(value, options: null, json: true);
        if (!writer.Options.Indented && !json.AsSpan().ContainsAnyExcept(Unescaped))
        {
            writer.WriteRawValue(json, skipInputValidation: true);
            return;
        }

        using var document = JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = int.MaxValue });
        document.WriteTo(writer);
    }
}
