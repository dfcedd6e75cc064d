namespace Tickwire.Generators.Structs;

/// <summary>
/// Writes a struct's reader for the tagged format. Each level of inheritance makes its own pass and reads its own fields,
/// so a base type in another assembly can gain fields without its derived types being compiled again.
/// </summary>
internal static class TaggedReaderEmitter
{
    private const string Offset = "reader.Position";

    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        using (code.Gap().Block($"static int {scope.Interface}.ReadTagged(in Wire::WireReader reader, ref {scope.SelfOrNull} value)"))
        {
            if (Subtypes.EmitDispatch(scope, "reader.FindSubtype()", Offset, subtype => $"Wire::StructFields.ReadTaggedAs<{scope.Self}, {subtype.FullName}>(reader, ref value)"))
            {
                ConstructionEmitter.EmitRead(scope, "value.__ReadTagged(reader)", $"Wire::WireFault.Refused({Offset}, error)");
            }
        }

        code.Line($"int global::Tickwire.IStruct.ReadTaggedInPlace(in Wire::WireReader reader) => {ConstructionEmitter.InPlace(scope, "__ReadTagged(reader)")};");
        using (scope.Hook("int __ReadTagged(in Wire::WireReader fork)", isHot: true))
        {
            code.If(model.IsRoot ? Condition.False : "base.__ReadTagged(fork) < 0", CSharp.ReturnFailed);
            code.Line("__BeginRead();").Line(CSharp.ForkReader).Lines(scope.Masks.DeclareSeen);
            TaggedLoop.Emit(code, model.CodedFields, field => EmitValue(scope, field), field => EmitNull(scope, field), field => scope.Masks.WasSeen(field, seen: false), OnOtherTag(scope));
            ConstructionEmitter.EmitFinish(scope, Offset, field => field.Name);
            code.Line($"return {Offset};");
        }

        if (model.IsOpen || !model.IsRoot)
        {
            EmitIsDerivedTag(scope);
        }
    }

    private static string OnOtherTag(StructScope scope)
    {
        const string PassOver = "reader.TrySkipField(fields.Current)";
        string keep = $"reader.TryKeepField(fields.Current, ref {scope.Target(StructScope.Unknown)})";
        return !scope.Model.IsRoot ? PassOver : scope.Model.IsOpen ? $"(__IsDerivedTag(reader.Fork(), fields.Current) ? {PassOver} : {keep})" : keep;
    }

    private static void EmitValue(StructScope scope, StructField field)
    {
        var type = field.Type.Value;
        string method = type.Kind switch { ShapeKind.Scalar => "TryReadFixed" + type.Arguments, ShapeKind.Text => "TryReadText", _ => "TryRead" + type.Arguments };
        FieldIO.EmitRead(scope, field, variable => $"reader.{method}(ref {variable})", field.Name, Offset);
        scope.Code.Line(scope.Masks.MarkSeen(field));
    }

    private static void EmitNull(StructScope scope, StructField field)
    {
        FieldIO.EmitReadNull(scope, field, field.Name, Offset);
        scope.Code.Line(scope.Masks.MarkSeen(field));
    }

    private static void EmitIsDerivedTag(StructScope scope)
    {
        var (code, model) = scope;
        using (scope.Hook("bool __IsDerivedTag(in Wire::WireReader reader, int tag)"))
        {
            if (model.IsRoot)
            {
                code.Line("return false;");
                return;
            }

            string[] tags = [.. model.CodedFields.Select(field => $"{field.Tag}"), .. model.CodedFields.Where(TaggedLoop.HasNullFlag).Select(field => $"Wire::StructFields.NullFlag + {field.Tag}")];
            code.Chain("return", [
                .. tags.Length == 0 ? [] : new[] { $"tag is {string.Join(" or ", tags)}" },
                .. model.SubtypeName is { } name ? new[] { $"(base.GetType() == typeof({scope.Self}) && reader.SubtypeAt(tag).Is({CSharp.Literal(name)}u8))" } : [],
                "base.__IsDerivedTag(reader, tag)",
            ], "|| ");
        }
    }
}
