using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Questions about symbols that several parts of the parser ask.</summary>
internal static class Symbols
{
    public const string StructAttribute = "Tickwire.StructAttribute";
    public const string TemplateAttribute = "Tickwire.Ledger.TemplateAttribute";
    public const string TagAttribute = "Tickwire.TagAttribute";

    private static readonly SymbolDisplayFormat Qualified =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <summary>The type as C#, without a <c>?</c> of its own on a reference type.</summary>
    public static string FullName(this ITypeSymbol type) => (type.IsValueType ? type : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated)).ToDisplayString(Qualified);

    /// <summary>The namespace and the metadata name of a top-level type, such as <c>System.Memory`1</c>.</summary>
    public static string MetadataPath(this ISymbol symbol) => symbol.ContainingSymbol switch
    {
        null or INamespaceSymbol { IsGlobalNamespace: true } => symbol.MetadataName,
        var container => $"{container.MetadataPath()}.{symbol.MetadataName}",
    };

    public static IEnumerable<AttributeData> Attributes(this ISymbol symbol, string path) =>
        symbol.GetAttributes().Where(attribute => attribute.AttributeClass is { } type && path.EndsWith(type.MetadataName, StringComparison.Ordinal) && type.MetadataPath() == path);

    public static AttributeData? Attribute(this ISymbol symbol, string path) => symbol.Attributes(path).FirstOrDefault();

    public static object? Argument(this AttributeData attribute, int index) =>
        index < attribute.ConstructorArguments.Length && attribute.ConstructorArguments[index] is { Kind: not TypedConstantKind.Array } argument ? argument.Value : null;

    public static object? Argument(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value is { Kind: not TypedConstantKind.Array } argument ? argument.Value : null;

    public static bool IsStruct(this ITypeSymbol type) => type.Attribute(StructAttribute) is not null || type.Attribute(TemplateAttribute) is not null;

    public static bool IsInSource(this ISymbol symbol) => symbol.DeclaringSyntaxReferences.Length > 0;

    /// <summary>Whether a project declares a symbol. In an IDE the projects that it references have syntax too, which it cannot bind.</summary>
    public static bool IsDeclaredIn(this ISymbol symbol, Compilation compilation) => symbol.IsInSource() && symbol.ContainingAssembly.SameAs(compilation.Assembly);

    /// <summary>The type and the types around it, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type) => type.ContainingType is { } outer ? [type, .. outer.AndContainers()] : [type];

    /// <summary>Whether a type, or a part of it, is hidden from the rest of its project.</summary>
    public static bool IsPrivate(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.IsPrivate(),
        INamedTypeSymbol named => named.DeclaredAccessibility is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal
            || named.ContainingType?.IsPrivate() == true || named.TypeArguments.Any(IsPrivate),
        _ => false,
    };

    public static IEnumerable<INamedTypeSymbol> AllTypes(this INamespaceOrTypeSymbol container) => container is INamespaceSymbol space
        ? space.GetMembers().SelectMany(AllTypes)
        : container.GetTypeMembers().SelectMany(AllTypes).Prepend((INamedTypeSymbol)container);

    /// <summary>A type, and the elements and type arguments in it.</summary>
    public static IEnumerable<ITypeSymbol> Parts(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.Parts().Prepend(type),
        INamedTypeSymbol named => named.TypeArguments.SelectMany(Parts).Prepend(type),
        _ => [type],
    };

    /// <summary>The base types below <see cref="object"/>, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> Ancestors(this ITypeSymbol type)
    {
        for (var ancestor = type.BaseType; ancestor is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }; ancestor = ancestor.BaseType)
        {
            yield return ancestor;
        }
    }

    public static bool SameAs(this ISymbol? left, ISymbol? right) => SymbolEqualityComparer.Default.Equals(left, right);

    public static bool IsRequiredMember(this ISymbol symbol) => symbol is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    public static bool IsAssignable(this ISymbol symbol) => symbol is IPropertySymbol { SetMethod.IsInitOnly: false } or IFieldSymbol { IsReadOnly: false };

    public static bool IsObsoleteAsError(this ISymbol symbol) => symbol.Attribute("System.ObsoleteAttribute")?.Argument(1) is true;
}
