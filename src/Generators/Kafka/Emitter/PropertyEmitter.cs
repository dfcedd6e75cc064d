namespace Tickwire.Generators.Kafka;

/// <summary>Writes the storage and the properties of a struct's class.</summary>
internal static class PropertyEmitter
{
    public static void EmitFields(StructScope scope)
    {
        var code = scope.Code;
        if (ValueEmitter.IsUsedAlone(scope))
        {
            code.Line($"internal static readonly {scope.Struct.FullName} DefaultInstance = new();").Gap();
        }

        foreach (var field in scope.Struct.Fields.Where(field => !field.IsFixed))
        {
            code.Line(field.IsContainer
                ? $"private {field.ValueType()}? {field.Names.Backing};"
                : $"private {field.PropertyType()} {field.Names.Backing}{(field.DefaultsToNull ? "" : " = " + field.DefaultValue())};");
            if (field is { IsContainer: true, IsNullable: true })
            {
                code.Line($"private bool {field.Names.NullFlag}{(field.DefaultsToNull ? " = true" : "")};");
            }
        }
    }

    public static void EmitProperties(StructScope scope)
    {
        foreach (var field in scope.Struct.Fields)
        {
            Document(scope.Code, field);
            EmitProperty(scope.Code, field);
        }

        foreach (var field in scope.Struct.Fields.Where(field => field is { IsArray: true, Type.IsStruct: true }))
        {
            EmitFinder(scope.Code, field, scope.Message.StructOf(field));
        }
    }

    private static void Document(SourceWriter code, KafkaField field)
    {
        code.Summary(field.Summary());
        string?[] facts =
        [
            $"Versions {field.Versions}",
            field.IsNullable ? $"nullable in {field.NullableVersions}" : null,
            field.Tag is { } tag ? $"tag {tag} in {field.TaggedVersions}" : null,
            field.IsIgnorable ? "ignorable" : null,
            field.IsMapKey ? "map key" : null,
            field.EntityType is { } entity ? $"entity type {entity}" : null,
        ];
        code.Line($"/// <remarks>{string.Join("; ", facts.Where(fact => fact is not null))}.</remarks>");
    }

    private static void EmitProperty(SourceWriter code, KafkaField field)
    {
        var (property, backing, nullFlag, _, _) = field.Names;
        string header = $"public {field.PropertyType()} {property}";
        if (field.IsFixed)
        {
            code.Line($"{header} {{ get; set; }}{(field.Default is "0" or "0D" or "false" or "global::System.Guid.Empty" ? "" : $" = {field.Default};")}");
        }
        else if (!field.IsContainer)
        {
            code.Line($"{header} {{ get => {backing}; set => {backing} = value; }}");
        }
        else
        {
            using (code.Block(header))
            {
                code.Line(field.IsNullable ? $"get => {nullFlag} ? null : {backing} ??= new();" : $"get => {backing} ??= new();");
                code.Line(field.IsNullable
                    ? $"set => ({backing}, {nullFlag}) = (value, value is null);"
                    : $"set => {backing} = value ?? throw new global::System.ArgumentNullException(\"{property}\");");
            }
        }
    }

    private static void EmitFinder(SourceWriter code, KafkaField list, KafkaStruct item)
    {
        var keys = item.Fields.Where(field => field.IsMapKey).Select(field => (Field: field, Name: CSharp.Identifier(CSharp.LowerFirst(field.Names.Property)))).ToList();
        if (keys.Count == 0 || keys.Any(key => key.Field.IsContainer))
        {
            return;
        }

        code.Summary($"Finds the first item of <see cref=\"{list.Names.Property}\"/> that has this map key, or gives null. It searches in order.");
        string parameters = string.Join(", ", keys.Select(key => $"{key.Field.PropertyType()} {key.Name}"));
        string candidate = new NameScope(keys.Select(key => key.Name)).Take("item");
        using (code.Block($"public {item.FullName}? {list.Names.Finder}({parameters})"))
        {
            using (code.Block($"foreach (var {candidate} in Wire::Lists.Items({(list.IsNullable ? list.Names.Property : list.Names.Backing)}))"))
            {
                var matches = keys.Select(key => ValueEmitter.AreEqual(key.Field, $"{candidate}.{key.Field.Names.Property}", key.Name));
                code.If(string.Join(" && ", matches), $"return {candidate};");
            }

            code.Line("return null;");
        }
    }
}
