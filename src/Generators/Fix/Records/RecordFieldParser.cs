using Microsoft.CodeAnalysis;
using Tickwire.CompilerServices;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Fix;

/// <summary>Reads the <c>[FixField]</c> or <c>[FixGroup]</c> of one field.</summary>
internal static class RecordFieldParser
{
    /// <returns>Null if the field has neither, or a problem has been reported.</returns>
    public static RecordField? Parse(StructContext context, ISymbol member, TypeShape shape, Location typeLocation)
    {
        if (member.FixAttribute() is not { } attribute || attribute.Argument(0) is not int tag || shape.Value.Kind == ShapeKind.Unsupported)
        {
            return null;
        }

        bool isGroup = attribute.AttributeClass!.MetadataPath() == RecordSymbols.GroupAttribute;
        int lengthTag = isGroup ? 0 : attribute.Argument("LengthTag") as int? ?? StandardTags.LengthOf(tag);
        string? wrong = member.FixAttributes().Skip(1).Any() ? "a field has one [FixField] or one [FixGroup]"
            : WhyNot(tag) ?? (lengthTag == 0 ? null : lengthTag == tag ? "a field cannot be its own length" : WhyNot(lengthTag));
        if (wrong is not null)
        {
            context.Report(Rules.BadFixAttribute, attribute.ApplicationSyntaxReference?.GetSyntax(context.Cancellation).GetLocation() ?? typeLocation, member.Name, wrong);
            return null;
        }

        var (kind, codec, advice) = isGroup ? Group(shape.Value) : Value(shape.Value);
        advice ??= lengthTag != 0 && kind is not (FixKind.Text or FixKind.Data) ? $"tag {tag} is data, whose length is tag {lengthTag}; use byte[] or string" : null;
        if (advice is not null)
        {
            context.Report(Rules.UnsuitableFixType, typeLocation, member.Name, Member.TypeOf(member).ToDisplayString(), advice);
            return null;
        }

        return new RecordField(tag, lengthTag != 0 ? FixKind.Data : kind, lengthTag, codec);
    }

    /// <summary>Gives what a value is once its converter, if it has one, is done with it.</summary>
    public static TypeShape OnWire(TypeShape shape) => shape.Value.Kind == ShapeKind.Converted ? OnWire(shape.Value.Parts[0]) : shape.Value;

    private static string? WhyNot(int tag) =>
        tag is <= 0 or > FieldTable.HighestTag ? $"FIX tags go from 1 to {FieldTable.HighestTag}, and this is {CSharp.Number(tag)}"
        : StandardTags.IsFraming(tag) ? $"the codec reads and writes tag {tag} itself; [FixMessage] gives the MsgType and the BeginString"
        : null;

    private static (FixKind Kind, string Codec, string? Advice) Group(TypeShape shape) => shape is { Kind: ShapeKind.Collection, Parts: [{ Kind: ShapeKind.Struct, FixView: not null } item] }
        ? (FixKind.Group, $"Wire::FixGroupCodec<{shape.Name}, {shape.Helper}, {item.Name}>", null)
        : (FixKind.Group, "", "a group is a list whose items are not nullable, and are structs with FIX fields or a dictionary's entries");

    private static (FixKind Kind, string Codec, string? Advice) Value(TypeShape shape) => shape switch
    {
        { Kind: ShapeKind.Text } => (FixKind.Text, "Wire::FixTextCodec", null),
        { Kind: ShapeKind.Bytes } => (FixKind.Data, $"Wire::FixDataCodec<{shape.Name}, {shape.Helper}>", null),
        { IsEnum: true } => (shape.IsCharEnum ? FixKind.Char : FixKind.Integer, $"Wire::FixEnumCodec<{shape.Name}, {shape.Helper}>", null),
        { Kind: ShapeKind.Scalar } when KindOf(shape.Name) is { } kind => (kind, $"Wire::FixValueCodec<{shape.Name}>", null),
        { Kind: ShapeKind.Converted, Parts: [var wire] } when Value(wire) is var inner =>
            (inner.Kind, $"Wire::FixConvertedCodec<{shape.Name}, {shape.Helper}, {wire.Name}, {inner.Codec}>", inner.Advice),
        { Name: "double" or "float" or "global::System.Half" } => (default, "", "it would lose digits and the scale; use decimal"),
        { Kind: ShapeKind.Collection } => (default, "", "mark a list of entries with [FixGroup], and use a string for values with spaces between"),
        _ => (default, "", "use a string, a char, a bool, an integer, a decimal, an enum, a date, a time or bytes, or add a [FieldConverter]"),
    };

    private static FixKind? KindOf(string type) => type switch
    {
        "char" => FixKind.Char,
        "bool" => FixKind.Boolean,
        "sbyte" or "byte" or "short" or "ushort" or "int" or "uint" or "long" or "ulong" => FixKind.Integer,
        "decimal" => FixKind.Decimal,
        "global::System.DateOnly" => FixKind.Date,
        "global::System.TimeOnly" or "global::Tickwire.FixTime" => FixKind.Time,
        "global::System.DateTime" or "global::System.DateTimeOffset" or "global::Tickwire.FixTimestamp" => FixKind.Timestamp,
        _ => null,
    };
}
