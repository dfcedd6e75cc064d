namespace Tickwire.Generators.Kafka;

/// <summary>The walk over a struct's bytes. A class's reader and its view share it, so that they accept the same input.</summary>
internal abstract class DecoderEmitter(StructScope scope)
{
    protected StructScope Scope => scope;

    protected SourceWriter Code => scope.Code;

    /// <summary>Whether this is the class's reader, which keeps what it reads, and not the view's.</summary>
    protected abstract bool Keeps { get; }

    /// <summary>The statements that come before any field is read.</summary>
    protected virtual IEnumerable<string> Prologue => [];

    private bool TakesSource => Keeps && scope.Struct.SlicesInput;

    /// <summary>The statements for a field that is not on the wire.</summary>
    protected abstract IEnumerable<string> Absent(KafkaField field);

    /// <summary>The tagged fields that are reset only once their tag is known to be missing, so that what they hold can be reused.</summary>
    protected virtual IEnumerable<KafkaField> ResetLate => [];

    /// <summary>Writes the code for a run of fixed-size fields.</summary>
    /// <param name="layout">The fields and their offsets.</param>
    /// <param name="at">The reader.</param>
    /// <param name="arguments">The run's size and description, for the reader's call.</param>
    protected abstract void EmitBlock(List<(KafkaField Field, int Offset)> layout, Cursor at, string arguments);

    protected abstract void EmitText(KafkaField field, Cursor at);

    protected abstract void EmitList(KafkaField field, Cursor at);

    protected abstract void EmitStruct(KafkaField field, Cursor at);

    protected void EmitMethods()
    {
        bool isOverride = Keeps && scope.IsRoot;
        using (scope.StartBodyMethod(Keeps).Block($"{(isOverride ? "protected override" : "internal")} int ReadBody({Parameters(isOverride || TakesSource)})"))
        {
            Code.Line(CSharp.ForkReader).Lines(Prologue).Lines(scope.Struct.Fields.Where(field => field.InlineVersions.Intersect(scope.Known).IsEmpty).SelectMany(Absent)).Gap();
            foreach (var segment in scope.Segments())
            {
                if (segment[0].IsFixed)
                {
                    EmitRun(segment);
                }
                else
                {
                    EmitInline(segment[0]);
                }

                Code.Gap();
            }

            EmitEnd();
        }

        if (scope.Struct.TaggedFields.Any())
        {
            using (Code.Block($"private int ReadTags({Parameters(TakesSource)})"))
            {
                EmitTags();
            }
        }

        static string Parameters(bool withSource) => $"scoped in Wire::WireReader fork, short version{(withSource ? $", in {CSharp.ByteMemory} source" : "")}";
    }

    /// <summary>Writes a call to the reader, which is given the field's name for its fault.</summary>
    protected void Try(Cursor at, string method, string arguments, KafkaField field, string condition = Condition.True) =>
        Code.If(Condition.And(condition, $"!{at.Name}.{method}({arguments}, \"{field.Name}\")"), CSharp.ReturnFailed);

    /// <summary>Writes a loop over a list's items, each read by a call that may fail.</summary>
    protected void TryEach(string count, string call, KafkaField field)
    {
        using (Code.Block($"for (int index = 0; index < {count}; index++)"))
        {
            Code.If("!" + call, $"return Wire::WireFault.In(\"{field.Name}\", index);");
        }
    }

    protected string CountArguments(KafkaField field, Cursor at) =>
        $"{at.Compact(field)}, {at.Nullable(field)}, itemSize: {Math.Max(1, field.Type.IsStruct ? scope.Message.StructOf(field).MinSize : field.Type.Size)}";

    /// <returns>The condition that the struct is null.</returns>
    protected string EmitNullMarker(KafkaField field, Cursor at)
    {
        string nullable = field.NullableVersions.Includes(at.Versions);
        if (nullable == Condition.False)
        {
            return nullable;
        }

        string isNull = field.Local("IsNull");
        Code.Line($"bool {isNull} = false;");
        Try(at, "TryReadNullMarker", $"out {isNull}, tagged: {Condition.Of(at.IsTagged)}", field, nullable);
        return isNull;
    }

