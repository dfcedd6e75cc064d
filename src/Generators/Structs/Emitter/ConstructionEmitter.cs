namespace Tickwire.Generators.Structs;

/// <summary>Writes what the readers of all formats share: making an instance, readying it, and settling the fields that were absent.</summary>
internal static class ConstructionEmitter
{
    public static void Emit(StructScope scope)
    {
        EmitConstruct(scope);
        EmitBeginRead(scope);
        EmitEndRead(scope);
    }

    /// <summary>The statements that give a field the value that it takes when it is absent.</summary>
    public static IEnumerable<string> ApplyFallback(StructScope scope, StructField field, bool reuse)
    {
        string held = reuse && scope.IsOverwritten(field) ? scope.Load(field) + "!" : "default!";
        return field.Fallback switch
        {
            Fallback.Constant when field.Constant != "null" => [scope.Store(field, field.Constant)],
            Fallback.EmptyCollection => [scope.Store(field, $"Wire::StructFields.Emptied{field.Type.Value.Arguments}({(field.Type.IsValueType ? "default" : held)})")],
            Fallback.Constructed => [
                $"var fresh{field.Index} = ({scope.Self})__New();",
                scope.Store(field, scope.Load(field, $"fresh{field.Index}")),
                .. scope.IsOverwritten(field) ? ["__isShared = true;"] : Array.Empty<string>()],
            _ => reuse ? StoreNull(scope, field) : [scope.Store(field, "default!")],
        };
    }

    /// <summary>The statements by which a read makes a field null, keeping its list or object for the next read.</summary>
    public static string[] StoreNull(StructScope scope, StructField field) =>
        [.. scope.HasSpare(field) ? [$"{field.Spare()} = {scope.Load(field)} ?? {field.Spare()};"] : Array.Empty<string>(), scope.Store(field, "default!")];

    /// <summary>Writes the body of a format's static read method, around a call that reads into <c>value</c>.</summary>
    public static void EmitRead(StructScope scope, string read, string refusal)
    {
        var (code, model) = scope;
        string blank = model.Construction.NeedsValues
            ? (model.IsValueType ? "default" : $"({scope.Self})global::System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(typeof({scope.Self}))")
            : Construct(scope, from: null);

        // Whoever holds an immutable object relies on it staying as it is, so only a mutable one is reused.
        code.If(model.Has(TypeTraits.Mutable) ? $"value is null{(model.IsOpen ? $" || ((object)value).GetType() != typeof({scope.Self})" : "")}" : Condition.True, $"value = {blank};");
        if (!model.Construction.NeedsValues)
        {
            code.Line($"return {read};");
            return;
        }

        code.Line($"int end = {read};");
        using (code.If("end >= 0"))
        {
            Guard(code, refusal, () => code.Line("var staged = value;").Line($"value = {(model.IsValueType ? "" : $"({scope.Self})")}staged.__New();").Line("value.__CopyFrom(staged, onlySet: false);"));
        }

        code.Line("return end;");
    }

    /// <summary>Gives the body of a format's method for reading into this instance.</summary>
    public static string InPlace(StructScope scope, string read) =>
        scope.Model.Construction.NeedsValues ? $"throw Wire::StructFields.NotInPlace({CSharp.Literal(scope.Model.Name)})" : read;

    /// <summary>Writes statements that run the user's code on what was read, so that its exceptions become faults of the input.</summary>
    public static void Guard(SourceWriter code, string refusal, Action emit)
    {
        using (code.Block("try"))
        {
            emit();
        }

        using (code.Block("catch (global::System.Exception error) when (error is not global::System.OutOfMemoryException)"))
        {
            code.Line($"return {refusal};");
        }
    }

    /// <summary>Writes the end of a level's read: required fields, then absent ones.</summary>
    public static void EmitFinish(StructScope scope, string offset, Func<StructField, string?> nameInFormat)
    {
        var (code, model) = scope;
        foreach (var field in model.CodedFields.Where(field => field.IsRequired && nameInFormat(field) is not null))
        {
            code.If(scope.Masks.WasSeen(field, seen: false), $"return Wire::WireFault.Missing({offset}, {CSharp.Literal(nameInFormat(field)!)});");
        }

        if (model.Fields.Any(field => field.RunsUserCode || field.Fallback == Fallback.Constructed))
        {
            Guard(code, $"Wire::WireFault.Refused({offset}, error)", () => code.Line($"__EndRead({scope.Masks.SeenArguments});"));
        }
        else
        {
            code.Line($"__EndRead({scope.Masks.SeenArguments});");
        }
    }

