namespace Tickwire.Generators.Structs;

/// <summary>Writes the members that work on all fields at once: clearing, copying and updating.</summary>
internal static class CopyEmitter
{
    public static void Emit(StructScope scope)
    {
        EmitCopies(scope);
        if (scope.Model.IsRoot)
        {
            EmitRootMembers(scope);
        }

        EmitAllFieldsSet(scope);
        EmitClear(scope);
        EmitCopyFrom(scope);
        EmitDeepen(scope);
        if (!scope.Model.IsValueType)
        {
            using (scope.Hook("void __Share()"))
            {
                scope.CallBase("__Share()");
                scope.Code.Lines(scope.Overwritable.Any() ? ["__isShared = true;"] : []);
            }
        }
    }

    private static void EmitCopies(StructScope scope)
    {
        var (code, model) = scope;
        string modifiers = model.IsRoot ? $"public {scope.ReadOnly}" : "public new ";
        code.Summary("Makes a shallow copy. A later read into either instance leaves the lists and objects that they share alone.");
        if (model.IsValueType)
        {
            code.Line($"{modifiers}{scope.Self} {model.Names.Copy}() => this;");
        }
        else
        {
            using (code.Block($"{modifiers}{scope.Self} {model.Names.Copy}()"))
            {
                code.Line("__Share();").Line($"var copy = ({scope.Self})MemberwiseClone();");
                code.Line($"copy.{StructScope.Unknown} = Wire::StructFields.Copy({StructScope.Unknown});").Line("return copy;");
            }
        }

        using (code.Summary("Copies the struct and all that it holds.").Block($"{modifiers}{scope.Self} {model.Names.DeepCopy}()"))
        {
            code.Line($"var copy = {(model.IsValueType ? "this" : $"({scope.Self})MemberwiseClone()")};").Line("copy.__Deepen();").Line("return copy;");
        }

        code.Line($"static {scope.Self} {scope.Interface}.DeepCopy({scope.Self} value) => value.{model.Names.DeepCopy}();");
    }

    private static void EmitRootMembers(StructScope scope)
    {
        var (code, model) = scope;
        code.Summary("Whether every field that can be unset is set. Nested structs are not examined.");
        code.Line($"public {scope.ReadOnly}bool {model.Names.AllFieldsSet} => __AllFieldsSet();");
        code.Gap().Line($"{scope.ReadOnly}bool global::Tickwire.IStruct.AllFieldsSet => __AllFieldsSet();");
        if (model.Has(TypeTraits.ReadOnly))
        {
            return;
        }

        code.Summary("Makes every partial property unset, gives the others their defaults, and drops unknown fields.");
        code.Line($"public void {model.Names.Clear}() => __Clear();");
        EmitCopyMethod(model.Names.CopyFrom, "Takes every field from another instance, which may be of a derived type. What is unset there becomes unset here.", onlySet: false);
        EmitCopyMethod(model.Names.UpdateFrom, "Takes the fields that are set in another instance, and keeps the rest.", onlySet: true);

        void EmitCopyMethod(string name, string summary, bool onlySet)
        {
            using (code.Summary(summary).Block($"public void {name}({scope.Self} other)"))
            {
                code.Lines(model.IsValueType ? [] : ["global::System.ArgumentNullException.ThrowIfNull(other);", "other.__Share();", "__Share();"]);
                code.Line($"__CopyFrom(other, onlySet: {Condition.Of(onlySet)});");
            }
        }
    }

    private static void EmitAllFieldsSet(StructScope scope)
    {
        using (scope.Hook("bool __AllFieldsSet()", isReadOnly: true))
        {
            var words = scope.Masks.StoredWords.Select(word => $"__set{word} == {scope.Masks.Mask(word, field => field.IsTracked)}");
            scope.Code.Line($"return {Condition.And([scope.Model.IsRoot ? Condition.True : "base.__AllFieldsSet()", .. words])};");
        }
    }

    private static void EmitClear(StructScope scope)
    {
        var (code, model) = scope;
        if (model.Has(TypeTraits.ReadOnly))
        {
            return;
        }

        using (scope.Hook("void __Clear()"))
        {
            code.Line(model.IsRoot ? $"{StructScope.Unknown} = null;" : "base.__Clear();");
            code.Lines(scope.Masks.StoredWords.Select(word => $"__set{word} = 0;"));
            code.Lines(model.Fields.Where(field => field.IsTracked).Select(field => scope.Store(field, "default!")));
            code.Lines(model.Fields.Where(scope.HasSpare).Select(field => $"{field.Spare()} = null;"));
            code.Lines(model.CodedFields.Where(field => !field.IsTracked).SelectMany(field => ConstructionEmitter.ApplyFallback(scope, field, reuse: false)));
        }
    }

    private static void EmitCopyFrom(StructScope scope)
    {
        var (code, model) = scope;
        using (scope.Hook($"void __CopyFrom({model.RootType} source, bool onlySet)"))
        {
            scope.CallBase("__CopyFrom(source, onlySet)");
            string other = model.IsRoot ? "source" : "other";
            if (model.IsRoot)
            {
                code.Line($"{scope.Target(StructScope.Unknown)} = onlySet ? Wire::StructFields.Merge({StructScope.Unknown}, source.{StructScope.Unknown}) : Wire::StructFields.Copy(source.{StructScope.Unknown});");
            }
            else
            {
                code.If($"source is not {scope.Self} other", "return;");
            }

            foreach (var field in model.Fields)
            {
                string value = scope.Load(field, other);
                string isSet = field.IsTracked ? scope.Masks.IsSet(field, other + ".") : field.IsNullable || field.Type.IsValueType ? Condition.True : $"{value} is not null";
                code.If(isSet == Condition.True ? isSet : $"!onlySet || {isSet}", scope.Store(field, field.Type.IsValueType || field.IsNullable ? value : value + "!"));
            }

            code.Lines(scope.Masks.StoredWords.Select(word => $"{scope.Target($"__set{word}")} = {other}.__set{word} | (onlySet ? __set{word} : 0);"));
        }
    }

    private static void EmitDeepen(StructScope scope)
    {
        var (code, model) = scope;
        using (scope.Hook("void __Deepen()"))
        {
            code.Line(model.IsRoot ? $"{scope.Target(StructScope.Unknown)} = Wire::StructFields.Copy({StructScope.Unknown});" : "base.__Deepen();");
            foreach (var field in model.CodedFields.Where(field => field.Type.Value.Kind is not (ShapeKind.Scalar or ShapeKind.Text)))
            {
                string copy = $"Wire::StructFields.DeepCopy{field.Type.Arguments}({scope.Load(field)}!)";
                code.Line(scope.Store(field, field.IsTracked ? $"{scope.Masks.IsSet(field)} ? {copy} : default!" : copy));
            }

            code.Lines(model.Fields.Where(scope.HasSpare).Select(field => $"{field.Spare()} = null;"));
        }
    }
}
