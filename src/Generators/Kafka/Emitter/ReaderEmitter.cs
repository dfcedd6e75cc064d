namespace Tickwire.Generators.Kafka;

/// <summary>Writes the methods that read bytes into a struct's class. They assign every field, so nothing stale is left.</summary>
internal sealed class ReaderEmitter(StructScope scope) : DecoderEmitter(scope)
{
    protected override bool TakesSource => Scope.Struct.SlicesInput;

    protected override string AllUnknown => "TryKeepFields(ref _unknownFields)";

    protected override string OneUnknown => "TryKeepField(fields.Current, ref _unknownFields)";

    protected override IEnumerable<string> Prologue => ["_unknownFields?.Clear();"];

    protected override IEnumerable<KafkaField> ResetLate => Scope.Struct.TaggedFields.Where(member => !member.IsFixed);

    public void Emit() => EmitMethods();

    protected override IEnumerable<string> Absent(KafkaField field) => ResetLate.Contains(field) ? [] : field.Reset();

    protected override string Fixed(KafkaField field, Cursor at, string block, int offset, int blockSize) => $"{field.Storage()} = {block}.{field.Type.Load(offset)};";

    protected override void EmitText(KafkaField field, Cursor at) => Try(
        field.Type.IsBytes
            ? $"{at.Name}.TryReadBytes(ref {field.Storage()}, in source, {at.Compact(field)}{(field.IsNullable ? ", " + at.Nullable(field) : "")})"
            : $"{at.Name}.TryReadString(ref {field.Storage()}{(field.IsNullable ? "" : "!")}, {at.Compact(field)}, {at.Nullable(field)})",
        field);

    protected override void EmitList(KafkaField field, Cursor at)
    {
        if (field.Type.IsNumber)
        {
            string isNull = Condition.And(field.NullableVersions.Includes(at.Versions), $"{at.Name}.SkipIfNullArray({at.Compact(field)})");
            Code.Lines(field.IsNullable ? [$"{field.Names.NullFlag} = {isNull};"] : []);
            string failed = $"!{at.Name}.TryReadNumbers(ref {field.Storage()}, {at.Compact(field)})";
            Code.If(Condition.And(field.IsNullable ? "!" + field.Names.NullFlag : Condition.True, failed), CSharp.ReturnFaultIn(field.Name));
            return;
        }

        string count = EmitCount(field, at);
        Code.Lines(field.IsNullable ? [$"{field.Names.NullFlag} = {count} < 0;"] : []);

        string items = field.Local("Items");
        Code.Line($"var {items} = Wire::Lists.Resize(ref {field.Storage()}, {count});");
        if (field.Type.Size > 0)
        {
            using (Code.Block($"foreach (ref var item in {items})"))
            {
                Code.Line($"item = {at.Name}.TakeItem({field.Type.Size}).{field.Type.Load(0)};");
            }

            return;
        }

        TryEach($"{items}.Length", field.Type.Kind switch
        {
            KafkaKind.String => $"{at.Name}.TryReadString(ref {items}[index]!, {at.Compact(field)}, nullable: false)",
            KafkaKind.Bytes => $"{at.Name}.TryReadBytes(ref {items}[index], in source, {at.Compact(field)})",
            _ => ReadNested(field, $"{items}[index]", at),
        }, field);
    }

    protected override void EmitStruct(KafkaField field, Cursor at)
    {
        string isNull = EmitNullMarker(field, at);
        Code.Lines(field.IsNullable ? [$"{field.Names.NullFlag} = {isNull};"] : []);
        Code.If(Condition.And(isNull == Condition.False ? Condition.True : "!" + isNull, "!" + ReadNested(field, field.Storage(), at)), CSharp.ReturnFaultIn(field.Name));
    }

    private string ReadNested(KafkaField field, string target, Cursor at) =>
        $"{at.Name}.Resume(({target} ??= new()).ReadBody({at.Name}.Fork(), version{StructScope.SourceArgument(Scope.Message.StructOf(field))}))";
}
