using System.Globalization;
using Microsoft.CodeAnalysis;
using Tickwire.CompilerServices;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Finds where a user's struct says something else than one dictionary.</summary>
internal sealed class FixAgreement(FixDictionary dictionary, Compilation compilation, CancellationToken cancellation)
{
    /// <returns>The disagreements with each definition of the message.</returns>
    public IEnumerable<List<(ISymbol Symbol, string Cause)>> Check(INamedTypeSymbol type, string msgType) => dictionary.Messages
        .Where(message => message.MsgType == msgType)
        .Select(message => Check(type, message).Distinct().ToList())
        .DefaultIfEmpty([(type, $"it has no message of the type '{msgType}'")]);

    private static IEnumerable<INamedTypeSymbol> TypesIn(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => TypesIn(array.ElementType),
        INamedTypeSymbol named => named.TypeArguments.SelectMany(TypesIn).Prepend(named),
        _ => [],
    };

    private static FixMember? FindGroupWith(FixPart part, int tag) =>
        part.Flat.Where(member => member.Kind == FixKind.Group).Select(group => group.Inner!.Tags.Contains(tag) ? group : FindGroupWith(group.Inner!, tag)).FirstOrDefault(group => group is not null);

    private static string Name(FixField field) => $"{field.Name} ({field.Tag})";

    /// <summary>Tells whether a field of one kind can read every value of another.</summary>
    private static bool Reads(FixKind declared, FixKind defined) =>
        declared == defined || (declared, defined) is (FixKind.Decimal, FixKind.Integer) or (FixKind.Char, FixKind.Boolean) or (FixKind.Text or FixKind.Data, FixKind.Char or FixKind.Text or FixKind.Data);

    private IEnumerable<(ISymbol, string)> Check(INamedTypeSymbol type, FixPart part)
    {
        if (!type.IsStruct() || !type.IsDeclaredIn(compilation) || StructParser.Parse(type.OriginalDefinition, compilation.GetSemanticModel(type.DeclaringSyntaxReferences[0].SyntaxTree), cancellation).Model is not { } model)
        {
            yield break;
        }

        var fields = model.AllFields.Where(field => field.Fix is not null).Select(field => (Field: field, Symbol: MemberOf(type, field))).ToList();
        if (part.Kind != PartKind.Message && fields.Count > 0 && fields[0].Field.Fix!.Tag != part.Flat[0].Field!.Tag && fields.Exists(other => other.Field.Fix!.Tag == part.Flat[0].Field!.Tag))
        {
            yield return (fields[0].Symbol, $"each entry must start with {Name(part.Flat[0].Field!)}, so declare that first");
        }

        foreach (var (field, symbol) in fields)
        {
            var defined = part.Flat.Find(member => member.Field!.Tag == field.Fix!.Tag);
            if ((defined is null ? WhyAbsent(part, field.Fix!.Tag) : WhyDifferent(field, symbol, defined)) is { } cause)
            {
                yield return (symbol, cause);
            }
            else if (defined!.Kind == FixKind.Group && TypesIn(Member.TypeOf(symbol)).FirstOrDefault(Symbols.IsStruct) is { } entry)
            {
                var shared = fields.Select(other => defined.Inner!.Flat.Find(member => member.Field!.Tag == other.Field.Fix!.Tag)?.Field).OfType<FixField>();
                if (shared.FirstOrDefault(known => !entry.Ancestors().Prepend(entry).SelectMany(level => level.GetMembers()).Any(member => member.FixAttribute()?.Argument(0) as int? == known.Tag)) is { } both)
                {
                    yield return (symbol, $"its entries have {Name(both)} too, which could be taken for the one beside the group; declare it in '{entry.Name}'");
                }

                foreach (var inner in Check(entry, defined.Inner!))
                {
                    yield return inner;
                }
            }
        }
    }

    private static ISymbol MemberOf(INamedTypeSymbol type, StructField field) =>
        type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(field.Name)).First(symbol => symbol is IPropertySymbol or IFieldSymbol);

    private string? WhyAbsent(FixPart part, int tag) =>
        dictionary.Fields.Find(field => field.Tag == tag) is not { } known ? $"it does not define tag {tag}"
        : part.Tags.Contains(tag) ? $"{Name(known)} is the length of a data field; declare that, and the codec writes its length"
        : FindGroupWith(part, tag) is { } group ? $"{Name(known)} is in the group {Name(group.Field!)}; declare that with [FixGroup({group.Field!.Tag})]"
        : $"{Name(known)} is not in {part.Name}";

    private static string? WhyDifferent(StructField field, ISymbol symbol, FixMember defined)
    {
        var (declared, known) = (field.Fix!, defined.Field!);
        if (declared.Kind == FixKind.Group || defined.Kind == FixKind.Group)
        {
            return declared.Kind == defined.Kind ? null : declared.Kind == FixKind.Group ? $"{Name(known)} is not the count of a group" : $"{Name(known)} is the count of a group; use [FixGroup({known.Tag})] on a list";
        }

        if (declared.LengthTag != defined.LengthTag && (defined.Kind == FixKind.Data || declared.LengthTag != 0))
        {
            return $"{Name(known)} has {(defined.LengthTag == 0 ? "no length" : $"its length in tag {defined.LengthTag}")}; set LengthTag = {defined.LengthTag}";
        }

        if (field.Type.Value.IsEnum && known.Values.Count > 0 && TypesIn(Member.TypeOf(symbol)).FirstOrDefault(part => part.TypeKind == TypeKind.Enum) is { } values)
        {
            return known.AllowsOtherValues ? null : FindUnlisted(values, field.Type.Value.IsCharEnum, known);
        }

        return Reads(declared.Kind, defined.Kind) ? null : $"{Name(known)} is of the type {known.Type}, so use {FixTypes.Of(defined.Kind).Split('.').Last()}";
    }

    // A member whose value is 0 is usually there only to be the default.
    private static string? FindUnlisted(INamedTypeSymbol values, bool isChar, FixField known) => values.GetMembers().OfType<IFieldSymbol>()
        .Where(value => value.HasConstantValue)
        .Select(value => (value.Name, Number: Convert.ToDecimal(value.ConstantValue, CultureInfo.InvariantCulture)))
        .Where(value => value.Number != 0)
        .Select(value => (value.Name, Code: isChar && value.Number is > 0 and <= char.MaxValue ? $"{(char)value.Number}" : value.Number.ToString(CultureInfo.InvariantCulture)))
        .Where(value => !known.Values.Exists(listed => listed.Code == value.Code))
        .Select(value => $"{values.Name}.{value.Name} is '{value.Code}', which is not a value of {Name(known)}")
        .FirstOrDefault();
}
