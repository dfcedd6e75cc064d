using System.Globalization;
using System.Text.Json.Nodes;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Writes a struct's tagged format as a Kafka message schema.</summary>
internal sealed class KafkaSchemaWriter(bool fillTagGaps)
{
    private const int MostPlaceholders = 65_536;

    private readonly SchemaNames _names = new();
    private readonly Dictionary<string, string> _defined = [];
    private readonly HashSet<Type> _open = [];
    private readonly JsonArray _structs = [];

    public string Write(StructMetadata root)
    {
        var schema = new JsonObject { ["name"] = _names.Take(root.Name), ["type"] = "data", ["validVersions"] = "0", ["flexibleVersions"] = "0+", ["fields"] = FieldsOf(root) };
        if (_structs.Count > 0)
        {
            schema["commonStructs"] = _structs;
        }

        return SchemaNames.ToText(schema);
    }

    private static JsonObject Field(string name, string type, int? tag = null)
    {
        var field = new JsonObject { ["name"] = name, ["type"] = type, ["versions"] = "0+" };
        if (tag is not null)
        {
            field["taggedVersions"] = "0+";
            field["tag"] = tag;
        }

        return field;
    }

    /// <summary>Gives a constant as a default, if Kafka's type has the same value.</summary>
    private static string? DefaultOf(object? constant) => constant switch
    {
        bool flag => flag ? "true" : "false",
        string text when text != "null" => text,
        char letter => DefaultOf((int)letter),
        float number => DefaultOf((double)number),
        ulong number => DefaultOf((long)number),
        Enum name => DefaultOf(Convert.ChangeType(name, name.GetTypeCode(), CultureInfo.InvariantCulture)),
        sbyte or byte or short or ushort or int or uint or long or double => Convert.ToString(constant, CultureInfo.InvariantCulture),
        _ => null,
    };

    private JsonArray FieldsOf(StructMetadata type)
    {
        _open.Add(type.Type);
        var names = new SchemaNames();
        var fields = new SortedList<int, JsonObject>();
        foreach (var (field, name) in type.Fields.Select(field => (field, names.Take(field.Name))).ToList())
        {
            var shape = field.Codec.Describe();
            var json = fields[field.Tag] = Field(name, TypeOf(shape), field.Tag);
            if (field.IsNullable && shape.HasKafkaNull)
            {
                json["nullableVersions"] = "0+";
                json["default"] = "null";
            }
            else if (field.IsNullable && !fillTagGaps)
            {
                fields[StructFields.NullFlag + field.Tag] = Field(names.Take(name + "IsNull"), "bool", StructFields.NullFlag + field.Tag);
            }

            if (DefaultOf(field.Constant) is { } constant)
            {
                json["default"] = constant;
            }

            if (SchemaMarks.About(field) is { } about)
            {
                json["about"] = about;
            }
        }

        if (fillTagGaps)
        {
            FillGaps(fields, names, type);
        }
        else if (type.Subtypes.Count > 0 || type.SubtypeName is not null)
        {
            fields[SubtypeName.Tag] = Field(names.Take("Subtype"), "string", SubtypeName.Tag);
        }

        _open.Remove(type.Type);
        return [.. fields.Values];
    }

    private static void FillGaps(SortedList<int, JsonObject> fields, SchemaNames names, StructMetadata type)
    {
        int highest = fields.Keys.DefaultIfEmpty().Max();
        if (highest - fields.Count > MostPlaceholders)
        {
            throw new InvalidOperationException($"Filling the gaps below tag {highest} of {type.Name} would take more than {MostPlaceholders} placeholders.");
        }

        foreach (int tag in Enumerable.Range(0, highest).Except(fields.Keys).ToList())
        {
            fields[tag] = Field(names.Take($"Unused{tag}"), "int8", tag);
        }
    }

    private string TypeOf(FieldShape shape) => shape.Kind switch
    {
        FieldKind.Plain => PlainType(shape.Type),
        FieldKind.Enum => TypeOf(shape.Parts[0]),
        FieldKind.Collection => "[]" + (shape.Parts[0].Kind == FieldKind.Collection ? Define("Row", Field("Items", TypeOf(shape.Parts[0]))) : TypeOf(shape.Parts[0])),
        FieldKind.Entry => Define("Entry", Field("Key", TypeOf(shape.Parts[0])), Field("Value", TypeOf(shape.Parts[1]))),
        FieldKind.Nullable => Define("Optional", Field("Value", TypeOf(shape.Parts[0]), tag: 0)),
        FieldKind.Struct when !_open.Contains(shape.Type) => Define(shape.Struct!().Name, FieldsOf(shape.Struct!())),

        // Kafka has no recursion and no union. A struct without fields keeps all of them as unknown ones.
        _ => Define("Opaque"),
    };

    private string PlainType(Type type) => type.Name switch
    {
        nameof(Boolean) => "bool",
        nameof(SByte) => "int8",
        nameof(Byte) or nameof(Int16) => "int16",
        nameof(UInt16) or nameof(Char) => "uint16",
        nameof(Int32) or nameof(DateOnly) => "int32",
        nameof(UInt32) => "uint32",
        nameof(Half) or nameof(Single) or nameof(Double) => "float64",
        nameof(Guid) or nameof(Int128) or nameof(UInt128) => "uuid",
        nameof(String) => "string",
        nameof(Decimal) or "Byte[]" => "bytes",
        nameof(DateTime) => Define("DateTime", Field("UnixTicks", "int64"), Field("Kind", "int8")),
        nameof(DateTimeOffset) => Define("DateTimeOffset", Field("UnixTicks", "int64"), Field("OffsetMinutes", "int16")),
        nameof(FixTime) => Define("FixTime", Field("Nanoseconds", "int64"), Field("FractionDigits", "int8")),
        nameof(FixTimestamp) => Define("FixTimestamp", Field("UnixDays", "int32"), Field("Nanoseconds", "int64"), Field("FractionDigits", "int8")),
        _ => "int64",
    };

    private string Define(string name, params JsonNode[] fields) => Define(name, new JsonArray(fields));

    private string Define(string wanted, JsonArray fields)
    {
        string key = wanted + fields.ToJsonString();
        if (!_defined.TryGetValue(key, out string? name))
        {
            name = _defined[key] = _names.Take(wanted);
            _structs.Add((JsonNode)new JsonObject { ["name"] = name, ["versions"] = "0+", ["fields"] = fields });
        }

        return name;
    }
}
