using Tickwire.CompilerServices;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Fix;

/// <summary>Writes the FIX members of a user's struct. The runtime finds the fields and chooses their order, and these only move values.</summary>
internal static class RecordEmitter
{
    private const string Offset = "reader.Position";

    public static string Interfaces(StructModel model) => model.Fix is null || model.Has(TypeTraits.Abstract) ? ""
        : $", Wire::IFixRecord<{model.FullName}>{(model.Fix.MsgType is null ? "" : $", global::Tickwire.IFixMessage<{model.FullName}>")}";

    public static void Emit(StructScope scope)
    {
        var (code, model) = scope;
        if (model.Fix is not { } record)
        {
            return;
        }

        if (!record.ExtendsRecord)
        {
            code.Summary("The FIX fields that were read and that the type does not declare. FIX and the tagged format write them out again.");
            code.Line($"public {scope.ReadOnly}global::System.Collections.Generic.IReadOnlyCollection<global::Tickwire.UnknownField> {record.UnknownName} => Wire::FixRecords.Unknown({StructScope.Unknown});");
        }

        var own = Distinct(model.Fields);
        EmitRead(scope, record, own);
        EmitWrite(scope, record, own);
        if (!model.Has(TypeTraits.Abstract))
        {
            var fields = Distinct(model.AllFields).OrderBy(field => record.MsgType is null ? 1 : StandardTags.IsHeader(field.Fix!.Tag) ? 0 : StandardTags.IsTrailer(field.Fix.Tag) ? 2 : 1).ToList();
            EmitLayout(scope, record, fields);
            EmitInterfaces(scope, record);
            var names = new NameScope([record.ViewName, .. fields.Select(field => field.Name)]);
            var view = new FixViewModel(scope.Self, model.Name, record.ViewName, [.. fields.Select(field => ViewOf(field, names))]);
            ViewEmitter.EmitFix(code, view, "__FixLayout", opensMessage: record.MsgType is not null, opensEntry: true);
        }
    }

    // A duplicate has been reported, and leaving it out keeps the generated code free of further errors.
    private static List<StructField> Distinct(IEnumerable<StructField> fields) => [.. fields.Where(field => field.Fix is not null).GroupBy(field => field.Fix!.Tag).Select(same => same.First())];

    private static string Codec(StructField field) => $"<{field.Type.Value.Name}, {field.Fix!.Codec}>";

    private static SourceWriter.Scope Hook(StructScope scope, RecordModel record, string signature)
    {
        var (code, model) = scope;
        code.Gap().Lines(record.ExtendsRecord ? ["/// <inheritdoc/>"] : model.IsOpen ? ["/// <summary>Lets derived structs add their FIX fields.</summary>", CSharp.Hidden] : []);
        return code.Block($"{(record.ExtendsRecord ? "protected override" : model.IsOpen ? "protected virtual" : "private")} {signature}");
    }

    private static void EmitRead(StructScope scope, RecordModel record, List<StructField> fields)
    {
        var code = scope.Code;
        using (Hook(scope, record, "int __ReadFix(ref Wire::FixRecordReader reader)"))
        {
            code.If(record.ExtendsRecord ? "base.__ReadFix(ref reader) < 0" : Condition.False, CSharp.ReturnFailed);
            code.Line("__BeginRead();").Lines(record.ExtendsRecord ? [] : [$"reader.TakeUnknown(ref {scope.Target(StructScope.Unknown)});"]).Lines(scope.Masks.DeclareSeen);
            foreach (var field in fields)
            {
                using (code.If($"reader.Find({field.Fix!.Tag})"))
                {
                    FieldIO.EmitRead(scope, field, variable => $"reader.TryRead{Codec(field)}(ref {variable})", field.Name, Offset);
                    code.Line(scope.Masks.MarkSeen(field));
                }
            }

            ConstructionEmitter.EmitFinish(scope, Offset, field => field.Fix is null ? null : field.Name);
            code.Line($"return {Offset};");
        }
    }

    private static void EmitWrite(StructScope scope, RecordModel record, List<StructField> fields)
    {
        var code = scope.Code;
        using (Hook(scope, record, "void __WriteFix(ref Wire::FixWriter writer, int tag)"))
        using (code.Block("switch (tag)"))
        {
            foreach (var field in fields)
            {
                using (code.Block($"case {field.Fix!.Tag}:"))
                {
                    string method = field is { IsTracked: false, IsNullable: false, Type.IsValueType: true, Fallback: Fallback.None } ? "WriteOrdinary" : "Write";
                    FieldIO.EmitWrite(scope, field, value => $"writer.{method}{Codec(field)}({value});", writeNull: null);
                    code.Line("break;");
                }
            }

            code.Line("default:").Lines(record.ExtendsRecord ? ["    base.__WriteFix(ref writer, tag);"] : []).Line("    break;");
        }
    }

