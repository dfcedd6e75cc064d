using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Fix;

/// <summary>Questions about the FIX attributes on a user's types.</summary>
internal static class RecordSymbols
{
    public const string GroupAttribute = "Tickwire.FixGroupAttribute";

    private const string FieldAttribute = "Tickwire.FixFieldAttribute";

    /// <summary>Gives the FIX attributes of a member, and of the record parameter that declares it.</summary>
    public static IEnumerable<AttributeData> FixAttributes(this ISymbol member) =>
        (member.ContainingType.IsRecord ? member.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters).Where(parameter => parameter.Name == member.Name) : [])
            .Prepend(member)
            .SelectMany(owner => owner.Attributes(FieldAttribute).Concat(owner.Attributes(GroupAttribute)));

    public static AttributeData? FixAttribute(this ISymbol member) => member.ContainingType.IsRecord || !member.GetAttributes().IsEmpty ? member.FixAttributes().FirstOrDefault() : null;

    /// <summary>Gives the <c>[FixMessage]</c> of a type, or of its nearest base type that has one.</summary>
    public static AttributeData? FixMessageAttribute(this INamedTypeSymbol type) =>
        type.Ancestors().Prepend(type).Select(level => level.Attribute("Tickwire.FixMessageAttribute")).FirstOrDefault(attribute => attribute is not null);

    /// <summary>Tells whether a type gets FIX members. Of a compiled type, only the generated method may show it.</summary>
    public static bool IsFixRecord(this INamedTypeSymbol type) =>
        type.FixMessageAttribute() is not null
        || type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers()).Any(member => member.Name == "__ReadFix" || (member.Kind is SymbolKind.Property or SymbolKind.Field && member.FixAttribute() is not null));

    public static bool HasFixField(this INamedTypeSymbol type, string name, int tag) =>
        type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(name)).Any(member => member.FixAttribute()?.Argument(0) as int? == tag);

    /// <summary>
    /// Tells whether an enum is declared with characters. The syntax of a compiled one is gone, so there its values must show it.
    /// A dictionary's enum of characters is a <see cref="ushort"/>, and its enum of numbers is a <see cref="long"/>.
    /// </summary>
    public static bool IsCharEnum(this INamedTypeSymbol type, StructContext context)
    {
        var values = type.GetMembers().OfType<IFieldSymbol>().Where(value => value.HasConstantValue).ToList();
        if (type.IsDeclaredIn(context.Compilation))
        {
            // Binding is slow, so a literal is known by its syntax.
            return values.SelectMany(value => value.DeclaringSyntaxReferences)
                .SelectMany(syntax => syntax.GetSyntax(context.Cancellation).DescendantNodes())
                .Any(node => node.IsKind(SyntaxKind.CharacterLiteralExpression)
                    || (node is IdentifierNameSyntax && context.ModelFor(node).GetSymbolInfo(node, context.Cancellation).Symbol is IFieldSymbol { Type.SpecialType: SpecialType.System_Char }));
        }

        var codes = values.Select(value => Convert.ToDecimal(value.ConstantValue, CultureInfo.InvariantCulture)).Where(code => code != 0).ToList();
        return codes.Count > 0 && type.EnumUnderlyingType!.SpecialType switch
        {
            SpecialType.System_UInt16 => codes.TrueForAll(code => code is >= ' ' and <= 0xFF),
            SpecialType.System_Int64 => false,
            _ => codes.TrueForAll(code => code is >= '0' and <= 'z' && char.IsLetterOrDigit((char)code)),
        };
    }
}
