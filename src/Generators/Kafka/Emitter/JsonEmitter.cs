namespace Tickwire.Generators.Kafka;

/// <summary>Writes the methods for the JSON of Apache Kafka's converters.</summary>
internal static class JsonEmitter
{
    public static void Emit(StructScope scope)
    {
        var code = scope.Code;
        using (code.Gap().Block("internal void WriteJsonBody(global::System.Text.Json.Utf8JsonWriter json, short version)"))
        {
            code.Lines(WriterEmitter.CallChecks(scope)).Line("json.WriteStartObject();");
            foreach (var field in scope.Struct.Fields.Where(field => !field.Versions.Intersect(scope.Known).IsEmpty))
            {
                using (code.Gap().If(IsWritten(scope, field)))
                {
                    code.Line($"json.WritePropertyName(\"{field.JsonName}\"u8);");
                    EmitWriteField(scope, field);
                }
            }

            code.Gap().Line("json.WriteEndObject();");
        }

        using (code.Block($"internal {scope.Struct.FullName} ReadJsonBody(Wire::KafkaJsonNode json, short version)"))
        {
            code.Line("json.ExpectObject();").Line("Clear();");
            foreach (var field in scope.Struct.Fields)
            {
                string node = field.Local("Node");
                code.If(
                    $"json.Member(\"{field.JsonName}\", required: {field.InlineVersions.Includes(scope.Known)}) is {{ }} {node}",
                    $"{field.Names.Property} = {ReadField(field, node)};");
            }

            code.Line("return this;");
        }
    }

    private static string IsWritten(StructScope scope, KafkaField field)
    {
        string inline = field.InlineVersions.Includes(scope.Known);
        string tagged = Condition.And(field.TaggedVersions.Includes(scope.Known), field.IsNotDefault());
        return tagged == Condition.False ? inline : inline == Condition.False ? tagged : $"{inline} || ({tagged})";
    }

    private static void EmitWriteField(StructScope scope, KafkaField field)
    {
        var code = scope.Code;
        string isNull = field.Type.Kind == KafkaKind.String && !field.IsArray
            ? Condition.False
            : Condition.And(field.IsNull(), field.NullableVersions.Includes(field.Versions.Intersect(scope.Known)));
        code.If(isNull, "json.WriteNullValue();");
        using (isNull == Condition.False ? default : code.Block("else"))
        {
            if (!field.IsArray)
            {
                string value = field.Type.IsStruct ? field.Instance() : field.Storage() + (field is { Type.IsBytes: true, IsNullable: true } ? ".GetValueOrDefault()" : "");
                code.Line(WriteValue(scope, field, value));
                return;
            }

            using (code.Line("json.WriteStartArray();").Block($"foreach (var item in {field.Items()})"))
            {
                code.Line(WriteValue(scope, field, field.Type.Kind is KafkaKind.String or KafkaKind.Struct ? WriterEmitter.NonNull(scope, "item", field) : "item"));
            }

            code.Line("json.WriteEndArray();");
        }
    }

    private static string WriteValue(StructScope scope, KafkaField field, string value) => field.Type.Kind switch
    {
        KafkaKind.Boolean => $"json.WriteBooleanValue({value});",
        KafkaKind.Integer => $"json.WriteNumberValue({value});",
        KafkaKind.Float => $"Wire::KafkaJson.WriteDouble(json, {value});",
        KafkaKind.Uuid => $"Wire::KafkaJson.WriteUuid(json, {value});",
        KafkaKind.String => $"Wire::KafkaJson.WriteString(json, {value}, {scope.PathOf(field)});",
        KafkaKind.Bytes => $"json.WriteBase64StringValue({value}.Span);",
        KafkaKind.Records => "json.WriteStringValue(\"\"u8);",
        _ => $"{value}.WriteJsonBody(json, version);",
    };

    private static string ReadField(KafkaField field, string node)
    {
        string value = field.IsArray ? $"{node}.ReadList(item => {ReadValue(field.Type, "item")})" : ReadValue(field.Type, node);

        // A bare null would convert to empty bytes, by way of a null array.
        return field.IsNullable ? $"{node}.IsNull ? {(field is { Type.IsBytes: true, IsArray: false } ? $"default({field.PropertyType()})" : "null")} : {value}" : value;
    }

    private static string ReadValue(KafkaType type, string node) => type.Kind switch
    {
        KafkaKind.Integer => $"{node}.ReadInteger<{type.CSharpName}>()",
        KafkaKind.Float => $"{node}.ReadDouble()",
        KafkaKind.Records => $"{node}.ReadBytes()",
        KafkaKind.Struct => $"new {type.CSharpName}().ReadJsonBody({node}, version)",
        _ => $"{node}.Read{type.Kind}()",
    };
}
