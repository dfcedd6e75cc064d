namespace Tickwire.Generators.Structs;

/// <summary>How any format takes a value out of a field and puts one in. Only the calls to the reader or writer differ.</summary>
internal static class FieldIO
{
    /// <summary>Writes the code for one field of a writer.</summary>
    /// <param name="scope">The struct.</param>
    /// <param name="field">The field.</param>
    /// <param name="write">Gives the statement that writes a value that is not null.</param>
    /// <param name="writeNull">The statement that writes null, or null to leave it out.</param>
    public static void EmitWrite(StructScope scope, StructField field, Func<string, string> write, string? writeNull)
    {
        var code = scope.Code;
        string value = scope.Load(field);
        using (code.If(scope.Masks.IsSet(field)))
        {
            // An ordinary reference that was never assigned is left out, and reads back as it was.
            if (field.IsNullable || field.MayBeUnassigned)
            {
                code.If($"{value} is {{ }} value{field.Index}", write($"value{field.Index}"));
                using (field.IsNullable && writeNull is not null ? code.Block("else") : default)
                {
                    code.Lines(field.IsNullable && writeNull is not null ? [writeNull] : []);
                }
            }
            else
            {
                code.Line(write(field.Type.IsValueType ? value : value + "!"));
            }
        }

        if (field is { IsTracked: true, IsRequired: true })
        {
            using (code.Block("else"))
            {
                code.Line($"throw Wire::WriteErrors.Required({scope.PathOf(field)});");
            }
        }
    }

    /// <summary>Writes the code that reads a value that is not null into a field.</summary>
    /// <param name="scope">The struct.</param>
    /// <param name="field">The field.</param>
    /// <param name="tryRead">Gives the call that reads into a variable.</param>
    /// <param name="name">The field's name in errors.</param>
    /// <param name="offset">The reader's position.</param>
    public static void EmitRead(StructScope scope, StructField field, Func<string, string> tryRead, string name, string offset)
    {
        var code = scope.Code;
        var type = field.Type.Value;
        bool reuses = type.Kind == ShapeKind.Text || scope.IsOverwritten(field) || type is { IsValueType: true, Kind: not ShapeKind.Scalar };
        if (scope.Variable(field) is { } variable && !scope.HasSpare(field) && !(field.IsNullable && type.IsValueType) && (reuses || type.IsValueType))
        {
            code.If("!" + tryRead(variable + (type.IsValueType ? "" : "!")), CSharp.ReturnFaultIn(name));
            return;
        }

        string held = !reuses || field.RunsUserCode ? "default!"
            : scope.HasSpare(field) ? $"({scope.Load(field)} ?? {field.Spare()})!"
            : scope.Load(field) + (!type.IsValueType ? "!" : field.IsNullable ? ".GetValueOrDefault()" : "");
        code.Line($"{type.Name} value = {held};");
        code.If("!" + tryRead("value"), CSharp.ReturnFaultIn(name));
        code.Lines(scope.HasSpare(field) ? [$"{field.Spare()} = null;"] : []);
        EmitStore(scope, field, [scope.Store(field, "value")], name, offset);
    }

    public static void EmitReadNull(StructScope scope, StructField field, string name, string offset) =>
        EmitStore(scope, field, ConstructionEmitter.StoreNull(scope, field), name, offset);

    private static void EmitStore(StructScope scope, StructField field, string[] statements, string name, string offset)
    {
        if (field.RunsUserCode)
        {
            ConstructionEmitter.Guard(scope.Code, $"Wire::WireFault.Refused({offset}, error, {CSharp.Literal(name)})", () => scope.Code.Lines(statements));
        }
        else
        {
            scope.Code.Lines(statements);
        }
    }
}
