using System.Buffers.Text;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Tickwire.CompilerServices;

/// <summary>Writes the content of a <c>records</c> field as one JSON value.</summary>
/// <param name="records">The field's bytes.</param>
/// <param name="position">Where they start in the reader's input.</param>
internal delegate void KafkaRecordsWriter(ReadOnlySpan<byte> records, int position);

/// <summary>Turns the bytes of a message that we have just written, or read, into the JSON of Apache Kafka's converters.</summary>
/// <param name="json">The output, or null to only pass over values.</param>
/// <param name="version">The message's version.</param>
/// <param name="writeRecords">If it is given, the JSON also has what Apache's leaves out: records, and unknown fields.</param>
internal readonly struct KafkaJsonWriter(Utf8JsonWriter? json, short version, KafkaRecordsWriter? writeRecords = null)
{
    public void WriteStruct(ref WireReader reader, KafkaLayout layout)
    {
        // JSON has the fields in schema order, and the bytes have the tagged ones last. So first find them all.
        List<UnknownField>? unknown = writeRecords is null ? null : [];
        int[] positions = FindFields(ref reader, layout, unknown);
        if (json is null)
        {
            return;
        }

        json.WriteStartObject();
        foreach (var (field, position) in layout.Fields.Zip(positions))
        {
            var value = reader;
            if (value.Resume(position))
            {
                json.WritePropertyName(field.JsonName);
                WriteField(ref value, field);
            }
        }

        if (unknown?.Count > 0)
        {
            WriteUnknownFields(json, unknown);
        }

        json.WriteEndObject();
    }

    private static void WriteUnknownFields(Utf8JsonWriter json, List<UnknownField> fields)
    {
        json.WriteStartObject("unknownFields");
        foreach (var field in fields)
        {
            json.WriteBase64String(field.Tag.ToString(CultureInfo.InvariantCulture), field.Data.Span);
        }

        json.WriteEndObject();
    }

    private static void WriteUuid(Utf8JsonWriter json, ReadOnlySpan<byte> bytes)
    {
        Span<byte> text = stackalloc byte[22];
        Base64Url.EncodeToUtf8(bytes, text);
        json.WriteStringValue(text);
    }

    // Apache's reader refuses a float64 that looks like an integer, so there is always a point or an exponent.
    private static void WriteDouble(Utf8JsonWriter json, double value)
    {
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        if (double.IsFinite(value))
        {
            json.WriteRawValue(text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0", skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(text);
        }
    }

    private static void WriteFixed(Utf8JsonWriter json, string type, ReadOnlySpan<byte> bytes)
    {
        var block = new ReadBlock(ref MemoryMarshal.GetReference(bytes));
        switch (type)
        {
            case "bool":
                json.WriteBooleanValue(block.Boolean(0));
                break;
            case "uuid":
                WriteUuid(json, bytes);
                break;
            case "float64":
                WriteDouble(json, block.Double(0));
                break;
            default:
                json.WriteNumberValue(type switch
                {
                    "int8" => block.Int8(0),
                    "int16" => block.Int16(0),
                    "uint16" => block.UInt16(0),
                    "int32" => block.Int32(0),
                    "uint32" => block.UInt32(0),
                    _ => block.Int64(0),
                });
                break;
        }
    }

    /// <returns>The position of each field's value, or -1 if it is absent.</returns>
    private int[] FindFields(ref WireReader reader, KafkaLayout layout, List<UnknownField>? unknown)
    {
        var skipper = new KafkaJsonWriter(null, version);
        int[] positions = new int[layout.Fields.Count];
        for (int index = 0; index < positions.Length; index++)
        {
            positions[index] = layout.Fields[index].Inline.Contains(version) ? reader.Position : -1;
            if (positions[index] >= 0)
            {
                skipper.WriteField(ref reader, layout.Fields[index]);
            }
        }

        if (reader.IsFlexible && reader.TryBeginFields(out var tags))
        {
            while (tags.Any && reader.TryReadTag(ref tags) && reader.TryOpenField(out var value))
            {
                bool isKnown = false;
                for (int index = 0; index < positions.Length; index++)
                {
                    if (layout.Fields[index].Tag == tags.Current && layout.Fields[index].Tagged.Contains(version))
                    {
                        (positions[index], isKnown) = (value.Position, true);
                    }
                }

                if (!isKnown)
                {
                    unknown?.Add(new UnknownField(tags.Current, value.Input[value.Position..].ToArray()));
                }
            }
        }

        return positions;
    }

    private void WriteField(ref WireReader reader, KafkaFieldLayout field)
    {
        bool compact = field.Compact.Contains(version);
        bool hasMarker = field is { Struct: not null, IsArray: false };
        if (field.Nullable.Contains(version))
        {
            bool isNull = hasMarker
                ? reader.TryReadNullMarker(out bool marked, field.Tagged.Contains(version), field.JsonName) && marked
                : reader.NextIsNull(compact) && reader.TryTake(compact ? 1 : field is { Type: "string", IsArray: false } ? sizeof(short) : sizeof(int), out _);
            if (isNull)
            {
                json?.WriteNullValue();
                return;
            }
        }

        if (!field.IsArray)
        {
            WriteValue(ref reader, field, compact);
            return;
        }

        // A struct may take no bytes at all.
        reader.TryReadCount(compact, nullable: false, itemSize: 0, out int count);
        json?.WriteStartArray();
        for (int index = 0; index < count; index++)
        {
            WriteValue(ref reader, field, compact);
        }

        json?.WriteEndArray();
    }

    private void WriteValue(ref WireReader reader, KafkaFieldLayout field, bool compact)
    {
        if (field.Struct is { } layout)
        {
            WriteStruct(ref reader, layout);
        }
        else if (field.Size > 0)
        {
            if (reader.TryTake(field.Size, out var bytes) && json is not null)
            {
                WriteFixed(json, field.Type, bytes);
            }
        }
        else if (field.Type == "string")
        {
            var text = reader.TakeChecked<short>(compact);
            json?.WriteStringValue(text);
        }
        else
        {
            var bytes = reader.TakeChecked<int>(compact);
            if (field.Type == "records" && writeRecords is not null)
            {
                writeRecords(bytes, reader.Position - bytes.Length);
            }
            else
            {
                json?.WriteBase64StringValue(field.Type == "records" ? [] : bytes);
            }
        }
    }
}
