using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Ledger;

/// <summary>Questions about a template's members, which the generator and the analyzers both ask.</summary>
internal static class TemplateSymbols
{
    public const string Namespace = "Tickwire.Ledger";

    public static bool IsTemplate(this ITypeSymbol type) => type.Attribute(Symbols.TemplateAttribute) is not null;

    /// <summary>Finds one of the ledger's attributes on a member, or on the record's parameter that declares it.</summary>
    public static AttributeData? Mark(this ISymbol member, string name) => member.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
        .Where(parameter => member.Locations.Length > 0 && parameter.Locations.Contains(member.Locations[0])).Prepend(member)
        .Select(owner => owner.Attribute($"{Namespace}.{name}Attribute")).FirstOrDefault(attribute => attribute is not null);

    public static List<ISymbol> Marked(this INamedTypeSymbol template, string name) => [.. template.GetMembers().Where(member => !member.IsImplicitlyDeclared && member.Name.Length > 0 && member.Mark(name) is not null)];

    /// <summary>Gives the type of a field, of a property, or of a method that can be called like one.</summary>
    public static ITypeSymbol? ValueType(this ISymbol member) => member switch
    {
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol stored => stored.Type,
        IPropertySymbol { IsIndexer: false, GetMethod: not null, ExplicitInterfaceImplementations.IsEmpty: true } property => property.Type,
        IMethodSymbol { MethodKind: MethodKind.Ordinary, Parameters.IsEmpty: true, Arity: 0, ReturnsVoid: false } method => method.ReturnType,
        _ => null,
    };

    public static string ReadOf(this ISymbol member, string owner) =>
        $"{(member.IsStatic ? member.ContainingType.FullName() : owner)}.{CSharp.Identifier(member.Name)}{(member is IMethodSymbol ? "()" : "")}";

    public static bool IsParty(this ITypeSymbol? type) => type?.MetadataPath() == Namespace + ".Party";

    public static bool GivesParties(this ISymbol member) => member.ValueType() is { } type && (type.IsParty() || type.AllInterfaces.Append(type).Any(known =>
        known is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IEnumerable_T or SpecialType.System_Nullable_T, TypeArguments: [var item] } && item.IsParty()));

    /// <summary>Finds what a choice's <c>Controller</c> or <c>Observer</c> names. A parameter hides a member, as it does in C#.</summary>
    public static ISymbol? Named(this IMethodSymbol choice, string setting) => choice.Mark("Choice")?.Argument(setting) is string name
        ? choice.Parameters.FirstOrDefault(parameter => parameter.Name == name) ?? choice.ContainingType.GetMembers(name).FirstOrDefault(member => member.ValueType() is not null)
        : null;

    public static bool IsPublic(this ITypeSymbol type) =>
        type.Parts().OfType<INamedTypeSymbol>().All(part => part is IErrorTypeSymbol || part.AndContainers().All(level => level.DeclaredAccessibility == Accessibility.Public));
}
