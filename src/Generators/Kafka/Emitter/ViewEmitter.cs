namespace Tickwire.Generators.Kafka;

/// <summary>Writes a struct's <c>View</c>. Opening one checks the input and notes where each field is; its properties decode on demand.</summary>
internal sealed class ViewEmitter(StructScope scope) : DecoderEmitter(scope)
{
    protected override bool Keeps => false;

    protected override IEnumerable<string> Prologue => Scope.Struct.Fields.Count > 0 ? ["_bytes = new(fork);"] : [];

    public void Emit()
    {
        var type = Scope.Struct;
        string view = type.FullName + ".View";
        Code.Summary($"Reads a <c>{type.Name}</c> in place, without allocating. Text comes as UTF-8.");
        using (Code.Block(Scope.IsRoot ? "public ref struct View" : $"public ref struct View : Wire::IViewCodec<{view}>"))
        {
            Code.Lines(type.Fields.Count > 0 ? ["private Wire::ViewBytes _bytes;"] : []);

            // A field that no valid version has is never assigned.
            Code.Lines(type.Fields.Where(IsEverPresent).Select(field => $"private int {field.Names.Backing};"));
            if (Scope.IsRoot)
            {
                EmitConstructor();
            }

            foreach (var field in type.Fields)
            {
                EmitProperty(field);
            }

            if (!Scope.IsRoot)
            {
                using (Code.Gap().Block($"static {view} Wire::IViewCodec<{view}>.View(scoped ref Wire::WireReader reader)"))
                {
                    Code.Line($"var view = default({view});");
                    Code.Line("Wire::StructFields.EndNestedView(ref reader, view.ReadBody(reader, reader.Version));");
                    Code.Line("return view;");
                }
            }

            EmitMethods();
        }
    }

    protected override IEnumerable<string> Absent(KafkaField field) => [];

    protected override void EmitBlock(List<(KafkaField Field, int Offset)> layout, Cursor at, string arguments)
    {
        string first = layout[0].Field.Names.Backing;
        Code.If($"!{at.Name}.TryFindBlock({arguments}, out {first})", CSharp.ReturnFailed);
        Code.Lines(layout.Skip(1).Select(slot => $"{slot.Field.Names.Backing} = {first} + {slot.Offset};"));
    }

    protected override void EmitText(KafkaField field, Cursor at) => Try(at, FindText(field), $"out {field.Names.Backing}, {at.Compact(field)}, {at.Nullable(field)}", field);

    protected override void EmitList(KafkaField field, Cursor at)
    {
        if (field.Type.Size > 0)
        {
            Try(at, "TryFindItems", $"out {field.Names.Backing}, {CountArguments(field, at)}", field);
            return;
        }

        string count = field.Local("Count");
        Try(at, "TryFindList", $"out {field.Names.Backing}, out int {count}, {CountArguments(field, at)}", field);
        TryEach(count, field.Type.IsStruct ? SkipNested(field, at) : $"{at.Name}.{FindText(field)}(out _, {at.Compact(field)}, nullable: false, field: null)", field);
    }

    protected override void EmitStruct(KafkaField field, Cursor at)
    {
        string isNull = EmitNullMarker(field, at);
        bool neverNull = isNull == Condition.False;
        Code.Line($"{field.Names.Backing} = {(neverNull ? "" : $"{isNull} ? Wire::ViewBytes.Null : ")}Wire::ViewBytes.MarkOf({at.Name}.Position);");
        Code.If(Condition.And(neverNull ? Condition.True : "!" + isNull, "!" + SkipNested(field, at)), CSharp.ReturnFaultIn(field.Name));
    }

    private static string FindText(KafkaField field) => field.Type.IsBytes ? "TryFindBytes" : "TryFindString";

    private static string SkipNested(KafkaField field, Cursor at) => $"{at.Name}.Resume(new {field.Type.CSharpName}.View().ReadBody({at.Name}.Fork(), version))";

    private static (string Type, string Codec) ItemView(KafkaType type) => type.Kind switch
    {
        KafkaKind.Struct => (type.CSharpName + ".View", type.CSharpName + ".View"),
        KafkaKind.String => (CSharp.ByteSpan, "Wire::TextView"),
        KafkaKind.Bytes or KafkaKind.Records => (CSharp.ByteSpan, "Wire::BytesView"),
        KafkaKind.Boolean => (type.CSharpName, "Wire::BooleanCodec"),
        KafkaKind.Uuid => (type.CSharpName, "Wire::GuidCodec"),
        _ => (type.CSharpName, $"Wire::{type.Kind}Codec<{type.CSharpName}>"),
    };

    private bool IsEverPresent(KafkaField field) => !field.Versions.Intersect(Scope.Known).IsEmpty;

    private void EmitConstructor()
    {
        string descriptor = Scope.Struct.FullName + ".Descriptor";
        Code.Summary("Checks a whole message and opens a view of it.");
        Code.Line("/// <param name=\"source\">Input that starts with the message.</param>");
        Code.Line("/// <param name=\"version\">The version to read.</param>");
        Code.Line("/// <exception cref=\"global::Tickwire.WireFormatException\">The input is malformed, or the schema does not have this version.</exception>");
        Code.Line($"public View({CSharp.ByteSpan} source, short version) =>");
        Code.Line($"    WireSize = Wire::KafkaInput.End({descriptor}, ReadBody(Wire::KafkaInput.Begin({descriptor}, source, version), version));");
        Code.Summary("The number of bytes that the message takes.").Line("public int WireSize { get; }");
    }

    private void EmitProperty(KafkaField field)
    {
        var (type, codec) = ItemView(field.Type);
        string offset = IsEverPresent(field) ? field.Names.Backing : "0";
        string compact = field.CompactVersions.Includes(Scope.Known).Replace("version", "_bytes.Version");
        string value = field switch
        {
            { IsArray: true } => $"_bytes.List<{type}, {codec}>({offset})",
            { IsFixed: true } => $"{offset} == 0 ? {(field.Type is { IsNumber: true, Size: < 4 } ? $"({type})" : "")}{field.Default} : _bytes.Block({offset}).{field.Type.Load(0)}",
            { Type.IsStruct: true } => $"_bytes.Get<{type}, {codec}>({offset})",
            { Type.IsBytes: true } => $"_bytes.Bytes({offset}, compact: {compact})",
            { Default: "null" or "\"\"" } => $"_bytes.Text({offset}, compact: {compact})",
            _ => $"{offset} == 0 ? {field.Default}u8 : _bytes.Text({offset}, compact: {compact})",
        };

        Code.Summary(field.Summary()).Line($"public readonly {(field.IsArray ? $"global::Tickwire.ListView<{type}>" : type)} {field.Names.Property} => {value};");
        if (field.IsNullable)
        {
            Code.Summary($"Whether <c>{field.Names.Property}</c> is null. It then reads as empty.");
            Code.Line($"public readonly bool {field.Names.IsNull} => {(field.DefaultsToNull ? $"{offset} <= 0" : $"{offset} < 0")};");
        }
    }
}