    private static void EmitLayout(StructScope scope, RecordModel record, List<StructField> fields)
    {
        string build = record.MsgType is null ? "Build()" : $"Build({CSharp.Literal(record.BeginString)}, {CSharp.Literal(record.MsgType)})";
        scope.Code.Chain("private static readonly Wire::FixLayout __FixLayout = new Wire::FixLayoutBuilder()", [.. fields.Select(field => "." + Describe(field)), "." + build], "");
    }

    private static string Describe(StructField field)
    {
        var fix = field.Fix!;
        string start = $"{fix.Tag}, {CSharp.Literal(field.Name)}", omits = field.Fallback == Fallback.EmptyCollection || field.Constant == "\"\"" ? ", omitsEmpty: true" : "";
        return fix.Kind == FixKind.Group
            ? $"Group<{field.Type.Value.Parts[0].Name}>({start}{omits})"
            : $"Field({start}, Wire::FixKind.{fix.Kind}{(fix.LengthTag == 0 ? "" : $", lengthTag: {fix.LengthTag}")}{omits})";
    }

    private static void EmitInterfaces(StructScope scope, RecordModel record)
    {
        var (code, model) = scope;
        string self = scope.Self, face = $"Wire::IFixRecord<{self}>";
        code.Gap().Line($"static Wire::FixLayout {face}.FixLayout => __FixLayout;");
        code.Gap().Line($"static {CSharp.UnknownFields}? {face}.UnknownOf({self} value) => value.{StructScope.Unknown};");
        code.Gap().Line($"static void {face}.WriteFix(ref Wire::FixWriter writer, {self} value, int tag) => value.__WriteFix(ref writer, tag);");
        using (code.Gap().Block($"static int {face}.ReadFix(ref Wire::FixRecordReader reader, scoped ref {scope.SelfOrNull} value)"))
        {
            code.If(model.IsValueType || model.Construction.NeedsValues ? Condition.False : "reader.IsInPlace", "return value.__ReadFix(ref reader);");
            ConstructionEmitter.EmitRead(scope, "value.__ReadFix(ref reader)", $"Wire::WireFault.Refused({Offset}, error)");
        }

        if (record.MsgType is null)
        {
            return;
        }

        const string Message = "global::Tickwire.IFixMessage", Input = CSharp.ByteSpan + " source, global::Tickwire.CodecOptions? options";
        string inPlace = model.IsValueType ? $"throw Wire::StructFields.NotInPlace({CSharp.Literal(model.Name)})" : ConstructionEmitter.InPlace(scope, $"Wire::FixRecords.ReadInPlace<{self}>(source, options, this)");
        code.Line($"{scope.ReadOnly}string {Message}.MsgType => {CSharp.Literal(record.MsgType)};");
        code.Gap().Line($"void {Message}.WriteFix(ref Wire::FixWriter writer) => Wire::FixRecords.Write<{self}>(ref writer, this);");
        code.Gap().Line($"bool {Message}.ReadFixInPlace({Input}) => {inPlace};");
        code.Gap().Line($"static bool {Message}<{self}>.ReadFix({Input}, ref {scope.SelfOrNull} value) => Wire::FixRecords.Read<{self}>(source, options, ref value, isInPlace: false);");
    }

    private static FixViewField ViewOf(StructField field, NameScope names)
    {
        var (fix, wire) = (field.Fix!, RecordFieldParser.OnWire(field.Type));
        bool isSpan = fix.Kind is FixKind.Text or FixKind.Data or FixKind.Group, hasConstant = field is { Fallback: Fallback.Constant, Constant: not ("null" or "default") };

        // An ordinary property that is absent holds its default, unless only its constructor knows what that is.
        bool isOptional = field.HasDefault || field is { IsTracked: false, Fallback: Fallback.None };
        return new FixViewField(field.Name, fix.Kind, $"Tag {fix.Tag}.", FixTypes.CellsOf(fix.Kind))
        {
            Type = field.HasPrivateType ? null : fix.Kind == FixKind.Group ? (wire.Parts[0].FixView is "" ? null : wire.Parts[0].FixView) : wire.Name,
            Parsed = !wire.IsEnum ? null : wire.IsCharEnum ? "char" : wire.Helper,
            HasName = names.Take("Has" + CSharp.UpperFirst(field.Name)),
            IsOptional = field.IsNullable || (isSpan && isOptional),
            Default = hasConstant ? field.Constant + (isSpan ? "u8" : "") : !field.IsNullable && !isSpan && isOptional ? "default" : null,
            Accessibility = field.Accessibility,
        };
    }
}
