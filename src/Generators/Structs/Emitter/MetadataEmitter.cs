namespace Tickwire.Generators.Structs;

/// <summary>Writes a struct's metadata, and the members that rest on it.</summary>
internal static class MetadataEmitter
{
    private const string Metadata = "global::Tickwire.StructMetadata";
    private const string Pair = "global::System.Collections.Generic.KeyValuePair<string, object?>";

    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        var names = model.Names;
        code.Gap().Line($"private static {Metadata}? __metadata;");
        code.Summary("Describes the type and its fields, and gives its schemas.").Line($"public static {Metadata} {names.Metadata} => __metadata ??= __Describe();");
        code.Gap().Line($"static {Metadata} {scope.Interface}.Metadata => {names.Metadata};");
        code.Gap().Line($"{scope.ReadOnly}{Metadata} global::Tickwire.IStruct.GetMetadata() => {names.Metadata};");
        code.Summary("Makes an instance from values by field name. Nested structs may be dictionaries, and numbers may be of any type that loses nothing.");
        code.Line("/// <exception cref=\"global::System.ArgumentException\">A name is unknown, a value does not fit, or a required field is missing.</exception>");
        code.Line($"public static {scope.Self} {names.FromDictionary}(global::System.Collections.Generic.IEnumerable<{Pair}> values) => Wire::Dictionaries.To<{scope.Self}>(values);");
        if (model.IsRoot)
        {
            code.Summary("Gives the fields that are set, by name. Nested structs become dictionaries too.");
            code.Line($"public {scope.ReadOnly}global::System.Collections.Generic.Dictionary<string, object?> {names.ToDictionary}() => Wire::Dictionaries.From(this);");
            code.Summary("Gives the JSON of this instance.");
            code.Line("/// <param name=\"convertForeignValue\">Turns a value of a foreign type, in a field of type <see cref=\"object\"/>, into one that JSON carries.</param>");
            code.Line($"public {scope.ReadOnly}string {names.ToJson}(global::System.Func<object, object?>? convertForeignValue = null) => Wire::StructFields.ToJson(this, convertForeignValue);");
        }

        EmitDescribe(scope);
    }

    private static void EmitDescribe(StructScope scope)
    {
        var (code, model) = scope;
        var fields = model.CodedFields.ToList();
        using (code.Gap().Block($"private static {Metadata} __Describe()"))
        {
            string inherited = model.IsRoot ? "null" : $"Wire::StructFields.MetadataOf<{model.BaseType}>()";
            using (code.Block($"var builder = new Wire::MetadataBuilder<{scope.Self}>({CSharp.Literal(model.Name)}, {inherited}, static (owner, index) => index switch", "});"))
            {
                code.Lines(fields.Select((field, index) =>
                    $"{index}{(field.IsTracked ? " when " + scope.Masks.IsSet(field, "owner.") : "")} => {scope.Load(field, "owner")},"));
                code.Line("_ => Wire::StructFields.UnsetValue,");
            }

            code.Lines(fields.Select(Describe)).Lines(model.Subtypes.Select(subtype => $"builder.AddSubtype<{subtype.FullName}>();"));
            code.Line($"return builder.Build({(model.SubtypeName is { } name ? CSharp.Literal(name) : "null")});");
        }
    }

    private static string Describe(StructField field)
    {
        string?[] traits = [field.IsNullable ? "Nullable" : null, field.IsRequired ? "Required" : null, field.IsSensitive ? "Sensitive" : null];
        string?[] arguments =
        [
            CSharp.Literal(field.Name),
            field.JsonName is null ? "null" : CSharp.Literal(field.JsonName),
            $"{field.Tag}",
            $"typeof({(field.Type.IsValueType ? field.Type.Name : field.Type.Value.Name.TrimEnd('?'))})",
            string.Join(" | ", traits.OfType<string>().DefaultIfEmpty("None").Select(trait => "Wire::FieldTraits." + trait)),
            field is { Fallback: Fallback.Constant, Constant: not ("null" or "default"), IsSensitive: false } ? $"constant: ({field.Type.Value.Name})({field.Constant})" : null,
            field.Attributes.Count > 0 ? $"attributes: [{string.Join(", ", field.Attributes)}]" : null,
        ];
        return $"builder.Add{field.Type.Value.Arguments}({string.Join(", ", arguments.OfType<string>())});";
    }
}
