namespace Tickwire.Generators.Kafka;

/// <summary>Writes the method that both measures and writes a struct.</summary>
internal static class WriterEmitter
{
    public static void Emit(StructScope scope)
    {
        var code = scope.Code;
        using (scope.StartBodyMethod().Block($"{(scope.IsRoot ? "protected override" : "internal")} long WriteBody(in Wire::WireWriter fork, short version)"))
        {
            foreach (var (condition, error) in Checks(scope))
            {
                code.If(condition, $"throw Wire::WriteErrors.{error};");
            }

            code.Line(CSharp.ForkWriter);
            foreach (var segment in scope.Segments())
            {
                if (segment[0].IsFixed)
                {
                    scope.ForEachLayout(segment, includeEmpty: false, layout => EmitBlock(code, layout));
                    continue;
                }

                using (code.If(segment[0].InlineVersions.Includes(scope.Known)))
                {
                    EmitValue(scope, segment[0], new Cursor("writer", segment[0].InlineVersions.Intersect(scope.Known), IsTagged: false));
                }
            }

            EmitEnd(scope);
        }

        if (scope.Struct.TaggedFields.Any())
        {
            EmitWriteTags(scope);
        }
    }

    private static IEnumerable<(string Condition, string Error)> Checks(StructScope scope)
    {
        foreach (var field in scope.Struct.Fields)
        {
            string lost = Condition.And(field.IsIgnorable ? Condition.False : field.Versions.Excludes(scope.Known), field.IsNotDefault());
            if (lost != Condition.False)
            {
                yield return (lost, $"NotInVersion({scope.PathOf(field)}, version)");
            }

            // Null is the default of records, so where it is not allowed it is written as no records.
            var present = field.Versions.Intersect(scope.Known);
            string refused = present.IsEmpty || field is { Type.Kind: KafkaKind.Records } or { Type.Kind: KafkaKind.String, IsArray: false, IsNullable: false }
                ? Condition.False
                : Condition.And(field.IsNull(), field.Versions.Includes(scope.Known), field.NullableVersions.Excludes(present));
            if (refused != Condition.False)
            {
                yield return (refused, $"NullInVersion({scope.PathOf(field)}, version)");
            }
        }
    }

    private static void EmitBlock(SourceWriter code, List<(KafkaField Field, int Offset)> layout)
    {
        if (layout.Count > 0)
        {
            int size = StructScope.SizeOf(layout);
            string block = layout.Count == 1 ? $"writer.Block({size})" : "block";
            using (code.If($"writer.Reserve({size})"))
            {
                code.Lines(layout.Count == 1 ? [] : [$"var block = writer.Block({size});"]);
                code.Lines(layout.Select(slot => $"{block}.{slot.Field.Type.Store(slot.Offset, slot.Field.Storage())};"));
            }
        }
    }

    private static void EmitValue(StructScope scope, KafkaField field, Cursor at)
    {
        var code = scope.Code;
        string storage = field.Storage();
        string nullable = field.NullableVersions.Includes(at.Versions);
        if (field.IsFixed)
        {
            EmitBlock(code, [(field, 0)]);
        }
        else if (field.IsArray)
        {
            EmitList(scope, field, at);
        }
        else if (field.Type.IsStruct)
        {
            code.If(nullable, $"writer.WriteNullMarker(tagged: {Condition.Of(at.IsTagged)}, {field.IsNull()});");
            code.If(nullable == Condition.False ? Condition.True : "!" + field.IsNull(), $"writer.Resume({field.Instance()}.WriteBody(writer.Fork(), version));");
        }
        else if (!field.Type.IsBytes)
        {
            code.Line($"writer.WriteString({storage}, {at.Compact(field)}, nullable: {Condition.Of(field.IsNullable)}, {scope.PathOf(field)});");
        }
        else if (nullable == Condition.False)
        {
            code.Line($"writer.WriteBytes({storage}{(field.IsNullable ? ".GetValueOrDefault()" : "")}.Span, {at.Compact(field)});");
        }
        else
        {
            code.If(Condition.And(field.IsNull(), nullable), $"writer.WriteCount(-1, {at.Compact(field)});");
            using (code.Block("else"))
            {
                code.Line($"writer.WriteBytes({storage}.GetValueOrDefault().Span, {at.Compact(field)});");
            }
        }
    }

    private static void EmitList(StructScope scope, KafkaField field, Cursor at)
    {
        var code = scope.Code;
        if (field.Type.IsNumber)
        {
            code.If(field.IsNull(), $"writer.WriteCount(-1, {at.Compact(field)});");
            using (field.IsNullable ? code.Block("else") : default)
            {
                code.Line($"writer.WriteNumbers({field.Storage()}, {at.Compact(field)});");
            }

            return;
        }

        string items = field.Local("Items");
        code.Line($"var {items} = {(field.IsNullable ? $"{field.IsNull()} ? default : " : "")}{field.Items()};");
        code.Line($"writer.WriteCount({(field.IsNullable ? $"{field.IsNull()} ? -1 : " : "")}{items}.Length, {at.Compact(field)});");
        using (code.Block($"foreach (var item in {items})"))
        {
            if (field.Type.Size > 0)
            {
                code.If($"writer.Reserve({field.Type.Size})", $"writer.Block({field.Type.Size}).{field.Type.Store(0, "item")};");
                return;
            }

            code.Line(field.Type.Kind switch
            {
                KafkaKind.String => $"writer.WriteString(item, {at.Compact(field)}, nullable: false, {scope.PathOf(field)});",
                KafkaKind.Bytes => $"writer.WriteBytes(item.Span, {at.Compact(field)});",
                _ => $"writer.Resume((item ?? throw Wire::WriteErrors.Null({scope.PathOf(field)})).WriteBody(writer.Fork(), version));",
            });
        }
    }

    private static void EmitEnd(StructScope scope)
    {
        // Tagged fields are rare, so they are written out of line, which keeps this method small enough to inline.
        string[] written = [.. scope.Struct.TaggedFields.Select(field => IsWritten(field, scope.Known))];
        string any = written.Length == 0 ? Condition.False : string.Join(" || ", written.Select(term => written.Length > 1 && term.Contains(" && ") ? $"({term})" : term));
        scope.Code.Gap().If(any, "return WriteTags(writer.Fork(), version);");
        scope.Code.Line($"return writer.EndStruct(flexible: {scope.IsFlexible}, RawUnknownFields, \"{scope.Path}\");");
    }

    private static void EmitWriteTags(StructScope scope)
    {
        var code = scope.Code;
        var flexible = scope.Message.FlexibleVersions.Intersect(scope.Known);
        using (code.Block("private long WriteTags(in Wire::WireWriter fork, short version)"))
        {
            code.Line(CSharp.ForkWriter).Line("var fields = writer.BeginFields();");
            foreach (var field in scope.Struct.TaggedFields)
            {
                using (code.If(IsWritten(field, flexible)))
                {
                    code.Line($"long start = writer.BeginField(ref fields, {field.Tag});");
                    EmitValue(scope, field, new Cursor("writer", field.TaggedVersions.Intersect(flexible), IsTagged: true));
                    code.Line("writer.EndField(start);");
                }
            }

            code.Line("writer.EndFields(ref fields, RawUnknownFields);").Line("return writer.Position;");
        }
    }

    private static string IsWritten(KafkaField field, VersionRange known) => Condition.And(field.TaggedVersions.Includes(known), field.IsNotDefault());
}
