using Microsoft.CodeAnalysis.Text;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>Writes a struct's extension members: an edge for each field, and the two ways to make it from edges.</summary>
internal static class EdgesEmitter
{
    private const string Edge = GraphGenerator.Namespace + ".Edge";

    public static SourceText Emit(EdgesModel model)
    {
        // In the global namespace they need no using, and come before any operator of the same name. Embedded, they are this project's alone.
        var code = new SourceWriter(null, model.DisabledWarnings.Count == 0 ? null : string.Join(", ", model.DisabledWarnings));
        string self = model.FullName, className = "__" + model.FileName.Substring(0, model.FileName.Length - ".g.cs".Length).Replace('.', '_');
        using (code.Line("[global::Microsoft.CodeAnalysis.Embedded]").Line(CSharp.Hidden).Block($"internal static class {className}"))
        {
            using (code.Block($"extension{model.TypeParameters}({Edge}<{self}> __edge){model.Constraints}"))
            {
                foreach (var field in model.Fields)
                {
                    string isSet = $"{(field.HasName.Length > 0 ? $"__owner.{field.HasName} && " : "")}__owner.{CSharp.Identifier(field.Name)} is {{ }} __value";
                    code.Summary($"Ticks <c>{field.Name}</c> of each value in which it is set and not null.").Line($"public {Edge}<{field.Type}> {CSharp.Identifier(field.Name)} =>");
                    code.Line($"    Wire::StructEdges.Field<{self}, {field.Type}>(__edge, {CSharp.Literal(field.Name)}, static __owner => {isSet} ? (true, __value) : default);");
                }
            }

            List<EdgeField> parts = [.. model.Fields.Where(field => field.Assignment != Assignment.None || model.Arguments?.Any(argument => argument.Field == field.Name) == true).OrderByDescending(field => field.IsRequired)];
            if (model.Arguments is { } arguments && parts.Count > 0)
            {
                EmitFactories(code, model, parts);
                EmitBuild(code, model, parts, arguments);
            }
        }

        return code.ToSourceText();
    }

    private static void EmitFactories(SourceWriter code, EdgesModel model, List<EdgeField> parts)
    {
        var (members, locals) = (new NameScope(model.Fields.Select(field => field.Name)), new NameScope(["trigger", .. model.TypeParameters.Split('<', ',', ' ', '>')]));
        string[] names = [.. parts.Select(field => CSharp.Identifier(locals.Take(ParameterName(field.Name))))];
        string parameters = string.Join(", ", parts.Select((field, index) => field.IsRequired ? $"{Edge}<{field.Type}> {names[index]}" : $"{Edge}<{field.Type}>? {names[index]} = null"));
        string rest = $"{CSharp.Literal(string.Join(" ", parts.Select(field => field.Name)))}, {parts.Count(field => field.IsRequired)}, [{string.Join(", ", names)}]";
        string result = $"{Edge}<{model.FullName}>";
        using (code.Block($"extension{model.TypeParameters}({model.FullName}){model.Constraints}"))
        {
            code.Summary("Ticks a new instance from the current values of the edges that are valid: when any of them ticks, or with a trigger only when that does.");
            code.Line($"public static {result} {members.Take("FromEdges")}({parameters}, {Edge}? trigger = null) =>").Line($"    Wire::StructEdges.From(__Build{model.TypeParameters}, trigger, {rest});");
            code.Summary("Ticks a new instance from the edges that have ticked in the cycle. A field that it cannot be without takes its edge's current value.");
            code.Line($"public static {result} {members.Take("CollectEdges")}({parameters}) =>").Line($"    Wire::StructEdges.Collect(__Build{model.TypeParameters}, {rest});");
        }
    }

    private static void EmitBuild(SourceWriter code, EdgesModel model, List<EdgeField> parts, EquatableArray<EdgeArgument> arguments)
    {
        var places = parts.Select((field, index) => (field.Name, index)).ToDictionary(part => part.Name, part => part.index);
        using (code.Block($"private static {model.FullName} __Build{model.TypeParameters}(Wire::StructParts parts){model.Constraints}"))
        {
            string passed = string.Join(", ", arguments.Select(argument => $"{CSharp.Identifier(argument.Name)}: {ValueOr(parts[places[argument.Field]], argument.Default)}"));
            string initialized = string.Join(", ", parts.Where(field => field.Assignment == Assignment.Initializer).Select(field => $"{CSharp.Identifier(field.Name)} = {ValueOr(field, "null")}"));
            code.Line($"var value = new {model.FullName}({passed}){(initialized.Length == 0 ? "" : $" {{ {initialized} }}")};");
            foreach (var field in parts.Where(field => field.Assignment is Assignment.Setter or Assignment.With or Assignment.Accessor))
            {
                code.If($"parts.Has({places[field.Name]})", field.Assignment switch
                {
                    Assignment.Setter => $"value.{CSharp.Identifier(field.Name)} = {Value(field)};",
                    Assignment.With => $"value = value with {{ {CSharp.Identifier(field.Name)} = {Value(field)} }};",
                    _ => $"__Set{field.Name}(value, {Value(field)});",
                });
            }

            code.Line("return value;");
        }

        foreach (var field in parts.Where(field => field.Assignment == Assignment.Accessor))
        {
            code.Gap().Line(StorageEmitter.AccessorAttribute("Method", "set_" + field.Name)).Line($"private static extern void __Set{field.Name}({field.Declared.Owner} owner, {field.Declared.Type} value);");
        }

        string Value(EdgeField field) => $"parts.Get<{field.Type}>({places[field.Name]})";

        string ValueOr(EdgeField field, string fallback) => field.IsRequired ? Value(field) : $"parts.Has({places[field.Name]}) ? {Value(field)} : {fallback}";
    }

    /// <summary>Gives <c>price</c> for <c>Price</c>, and <c>mdEntryPx</c> for <c>MDEntryPx</c>.</summary>
    private static string ParameterName(string field) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(field);
}
