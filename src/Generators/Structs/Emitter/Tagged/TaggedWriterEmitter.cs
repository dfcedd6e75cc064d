namespace Tickwire.Generators.Structs;

/// <summary>Writes a struct's writer for the tagged format.</summary>
internal static class TaggedWriterEmitter
{
    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        using (code.Gap().Block($"static long {scope.Interface}.WriteTagged(in Wire::WireWriter fork, {scope.Self} value)"))
        {
            Subtypes.EmitCheck(scope);
            code.Line(CSharp.ForkWriter).Line($"var fields = writer.BeginStruct({CSharp.Literal(model.Name)});");
            code.Line("value.__WriteTagged(writer.Fork(), ref fields);");
            code.Line($"return writer.EndStruct(ref fields, value.{StructScope.Unknown});");
        }

        using (scope.Hook("void __WriteTagged(in Wire::WireWriter fork, ref Wire::FieldSection section)", isHot: true))
        {
            var ordered = model.CodedFields.OrderBy(field => field.Tag).ToList();
            scope.CallBase("__WriteTagged(fork, ref section)");
            code.Line(CSharp.ForkWriter).Line($"var fields = writer.BeginLevel(ref section, lowestTag: {ordered.FirstOrDefault()?.Tag ?? TagParser.MaxTag}, highestTag: {ordered.LastOrDefault()?.Tag ?? 0});");
            foreach (var field in ordered)
            {
                bool absentMeansNull = field is { IsTracked: false, IsRequired: false } and ({ Fallback: Fallback.None } or { Constant: "null" });
                FieldIO.EmitWrite(scope, field, value => Write(scope, field, value), absentMeansNull ? null : $"writer.WriteNull{(field.Type.HasKafkaNull ? "" : "Flag")}(ref fields, {field.Tag});");
            }

            if (model.SubtypeName is { } name)
            {
                code.If($"base.GetType() == typeof({scope.Self})", $"writer.WriteSubtype(ref fields, {CSharp.Literal(name)});");
            }

            code.Line("writer.EndLevel(ref section, fields);");
        }
    }

    private static string Write(StructScope scope, StructField field, string value) => field.Type.Value switch
    {
        { Kind: ShapeKind.Scalar } type => $"writer.WriteFixed{type.Arguments}(ref fields, {field.Tag}, {value});",
        { Kind: ShapeKind.Text } => $"writer.WriteText(ref fields, {field.Tag}, {value}, {scope.PathOf(field)});",
        var type => $"writer.Write{type.Arguments}(ref fields, {field.Tag}, {value}, {scope.PathOf(field)});",
    };
}
