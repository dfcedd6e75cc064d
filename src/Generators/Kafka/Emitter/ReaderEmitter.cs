namespace Tickwire.Generators.Kafka;

/// <summary>Writes the methods that read bytes into a struct's class. They assign every field, so nothing stale is left.</summary>
internal sealed class ReaderEmitter(StructScope scope) : DecoderEmitter(scope)
{
    protected override bool Keeps => true;

    protected override IEnumerable<KafkaField> ResetLate => Scope.Struct.TaggedFields.Where(member => !member.IsFixed);

    public void Emit() => EmitMethods();

    protected override IEnumerable<string> Absent(KafkaField field) => ResetLate.Contains(field) ? [] : field.Reset();

    protected override void EmitBlock(List<(KafkaField Field, int Offset)> layout, Cursor at, string arguments)
    {
        string block = layout[0].Field.Local("Block");
        Code.If($"!{at.Name}.TryTakeBlock({arguments}, out var {block})", CSharp.ReturnFailed);
        Code.Lines(layout.Select(slot => $"{slot.Field.Storage()} = {block}.{slot.Field.Type.Load(slot.Offset)};"));
    }

    protected override void EmitText(KafkaField field, Cursor at)
    {
        string nullable = field is { Type.IsBytes: true, IsNullable: false } ? "" : ", " + at.Nullable(field);
        Try(at, field.Type.IsBytes ? "TryReadBytes" : "TryReadString", $"ref {field.Storage()}{(field.Type.IsBytes ? ", in source" : "")}, {at.Compact(field)}{nullable}", field);
    }

    protected override void EmitList(KafkaField field, Cursor at)
    {
        if (field.Type.IsNumber)
        {
            string isNull = Condition.And(field.NullableVersions.Includes(at.Versions), $"{at.Name}.SkipIfNullArray({at.Compact(field)})");
            Code.Lines(field.IsNullable ? [$"{field.Names.NullFlag} = {isNull};"] : []);
            Try(at, "TryReadNumbers", $"ref {field.Storage()}, {at.Compact(field)}", field, field.IsNullable ? "!" + field.Names.NullFlag : Condition.True);
            return;
        }

        string count = field.Local("Count");
        Try(at, "TryReadCount", $"out int {count}, {CountArguments(field, at)}", field);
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
            KafkaKind.String => $"{at.Name}.TryReadString(ref {items}[index], {at.Compact(field)}, nullable: false, field: null)",
            KafkaKind.Bytes => $"{at.Name}.TryReadBytes(ref {items}[index], in source, {at.Compact(field)}, field: null)",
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
