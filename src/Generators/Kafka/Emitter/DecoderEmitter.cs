namespace Tickwire.Generators.Kafka;

/// <summary>The walk over a struct's bytes. A class's reader and its view share it, so that they accept the same input.</summary>
internal abstract class DecoderEmitter(StructScope scope)
{
    protected StructScope Scope => scope;

    protected SourceWriter Code => scope.Code;

    /// <summary>Whether the methods take the memory that is being read, to slice it.</summary>
    protected abstract bool TakesSource { get; }

    /// <summary>The reader's call for a tag section in which no tag is declared.</summary>
    protected abstract string AllUnknown { get; }

    /// <summary>The reader's call for one tag that is not declared.</summary>
    protected abstract string OneUnknown { get; }

    /// <summary>The statements that come before any field is read.</summary>
    protected abstract IEnumerable<string> Prologue { get; }

    /// <summary>The statements for a field that is not on the wire.</summary>
    protected abstract IEnumerable<string> Absent(KafkaField field);

    /// <summary>The tagged fields that are reset only once their tag is known to be missing, so that what they hold can be reused.</summary>
    protected virtual IEnumerable<KafkaField> ResetLate => [];

    /// <summary>The statement for a fixed-size field that lies in a block, which the reader has just passed.</summary>
    protected abstract string Fixed(KafkaField field, Cursor at, string block, int offset, int blockSize);

    protected abstract void EmitText(KafkaField field, Cursor at);

    protected abstract void EmitList(KafkaField field, Cursor at);

    protected abstract void EmitStruct(KafkaField field, Cursor at);

    protected void EmitMethods()
    {
        string parameters = $"scoped in Wire::WireReader fork, short version{(TakesSource ? $", in {CSharp.ByteMemory} source" : "")}";
        bool hasTags = scope.Struct.TaggedFields.Any();
        using (scope.InlineIfSmall().Block($"internal int ReadBody({parameters})"))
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

            EmitTagSection(hasTags);
            Code.Line("return reader.Position;");
        }

        if (hasTags)
        {
            using (Code.Block($"private int ReadTags({parameters})"))
            {
                EmitTags();
            }
        }
    }

    protected void Try(string call, KafkaField field) => Code.If("!" + call, CSharp.ReturnFaultIn(field.Name));

    /// <summary>Writes a loop over a list's items, each read by a call that may fail.</summary>
    protected void TryEach(string count, string call, KafkaField field)
    {
        using (Code.Block($"for (int index = 0; index < {count}; index++)"))
        {
            Code.If("!" + call, $"return Wire::WireFault.In(\"{field.Name}\", index);");
        }
    }

    /// <returns>The name of the local that holds the count.</returns>
    protected string EmitCount(KafkaField field, Cursor at)
    {
        int itemSize = Math.Max(1, field.Type.IsStruct ? scope.Message.StructOf(field).MinSize : field.Type.Size);
        Try($"{at.Name}.TryReadCount({at.Compact(field)}, {at.Nullable(field)}, itemSize: {itemSize}, out int {field.Local("Count")})", field);
        return field.Local("Count");
    }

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
        Code.If(Condition.And(nullable, $"!{at.Name}.TryReadNullMarker(tagged: {Condition.Of(at.IsTagged)}, out {isNull})"), CSharp.ReturnFaultIn(field.Name));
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

    private void EmitBlock(List<(KafkaField Field, int Offset)> layout, Cursor at)
    {
        string block = layout[0].Field.Local("Block");
        int size = StructScope.SizeOf(layout);
        string[] reads = [.. layout.Select(slot => Fixed(slot.Field, at, block, slot.Offset, size))];
        string sizes = string.Join(" ", layout.Select(slot => $"{slot.Field.Name}:{slot.Field.Type.Size}"));
        Code.If($"!{at.Name}.TryTakeBlock({size}, out {(reads[0].Contains(block + ".") ? "var " + block : "_")})", $"return {at.Name}.FailInBlock(\"{sizes}\");");
        Code.Lines(reads);
    }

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

    private void EmitTagSection(bool hasTags)
    {
        string readTags = $"!reader.Resume(ReadTags(reader.Fork(), version{(TakesSource ? ", in source" : "")}))";
        if (!ResetLate.Any())
        {
            Code.If(Condition.And(scope.IsFlexible, hasTags ? $"!reader.SkipIfZero() && {readTags}" : $"!reader.{AllUnknown}"), CSharp.ReturnFailed);
            return;
        }

        string notFlexible = scope.Message.FlexibleVersions.Excludes(scope.Known);
        using (Code.If(notFlexible == Condition.False ? "reader.SkipIfZero()" : $"{notFlexible} || reader.SkipIfZero()"))
        {
            EmitLateResets(_ => Condition.True);
        }

        using (Code.Block($"else if ({readTags})"))
        {
            Code.Line(CSharp.ReturnFailed);
        }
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
                        Try("reader.TryOpenField(out var value)", field);
                        EmitValue(field, new Cursor("value", field.TaggedVersions.Intersect(flexible), IsTagged: true));
                        Try("value.TryCloseField()", field);
                        Code.Lines(ResetLate.Contains(field) ? [$"{field.Local("Found")} = true;"] : []);
                        Code.Line("break;");
                    }
                }

                using (Code.Block("default:"))
                {
                    Code.If($"!reader.{OneUnknown}", CSharp.ReturnFailed);
                    Code.Line("break;");
                }
            }
        }

        EmitLateResets(field => "!" + field.Local("Found"));
        Code.Line("return reader.Position;");
    }
}
