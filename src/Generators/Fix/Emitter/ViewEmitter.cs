using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>Writes views. Opening one checks the input and notes where each field is; its properties convert on demand.</summary>
internal static class ViewEmitter
{
    /// <summary>Writes a <c>FixView</c>. One that opens neither a message nor an entry is a component's, which its owner's view makes.</summary>
    public static void EmitFix(SourceWriter code, FixViewModel view, string layout, bool opensMessage, bool opensEntry)
    {
        code.Summary("Reads FIX in place, without allocating. Text comes as its bytes, which are empty if an optional field is absent.");
        using (code.Block($"public ref struct {view.Name}{(opensEntry ? $" : Wire::IFixView<{view.FullName}>" : "")}"))
        {
            code.Line("private Wire::FixFields<__Cells> __fields;");
            if (opensMessage)
            {
                EmitConstructor(code, view, "message", $"Open(source, options, {layout}, {CSharp.Literal(view.OwnerName)})");
            }
            else if (!opensEntry)
            {
                code.Gap().Line($"internal {view.Name}(Wire::FixFields<__Cells> fields) => __fields = fields;");
            }

            EmitProperties(code, view, "FixGroupView", (type, cell) => $"new(__fields.Component<{type}.__Cells>({cell}))");
            if (opensEntry)
            {
                using (code.Gap().Line(CSharp.Inline).Block($"static void Wire::IFixView<{view.FullName}>.Open(scoped ref Wire::FixEntries entries, scoped ref {view.FullName} view)"))
                {
                    code.Line("view = default;").Line($"view.__fields.Open(ref entries, {layout});");
                }
            }

            EmitCells(code, view);
        }
    }

    /// <summary>Writes the <c>View</c> of a class from a dictionary, which reads the tagged format as any struct's does.</summary>
    public static void EmitTagged(SourceWriter code, FixViewModel view)
    {
        code.Summary("Reads the tagged format in place, without allocating. Text comes as UTF-8, which is empty if an optional field is absent.");
        using (code.Block($"public ref struct {view.Name} : Wire::IViewCodec<{view.FullName}>"))
        {
            code.Line("private Wire::TaggedFields<__Cells> __fields;");
            EmitConstructor(code, view, "value", $"Open<{view.Owner}>(source, options)");
            EmitProperties(code, view, "ListView", (type, cell) => $"__fields.Component<{type}>({cell})");
            using (code.Gap().Block($"static {view.FullName} Wire::IViewCodec<{view.FullName}>.View(scoped ref Wire::WireReader reader)"))
            {
                code.Line($"var view = default({view.FullName});").Line($"view.__fields.Open<{view.Owner}>(ref reader);").Line("return view;");
            }

            EmitCells(code, view);
        }
    }

    private static void EmitConstructor(SourceWriter code, FixViewModel view, string whole, string open)
    {
        code.Summary($"Checks a whole {whole} and opens a view of it.");
        code.Line($"/// <param name=\"source\">Exactly one {whole}.</param>");
        code.Line("/// <param name=\"options\">Settings, or null for the defaults.</param>");
        code.Line("/// <exception cref=\"global::Tickwire.WireFormatException\">The input is malformed.</exception>");
        code.Line($"public {view.Name}({CSharp.ByteSpan} source, global::Tickwire.CodecOptions? options = null) => __fields.{open};");
    }

    private static void EmitCells(SourceWriter code, FixViewModel view) => code.Gap()
        .Line($"[global::System.Runtime.CompilerServices.InlineArray({Math.Max(view.Fields.Sum(field => field.Cells), 1)})]")
        .Line("internal struct __Cells { private int _first; }");

    private static void EmitProperties(SourceWriter code, FixViewModel view, string groupView, Func<string, int, string> openComponent)
    {
        int next = 0;
        foreach (var field in view.Fields)
        {
            // A component without fields has no cell of its own to point at.
            int cell = field.Cells == 0 ? 0 : next;
            next += field.Cells;
            if (field.Type is null)
            {
                continue;
            }

            string at = field.IsOptional ? $"{cell}" : $"{cell}, {CSharp.Literal($"{view.OwnerName}.{field.Name}")}", nullable = field.Type + (field.IsOptional ? "?" : "");
            var (type, value) = field.Kind switch
            {
                FixKind.Component => (field.Type, openComponent(field.Type, cell)),
                FixKind.Group => ($"global::Tickwire.{groupView}<{field.Type}>", $"__fields.Group<{field.Type}>({at})"),
                FixKind.Text or FixKind.Data => (CSharp.ByteSpan, $"__fields.{field.Kind}({at})"),
                _ => (nullable, $"{(field.Parsed is null ? "" : $"({nullable})")}__fields.{(field.IsOptional ? "Optional" : "Value")}<{field.Parsed ?? field.Type}>({at})"),
            };

            string modifiers = $"{(field.Name is "Equals" or "GetHashCode" or "GetType" or "ToString" ? "new " : "")}{field.Accessibility} readonly";
            code.Summary(field.Summary).Line($"{modifiers} {type} {CSharp.Identifier(field.Name)} => {(field.Default is null ? value : $"__fields.Has({cell}) ? {value} : {field.Default}")};");
            if (field.HasName is not null)
            {
                code.Summary($"Whether the input has <c>{field.Name}</c>.").Line($"{field.Accessibility} readonly bool {field.HasName} => __fields.Has({cell});");
            }
        }
    }
}