    private void EmitRun(List<KafkaField> run) => scope.ForEachLayout(run, includeEmpty: run.SelectMany(Absent).Any(), layout =>
    {
        if (layout.Count > 0)
        {
            EmitBlock(layout, new Cursor("reader", scope.Known, IsTagged: false));
        }

        Code.Lines(run.Except(layout.Select(slot => slot.Field)).SelectMany(Absent));
    });

    private void EmitBlock(List<(KafkaField Field, int Offset)> layout, Cursor at) =>
        EmitBlock(layout, at, $"{StructScope.SizeOf(layout)}, \"{string.Join(" ", layout.Select(slot => $"{slot.Field.Name}:{slot.Field.Type.Size}"))}\"");

    private void EmitInline(KafkaField field)
    {
        string present = field.InlineVersions.Includes(scope.Known);
        using (Code.If(present))
        {
            EmitValue(field, new Cursor("reader", field.InlineVersions.Intersect(scope.Known), IsTagged: false));
        }

        if (present != Condition.True && Absent(field).Any())
        {
            using (Code.Block("else"))
            {
                Code.Lines(Absent(field));
            }
        }
    }

    private void EmitValue(KafkaField field, Cursor at)
    {
        if (field.IsFixed)
        {
            EmitBlock([(field, 0)], at);
        }
        else if (field.IsArray)
        {
            EmitList(field, at);
        }
        else if (field.Type.IsStruct)
        {
            EmitStruct(field, at);
        }
        else
        {
            EmitText(field, at);
        }
    }

    private void EmitEnd()
    {
        if (!scope.Struct.TaggedFields.Any())
        {
            Code.Line($"return reader.EndStruct(flexible: {scope.IsFlexible}{(Keeps ? ", ref RawUnknownFields" : "")});");
            return;
        }

        Code.Lines(Keeps ? ["RawUnknownFields?.Clear();"] : []);
        Code.If(Condition.And(scope.IsFlexible, "!reader.SkipIfZero()"), $"return ReadTags(reader.Fork(), version{(TakesSource ? ", in source" : "")});");
        EmitLateResets(_ => Condition.True);
        Code.Line("return reader.Position;");
    }

    private void EmitLateResets(Func<KafkaField, string> wasMissing)
    {
        foreach (var field in ResetLate)
        {
            using (Code.If(Condition.And(wasMissing(field), field.InlineVersions.Excludes(scope.Known))))
            {
                Code.Lines(field.Reset());
            }
        }
    }

    private void EmitTags()
    {
        var flexible = scope.Message.FlexibleVersions.Intersect(scope.Known);
        Code.Line(CSharp.ForkReader).Lines(ResetLate.Select(field => $"bool {field.Local("Found")} = false;"));
        Code.If("!reader.TryBeginFields(out var fields)", CSharp.ReturnFailed);
        using (Code.Block("while (fields.Any)"))
        {
            Code.If("!reader.TryReadTag(ref fields)", CSharp.ReturnFailed);
            using (Code.Block("switch (fields.Current)"))
            {
                foreach (var field in scope.Struct.TaggedFields)
                {
                    using (Code.Block($"case {field.Tag}:"))
                    {
                        Code.If(field.TaggedVersions.Excludes(flexible), $"return reader.FailOnTag(\"{field.Name}\", {field.Tag}, version);");
                        Code.If("!reader.TryOpenField(out var value)", CSharp.ReturnFaultIn(field.Name));
                        EmitValue(field, new Cursor("value", field.TaggedVersions.Intersect(flexible), IsTagged: true));
                        Code.If("!value.TryCloseField()", CSharp.ReturnFaultIn(field.Name));
                        Code.Lines(ResetLate.Contains(field) ? [$"{field.Local("Found")} = true;"] : []);
                        Code.Line("break;");
                    }
                }

                using (Code.Block("default:"))
                {
                    Code.If(Keeps ? "!reader.TryKeepField(fields.Current, ref RawUnknownFields)" : "!reader.TrySkipField(fields.Current)", CSharp.ReturnFailed);
                    Code.Line("break;");
                }
            }
        }

        EmitLateResets(field => "!" + field.Local("Found"));
        Code.Line("return reader.Position;");
    }
}
