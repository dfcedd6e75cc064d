using System.Text.Json;
using Microsoft.CodeAnalysis.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>Writes the class of a message, a component or an entry: its properties, and the table by which the runtime does the rest.</summary>
internal static class ClassEmitter
{
    public static SourceText Emit(FixClassModel model)
    {
        var code = new SourceWriter(model.Namespace);
        Emit(code, model);
        return code.ToSourceText();
    }

    private static void Emit(SourceWriter code, FixClassModel model)
    {
        string self = model.FullName, name = CSharp.Xml(model.DictionaryName);
        var (summary, baseType) = model.Kind switch
        {
            PartKind.Message => ($"The message {name}, whose MsgType is {CSharp.Xml(model.MsgType)}.", model.Has(Formats.Fix) ? $"FixMessage<{self}>, {Sibling(model, FixNames.MessageInterface)}" : $"FixEntry<{self}>"),
            PartKind.Header => ("The header of every message, but for BeginString, BodyLength and MsgType, which the codec writes.", $"FixStruct<{self}>"),
            PartKind.Trailer => ("The trailer of every message, but for the CheckSum, which the codec writes.", $"FixStruct<{self}>"),
            PartKind.Component => ($"The component {name}.", $"FixStruct<{self}>"),
            _ => ($"An entry of the group {name}.", $"FixEntry<{self}>"),
        };

        string codec = $"<{self}, Wire::StructCodec<{self}>>";
        code.Summary(summary);
        code.Lines(model.Has(Formats.Json) ? [$"[global::System.Text.Json.Serialization.JsonConverter(typeof(Wire::StructJsonConverter{codec}))]"] : []);
        code.Lines(model.Has(Formats.MessagePack) ? [$"[global::MessagePack.MessagePackFormatter(typeof(Wire::StructFormatter{codec}))]"] : []);
        using (code.Block($"public sealed partial class {model.Name} : Wire::{baseType}"))
        {
            code.Lines(model.Properties.Select(property => $"private {property.Type}{(property.IsValueType ? "" : "?")} {property.Backing};"));
            for (int index = 0; index < model.Properties.Count; index++)
            {
                EmitProperty(code, model.Properties[index], index);
            }

            using (code.InheritDoc().Block("protected override void DescribeFields(Wire::FixClassBuilder fields)"))
            {
                code.Lines(model.Kind == PartKind.Message ? [$"fields.Message({CSharp.Literal(model.BeginString)}, {CSharp.Literal(model.MsgType)});"] : []);
                code.Lines(model.Properties.Select(Describe));
            }

            if (model.Has(Formats.Fix))
            {
                ViewEmitter.EmitFix(code, ViewOf(model, "FixView"), "FlatLayout", model.Kind == PartKind.Message, opensEntry: model.Kind is PartKind.SharedEntry or PartKind.OwnEntry);
            }

            if (model.Has(Formats.Tagged))
            {
                ViewEmitter.EmitTagged(code, ViewOf(model, "View"));
            }

            foreach (var inner in model.Nested)
            {
                Emit(code, inner);
            }
        }
    }

    private static string Sibling(FixClassModel model, string name) => model.FullName.Substring(0, model.FullName.Length - model.Name.Length) + name;

    private static void EmitProperty(SourceWriter code, FixPropertyModel property, int index)
    {
        bool isComponent = property.Kind == FixKind.Component;
        string getter = isComponent
            ? $"{property.Backing} ?? GetComponent<{property.Type}>({index})"
            : $"HasField({index}) ? {property.Backing} : {(property.IsNullable ? "null" : $"throw FieldNotSet({index})")}";
        string setter = $"{(property.IsValueType ? "SetValue" : "SetObject")}({index}, ref {property.Backing}, value)";
        code.Summary(property.Summary).Line($"public {property.Type}{(property.IsNullable ? "?" : "")} {property.Name} {{ get => {getter}; set => {setter}; }}");
        code.Summary($"Whether {(isComponent ? "any field of " : "")}<c>{property.Name}</c> is set.").Line($"public bool {property.HasName} => {(isComponent ? "HasComponent" : "HasField")}({index});");
        code.Summary($"Makes <c>{property.Name}</c> unset.").Line($"public void {property.ClearName}() => ClearField({index});");
    }

    private static string Describe(FixPropertyModel property)
    {
        string?[] arguments =
        [
            $"ref {property.Backing}, {property.Tag}, {CSharp.Literal(property.Name)}",
            property.Kind == FixKind.Data ? $"lengthTag: {property.LengthTag}" : null,
            property.IsRequired && property.Kind != FixKind.Component ? "required: true" : null,
            property.JsonName == JsonNamingPolicy.CamelCase.ConvertName(property.Name) ? null : $"json: {CSharp.Literal(property.JsonName)}",
        ];
        return $"fields.{property.Kind}{(property is { IsValueType: true, Generated: not null } ? "Enum" : "")}({string.Join(", ", arguments.OfType<string>())});";
    }

    // Where null or no text says that a field is absent, a Has property would only add to the build: a fifth of its time.
    private static FixViewModel ViewOf(FixClassModel model, string name) => new(model.FullName, model.Name, name, [.. model.Properties.Select(property =>
        new FixViewField(property.Name, property.Kind, property.Summary, name == "View" ? 1 : property.Cells)
        {
            Type = property.Kind is FixKind.Group or FixKind.Component ? $"{property.Generated}.{name}" : property.Type,
            IsOptional = property.IsNullable,
            HasName = property.Kind is FixKind.Group or FixKind.Data || (property.IsRequired && property.Kind != FixKind.Component) ? property.HasName : null,
        })]);
}