    private static string Construct(StructScope scope, string? from)
    {
        var construction = scope.Model.Construction;
        if (construction.IsMissing)
        {
            return scope.Model.IsValueType ? "default" : $"Wire::StructFields.NoConstructor<{scope.Self}>()";
        }

        var arguments = construction.Parameters.Select(parameter =>
            from is not null && scope.Model.AllFields.FirstOrDefault(field => field.Name == parameter.Field) is { } field
                ? $"({parameter.Type}){(scope.Model.Fields.Contains(field) ? scope.Load(field, from) : $"{from}.{field.Identifier}")}!"
                : parameter.Default);
        return $"{(construction.ByAccessor ? "__Construct" : "new " + scope.Self)}({string.Join(", ", arguments)})";
    }

    private static void EmitConstruct(StructScope scope)
    {
        var (code, model) = scope;
        if (model.Construction.ByAccessor)
        {
            string parameters = string.Join(", ", model.Construction.Parameters.Select((parameter, index) => $"{parameter.Type} argument{index}"));
            code.Gap().Line(StorageEmitter.AccessorAttribute("Constructor")).Line($"private static extern {scope.Self} __Construct({parameters});");
        }

        if (!model.IsRoot || model.IsOpen || model.Construction.NeedsValues || model.Fields.Any(field => field.Fallback == Fallback.Constructed))
        {
            using (scope.Hook($"{model.RootType} __New()"))
            {
                code.Line($"return {Construct(scope, model.Construction.NeedsValues ? "this" : null)};");
            }
        }
    }

    private static void EmitBeginRead(StructScope scope)
    {
        var (code, model) = scope;
        using (code.Gap().Line(CSharp.Inline).Block("private void __BeginRead()"))
        {
            if (model.IsRoot)
            {
                // A copy made by assignment or by "with" shares the collection.
                code.Line(model.Has(TypeTraits.ValueType | TypeTraits.Record) ? $"{scope.Target(StructScope.Unknown)} = null;" : $"{StructScope.Unknown}?.Clear();");
            }

            code.If(scope.Overwritable.Any() ? "__isShared" : Condition.False, "__Unshare();");
        }

        if (scope.Overwritable.Any())
        {
            using (code.Block("private void __Unshare()"))
            {
                code.Lines(scope.Overwritable.Select(field => scope.Store(field, $"Wire::StructFields.Unshared{field.Type.Value.Arguments}({scope.Load(field)}!)")));
                code.Lines(model.Fields.Where(scope.HasSpare).Select(field => $"{field.Spare()} = null;"));
                code.Lines(scope.Masks.StoredWords.Select(word => $"__set{word} = 0;")).Line("__isShared = false;");
            }
        }
    }

    private static void EmitEndRead(StructScope scope)
    {
        var (code, model) = scope;
        var masks = scope.Masks;
        Func<StructField, bool> needsValue = field => field.IsSupported && (field.HasDefault || !field.IsTracked);
        using (code.Line(CSharp.Inline).Block($"private void __EndRead({masks.SeenParameters})"))
        {
            code.Lines(masks.StoredWords.Select(word =>
                $"{scope.Target($"__set{word}")} = (seen{word} & {masks.Mask(word, field => field.IsTracked)}) | {masks.Mask(word, field => field is { IsTracked: true, HasDefault: true })};"));
            string[] absent = [.. masks.Words.Where(word => masks.In(word).Any(needsValue)).Select(word => $"(~seen{word} & {masks.Mask(word, needsValue)}) != 0")];
            code.If(absent.Length == 0 ? Condition.False : string.Join(" || ", absent), $"__FillAbsent({masks.SeenArguments});");
        }

        if (model.Fields.Any(needsValue))
        {
            using (code.Block($"private void __FillAbsent({masks.SeenParameters})"))
            {
                foreach (var field in model.Fields.Where(needsValue).OrderBy(field => field.Fallback == Fallback.Constructed))
                {
                    using (code.If(masks.WasSeen(field, seen: false)))
                    {
                        code.Lines(ApplyFallback(scope, field, reuse: true));
                    }
                }
            }
        }
    }
}
