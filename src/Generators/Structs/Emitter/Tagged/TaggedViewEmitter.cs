namespace Tickwire.Generators.Structs;

/// <summary>Writes a struct's <c>View</c>. Opening one checks the input and notes where each field is; its properties decode on demand.</summary>
internal static class TaggedViewEmitter
{
    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        string name = model.Names.View, view = $"{scope.Self}.{name}";
        var fields = model.AllFields.Where(field => field.IsSupported).ToList();
        using (code.Gap().Block($"static int {scope.Interface}.SkipTagged(in Wire::WireReader reader)"))
        {
            if (Subtypes.EmitDispatch(scope, "reader.FindSubtype()", "reader.Position", subtype => $"Wire::StructFields.SkipTagged<{subtype.FullName}>(reader)"))
            {
                code.Line($"return new {view}().__Open(reader);");
            }
        }

        code.Summary("Reads the tagged format in place, without allocating. Text comes as UTF-8.");
        using (code.Block($"public {(model.IsRoot ? "" : "new ")}ref struct {name} : Wire::IViewCodec<{view}>"))
        {
            code.Lines(fields.Count > 0 ? ["private Wire::ViewBytes __bytes;"] : []).Lines(fields.Select(field => $"private int {field.Backing()};"));
            code.Summary("Checks a whole value and opens a view of it.");
            code.Line("/// <param name=\"source\">Exactly one value.</param>");
            code.Line("/// <param name=\"options\">Settings, or null for the defaults.</param>");
            code.Line("/// <exception cref=\"global::Tickwire.WireFormatException\">The input is malformed.</exception>");
            code.Line($"public {name}({CSharp.ByteSpan} source, global::Tickwire.CodecOptions? options = null) =>");
            code.Line($"    Wire::StructFields.EndView(__Open(new Wire::WireReader(source, options)), source.Length, {CSharp.Literal(model.Name)});");

            var names = new NameScope([name, .. fields.Select(field => field.Name)]);
            fields.FindAll(field => !field.HasPrivateType).ForEach(field => EmitProperties(scope, field, names));

            using (code.Gap().Block($"static {view} Wire::IViewCodec<{view}>.View(scoped ref Wire::WireReader reader)"))
            {
                code.Line($"var view = default({view});").Line("Wire::StructFields.EndNestedView(ref reader, view.__Open(reader));").Line("return view;");
            }

            EmitOpen(code, fields);
        }
    }

    private static void EmitOpen(SourceWriter code, List<StructField> fields)
    {
        using (code.Line(CSharp.NoInline).Block("internal int __Open(scoped in Wire::WireReader fork)"))
        {
            code.Lines(fields.Count > 0 ? ["__bytes = new(fork);"] : []).Line(CSharp.ForkReader);
            TaggedLoop.Emit(
                code,
                fields,
                field => code.If($"!reader.{FindMethod(field.Type.Value)}(out {field.Backing()})", CSharp.ReturnFaultIn(field.Name)),
                field => code.Line($"{field.Backing()} = Wire::ViewBytes.Null;"),
                field => $"{field.Backing()} == 0",
                "reader.TrySkipField(fields.Current)");
            foreach (var field in fields.Where(field => field.IsRequired))
            {
                code.If($"{field.Backing()} == 0", $"return Wire::WireFault.Missing(reader.Position, {CSharp.Literal(field.Name)});");
            }

            code.Line("return reader.Position;");
        }
    }

    private static string FindMethod(TypeShape type) =>
        type.Kind switch { ShapeKind.Scalar => "TryFindFixed" + type.Arguments, ShapeKind.Text => "TryFindText", _ => "TryFind" + type.Arguments };

    private static void EmitProperties(StructScope scope, StructField field, NameScope names)
    {
        var code = scope.Code;
        var shape = field.Type.Value;
        var (type, codec) = ViewOf(shape);
        string offset = field.Backing();
        string value = shape.Kind switch
        {
            ShapeKind.Scalar => $"__bytes.Fixed{shape.Arguments}({offset})",
            ShapeKind.Text => $"__bytes.Text({offset}, compact: true)",
            ShapeKind.Collection when ItemViewOf(shape.Parts[0]) is var item => $"__bytes.List<{item.Type}, {item.Codec}>({offset})",
            _ => $"__bytes.Get<{type}, {codec}>({offset})",
        };
        bool isNullableValue = field.IsNullable && shape.Kind == ShapeKind.Scalar;
        bool hasConstant = field is { Fallback: Fallback.Constant, Constant: not ("null" or "default") };
        string otherwise =
            hasConstant ? (field.IsNullable ? $"{offset} < 0 ? default({type}{(isNullableValue ? "?" : "")}) : " : "") + field.Constant + (shape.Kind == ShapeKind.Text ? "u8" : "")
            : field is { IsTracked: true, IsNullable: false, HasDefault: false } ? $"throw Wire::StructFields.Unset({scope.PathOf(field)})"
            : field.Fallback == Fallback.Constructed ? $"{offset} < 0 ? default({type}{(isNullableValue ? "?" : "")}) : throw Wire::StructFields.Unset({scope.PathOf(field)})"
            : isNullableValue ? "null"
            : "default";

        string visibility = field.Accessibility + " readonly";
        string hiding = field.Name is "Equals" or "GetHashCode" or "GetType" or "ToString" ? "new " : "";
        code.Summary($"The field <c>{field.Name}</c>.");
        code.Line($"{hiding}{visibility} {type}{(isNullableValue ? "?" : "")} {field.Identifier} => {offset} > 0 ? {value} : {otherwise};");
        code.Summary(field.HasDefault ? $"True, since <c>{field.Name}</c> has a default." : $"Whether the input has <c>{field.Name}</c>.");
        code.Line($"{visibility} bool {names.Take("Has" + CSharp.UpperFirst(field.Name))} => {(field.HasDefault ? "true" : $"{offset} != 0")};");
        if (field.IsNullable && !isNullableValue)
        {
            code.Summary($"Whether <c>{field.Name}</c> is null. It then reads as empty.");
            code.Line($"{visibility} bool {names.Take($"Is{CSharp.UpperFirst(field.Name)}Null")} => {(hasConstant || field.Fallback == Fallback.EmptyCollection ? $"{offset} < 0" : $"{offset} <= 0")};");
        }
    }

    private static (string Type, string Codec) ViewOf(TypeShape shape) => shape.Kind switch
    {
        ShapeKind.Scalar => (shape.Name, shape.Codec),
        ShapeKind.Text => (CSharp.ByteSpan, "Wire::TextView"),
        ShapeKind.Bytes => (CSharp.ByteSpan, "Wire::BytesView"),
        ShapeKind.Struct when shape.StructView.Length > 0 => (shape.StructView, shape.StructView),
        ShapeKind.Converted or ShapeKind.KafkaMessage => ViewOf(shape.Parts[0]),
        ShapeKind.Untyped or ShapeKind.TypeParameter or ShapeKind.Struct => (CSharp.ByteSpan, $"Wire::RawView{shape.Arguments}"),
        ShapeKind.Collection => Compose("ListView", "InnerListView", ItemViewOf(shape.Parts[0])),
        ShapeKind.Nullable => Compose("NullableView", "NullableItemView", ViewOf(shape.Parts[0])),
        _ => Compose("EntryView", "EntryItemView", ViewOf(shape.Parts[0]), ViewOf(shape.Parts[1])),
    };

    private static (string Type, string Codec) ItemViewOf(TypeShape item)
    {
        var (type, codec) = ViewOf(item);
        return (type, IsArray(item) ? $"Wire::WrappedView<{type}, {codec}>" : codec);
    }

    private static bool IsArray(TypeShape shape) => shape.Kind == ShapeKind.Collection || (shape.Kind == ShapeKind.Converted && IsArray(shape.Parts[0]));

    private static (string Type, string Codec) Compose(string view, string codec, params (string Type, string Codec)[] parts) => (
        $"global::Tickwire.{view}<{string.Join(", ", parts.Select(part => part.Type))}>",
        $"Wire::{codec}<{string.Join(", ", parts.Select(part => $"{part.Type}, {part.Codec}"))}>");
}
