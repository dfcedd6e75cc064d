namespace Tickwire.Generators.Structs;

/// <summary>Writes value equality and <c>ToString</c>, leaving out whatever the user has written.</summary>
internal static class EqualityEmitter
{
    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        if (!model.Has(TypeTraits.OwnEquals))
        {
            string body = model.IsValueType ? "__FieldsEqual(other)"
                : model.IsRoot ? "ReferenceEquals(this, other) || (other is not null && ((object)other).GetType() == base.GetType() && __FieldsEqual(other))"
                : $"base.Equals(({model.BaseType}?)other)";
            code.InheritDoc().Line($"public {(model.Has(TypeTraits.Record) && model.IsOpen ? "virtual " : scope.ReadOnly)}bool Equals({scope.SelfOrNull} other) => {body};");
        }

        if (!model.Has(TypeTraits.Record | TypeTraits.OwnObjectEquals))
        {
            code.InheritDoc().Line($"public {scope.ReadOnly}override bool Equals(object? obj) => obj is {scope.Self} other && Equals(other);");
        }

        if (model.IsValueType && !model.Has(TypeTraits.Record | TypeTraits.OwnOperators))
        {
            code.Summary("Compares two values field by field.").Line($"public static bool operator ==({scope.Self} left, {scope.Self} right) => left.Equals(right);");
            code.Summary("Compares two values field by field.").Line($"public static bool operator !=({scope.Self} left, {scope.Self} right) => !left.Equals(right);");
        }

        EmitHashCode(scope);
        EmitFieldsEqual(scope);
        EmitToString(scope);
    }

    private static void EmitHashCode(StructScope scope)
    {
        var (code, model) = scope;
        if (model.Has(TypeTraits.OwnHashCode))
        {
            return;
        }

        using (code.InheritDoc().Block($"public {scope.ReadOnly}override int GetHashCode()"))
        {
            code.Line("var hash = new global::System.HashCode();").Lines(model.IsRoot ? [] : ["hash.Add(base.GetHashCode());"]);
            foreach (var field in model.CodedFields)
            {
                string value = IsPlain(field) ? scope.Load(field) : $"Wire::StructFields.Hash{field.Type.Arguments}({scope.Load(field)}!)";
                code.Line($"hash.Add({(field.IsTracked ? $"{scope.Masks.IsSet(field)} ? {value} : default" : value)});");
            }

            code.Line("return hash.ToHashCode();");
        }
    }

    private static void EmitFieldsEqual(StructScope scope)
    {
        var (code, model) = scope;
        using (scope.Hook($"bool __FieldsEqual({model.RootType} {(model.IsRoot ? "other" : "root")})", isReadOnly: true))
        {
            code.Lines(model.IsRoot ? [] : [$"var other = ({scope.Self})root;"]);
            code.Chain("return", [
                model.IsRoot ? $"Wire::Bytes.AreEqual({StructScope.Unknown}, other.{StructScope.Unknown})" : "base.__FieldsEqual(other)",
                .. scope.Masks.StoredWords.Select(word => $"__set{word} == other.__set{word}"),
                .. model.CodedFields.Select(field => field.IsTracked ? $"({scope.Masks.IsUnset(field)} || {AreEqual(scope, field)})" : AreEqual(scope, field)),
            ], "&& ");
        }
    }

    private static void EmitToString(StructScope scope)
    {
        var (code, model) = scope;
        if (!model.Has(TypeTraits.OwnToString))
        {
            code.InheritDoc().Line($"public {scope.ReadOnly}override string ToString() => __Print(new Wire::ValuePrinter({CSharp.Literal(model.Name)})).Finish({StructScope.Unknown});");
        }

        using (scope.Hook("Wire::ValuePrinter __Print(Wire::ValuePrinter printer)", isReadOnly: true))
        {
            scope.CallBase("__Print(printer)");
            code.Lines(model.CodedFields.Select(field => field.IsSensitive
                ? $"printer.AddSensitive({CSharp.Literal(field.Name)}, {scope.Masks.IsSet(field)});"
                : $"printer.Add({CSharp.Literal(field.Name)}, {(field.IsTracked ? scope.Masks.IsSet(field) + ", " : "")}{scope.Load(field)});"));
            code.Line("return printer;");
        }
    }

    /// <summary>Whether <c>==</c> and the default hash are right for it. For NaN they are not.</summary>
    private static bool IsPlain(StructField field) => field.Type.Value.Kind is ShapeKind.Scalar or ShapeKind.Text && !field.Type.Value.Codec.StartsWith("Wire::Float", StringComparison.Ordinal);

    private static string AreEqual(StructScope scope, StructField field) => IsPlain(field)
        ? $"{scope.Load(field)} == {scope.Load(field, "other")}"
        : $"Wire::StructFields.AreEqual{field.Type.Arguments}({scope.Load(field)}!, {scope.Load(field, "other")}!)";
}
