namespace Tickwire.Generators.Structs;

/// <summary>Writes a struct's one writer and one reader for JSON and MessagePack. As in the tagged format, each level of inheritance makes its own pass.</summary>
internal static class NamedEmitter
{
    private const string Offset = "reader.Position";

    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        var fields = model.CodedFields.Where(field => field.JsonName is not null).ToList();
        string names = string.Join(", ", fields.Select(field => CSharp.Literal(field.JsonName!)).Prepend(model.IsRoot ? "null" : model.BaseType + ".__Names"));
        code.Gap().Lines(model.IsOpen ? ["/// <summary>The names of this level's fields.</summary>", CSharp.Hidden] : []);
        code.Line($"{(model.IsOpen ? "protected" : "private")} static readonly Wire::FieldNames __Names = new({names});");
        EmitWriter(scope, fields);
        EmitReader(scope, fields);
    }

    private static void EmitWriter(StructScope scope, List<StructField> fields)
    {
        var (code, model) = scope;
        using (code.Gap().Block($"static void {scope.Interface}.WriteNamed(ref Wire::NamedWriter writer, {scope.Self} value)"))
        {
            Subtypes.EmitCheck(scope);
            code.Line($"var members = writer.BeginStruct({CSharp.Literal(model.Name)});").Line("value.__WriteNamed(ref writer, ref members);").Line("writer.EndStruct(members);");
        }

        using (scope.Hook("void __WriteNamed(ref Wire::NamedWriter writer, scoped ref Wire::Container members)"))
        {
            // The name comes first, where other readers look for it.
            if (model.SubtypeName is { } name)
            {
                code.If($"base.GetType() == typeof({scope.Self})", $"writer.WriteSubtype(ref members, {CSharp.Literal(name)});");
            }

            scope.CallBase("__WriteNamed(ref writer, ref members)");
            foreach (var (field, index) in fields.Select((field, index) => (field, index)))
            {
                FieldIO.EmitWrite(
                    scope,
                    field,
                    value => $"writer.Write{field.Type.Value.Arguments}(ref members, __Names, {index}, {value}, {scope.PathOf(field)});",
                    field.OmitsJsonNull ? null : $"writer.WriteNull(ref members, __Names, {index});");
            }
        }
    }

    private static void EmitReader(StructScope scope, List<StructField> fields)
    {
        var (code, model) = scope;
        using (code.Block($"static int {scope.Interface}.ReadNamed(ref Wire::NamedReader reader, scoped ref {scope.SelfOrNull} value)"))
        {
            if (Subtypes.EmitDispatch(scope, "reader.FindSubtype()", Offset, subtype => $"Wire::StructFields.ReadNamedAs<{scope.Self}, {subtype.FullName}>(ref reader, ref value)"))
            {
                // Unlike the tagged format, these have nowhere to keep the fields of a subtype that we do not know.
                string isOther = model.SubtypeName is { } own ? $"subtype.IsGiven && !subtype.Is({CSharp.Literal(own)}u8)" : $"subtype.IsGiven && !subtype.Is({CSharp.Literal(model.Name)}u8)";
                code.If(model.Subtypes.Count > 0 ? isOther : Condition.False, $"return subtype.Fail({Offset}, {CSharp.Literal(model.Name)});");
                ConstructionEmitter.EmitRead(scope, "value.__ReadNamed(ref reader, isLastLevel: true)", $"Wire::WireFault.Refused({Offset}, error)");
            }
        }

        if (model.Subtypes.Count > 0 && !model.Construction.NeedsValues)
        {
            using (code.Block("int global::Tickwire.IStruct.ReadNamedInPlace(ref Wire::NamedReader reader)"))
            {
                code.Line("var subtype = reader.FindSubtype();");
                code.Line($"return subtype.IsGiven && !subtype.Is({CSharp.Literal(model.SubtypeName ?? model.Name)}u8) ? subtype.FailInPlace({Offset}) : __ReadNamed(ref reader, isLastLevel: true);");
            }
        }
        else
        {
            code.Line($"int global::Tickwire.IStruct.ReadNamedInPlace(ref Wire::NamedReader reader) => {ConstructionEmitter.InPlace(scope, "__ReadNamed(ref reader, isLastLevel: true)")};");
        }

        using (scope.Hook("int __ReadNamed(ref Wire::NamedReader reader, bool isLastLevel)"))
        {
            code.Lines(model.IsRoot ? [] : ["var inherited = reader;"]);
            code.If(model.IsRoot ? Condition.False : "base.__ReadNamed(ref inherited, isLastLevel: false) < 0", CSharp.ReturnFailed);
            code.Line("__BeginRead();").Lines(scope.Masks.DeclareSeen);
            code.If("!reader.TryBeginStruct(out var members)", CSharp.ReturnFailed);
            using (code.Block("while (reader.NextField(ref members, __Names, isLastLevel) is not Wire::FieldNames.End and var index)"))
            using (code.Block("switch (index)"))
            {
                for (int index = 0; index < fields.Count; index++)
                {
                    using (code.Block($"case {index}:"))
                    {
                        EmitReadField(scope, fields[index]);
                    }
                }

                code.Line("default:").Line("    " + CSharp.ReturnFailed);
            }

            ConstructionEmitter.EmitFinish(scope, Offset, field => field.JsonName);
            code.Line($"return {Offset};");
        }
    }

    private static void EmitReadField(StructScope scope, StructField field)
    {
        var code = scope.Code;
        string name = field.JsonName!;
        code.If(scope.Masks.WasSeen(field), $"return reader.FailOnDuplicate({CSharp.Literal(name)});");

        // Other serializers write null for a reference that was never assigned.
        bool takesNull = field.IsNullable || field.MayBeUnassigned;
        if (takesNull)
        {
            using (code.If("reader.SkipIfNull()"))
            {
                FieldIO.EmitReadNull(scope, field, name, Offset);
            }
        }

        using (takesNull ? code.Block("else") : default)
        {
            FieldIO.EmitRead(scope, field, variable => $"reader.TryRead{field.Type.Value.Arguments}(ref {variable})", name, Offset);
        }

        code.Line(scope.Masks.MarkSeen(field)).Line("break;");
    }
}
