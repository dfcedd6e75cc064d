using System.Buffers.Text;
using System.ComponentModel;
using System.Globalization;
using System.Text.Json;

namespace Tickwire.CompilerServices;

/// <summary>Writes the values whose JSON, in Apache Kafka's converters, is not what <see cref="Utf8JsonWriter"/> gives.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KafkaJson
{
    /// <summary>Writes a string or null.</summary>
    public static void WriteString(Utf8JsonWriter writer, string? value, string field)
    {
        if (Utf8Text.CountBytes(value) < 0)
        {
            throw WriteErrors.BrokenText(field);
        }

        writer.WriteStringValue(value);
    }

    /// <summary>Writes a UUID as URL-safe base64.</summary>
    public static void WriteUuid(Utf8JsonWriter writer, Guid value)
    {
        Span<byte> bytes = stackalloc byte[16];
        Span<byte> text = stackalloc byte[22];
        value.TryWriteBytes(bytes, bigEndian: true, out _);
        Base64Url.EncodeToUtf8(bytes, text);
        writer.WriteStringValue(text);
    }

    /// <summary>Writes a float64. Apache's reader refuses one that looks like an integer, so there is always a point or an exponent.</summary>
    public static void WriteDouble(Utf8JsonWriter writer, double value)
    {
        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out int length, "R", CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
        {
            writer.WriteStringValue(text[..length]);
            return;
        }

        if (!text[..length].ContainsAny(".E"u8))
        {
            ".0"u8.CopyTo(text[length..]);
            length += 2;
        }

        writer.WriteRawValue(text[..length], skipInputValidation: true);
    }
}
