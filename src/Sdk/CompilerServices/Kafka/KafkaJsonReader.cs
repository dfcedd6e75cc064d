using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>Turns the JSON of Apache Kafka's converters into the bytes of a message.</summary>
internal readonly struct KafkaJsonReader(short version, bool flexible)
{
    public byte[] ToBytes(KafkaJsonNode json, KafkaLayout layout)
    {
        var measure = new WireWriter([]);
        ReadStruct(ref measure, json, layout);

        var bytes = new byte[WriteErrors.CheckSize(measure.Position)];
        var writer = new WireWriter(bytes);
        ReadStruct(ref writer, json, layout);
        return bytes;
    }

    private static void ReadFixed(WriteBlock block, KafkaJsonNode json, string type)
    {
        switch (type)
        {
            case "bool":
                block.Boolean(0, json.ReadBoolean());
                break;
            case "int8":
                block.Int8(0, json.ReadInteger<sbyte>());
                break;
            case "int16":
                block.Int16(0, json.ReadInteger<short>());
                break;
            case "uint16":
                block.UInt16(0, json.ReadInteger<ushort>());
                break;
            case "int32":
                block.Int32(0, json.ReadInteger<int>());
                break;
            case "uint32":
                block.UInt32(0, json.ReadInteger<uint>());
                break;
            case "int64":
                block.Int64(0, json.ReadInteger<long>());
                break;
            case "float64":
                block.Double(0, json.ReadDouble());
                break;
            default:
                block.Uuid(0, json.ReadUuid());
                break;
        }
    }

    // As in Apache's converters, a member that the schema does not have is skipped.
    private void ReadStruct(ref WireWriter writer, KafkaJsonNode json, KafkaLayout layout)
    {
        json.ExpectObject();
        foreach (var field in layout.Fields)
        {
            var member = json.Member(field.JsonName);
            if (field.Inline.Contains(version))
            {
                ReadField(ref writer, member ?? throw json.Fault($"the member '{field.JsonName}' is missing, and version {version} requires it"), field);
            }
            else if (member is not null && !field.IsIgnorable && !field.Tagged.Contains(version))
            {
                throw member.Fault($"version {version} does not have this field");
            }
        }

        if (flexible)
        {
            var section = writer.BeginFields();
            foreach (var field in layout.Fields.OrderBy(field => field.Tag))
            {
                if (field.Tagged.Contains(version) && json.Member(field.JsonName) is { } member)
                {
                    long start = writer.BeginField(ref section, field.Tag);
                    ReadField(ref writer, member, field);
                    writer.EndField(start);
                }
            }

            writer.EndFields(ref section, unknown: null);
        }
    }

    private void ReadField(ref WireWriter writer, KafkaJsonNode json, KafkaFieldLayout field)
    {
        bool compact = field.Compact.Contains(version);
        bool isNull = json.IsNull && field.Nullable.Contains(version);
        if (field is { Struct: not null, IsArray: false } && field.Nullable.Contains(version))
        {
            writer.WriteNullMarker(field.Tagged.Contains(version), isNull);
        }
        else if (isNull && field is { Type: "string", IsArray: false })
        {
            writer.WriteString(null, compact, nullable: true, field.JsonName);
        }
        else if (isNull)
        {
            writer.WriteCount(-1, compact);
        }

        if (isNull)
        {
            return;
        }

        var values = field.IsArray ? json.Items() : [json];
        if (field.IsArray)
        {
            writer.WriteCount(values.Count, compact);
        }

        foreach (var value in values)
        {
            ReadValue(ref writer, value, field, compact);
        }
    }

    private void ReadValue(ref WireWriter writer, KafkaJsonNode json, KafkaFieldLayout field, bool compact)
    {
        if (field.Struct is { } layout)
        {
            ReadStruct(ref writer, json, layout);
        }
        else if (field.Size > 0)
        {
            Span<byte> bytes = stackalloc byte[field.Size];
            ReadFixed(new WriteBlock(ref bytes[0]), json, field.Type);
            writer.WriteRaw(bytes);
        }
        else if (field.Type == "string")
        {
            string text = json.ReadString();
            writer.WriteString(Encoding.UTF8.GetByteCount(text) <= short.MaxValue ? text : throw json.Fault($"the string is over Kafka's limit of {short.MaxValue} bytes"), compact, nullable: false, field.JsonName);
        }
        else
        {
            writer.WriteBytes(json.ReadBytes().Span, compact);
        }
    }
}
