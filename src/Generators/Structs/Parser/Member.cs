using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>A property or a field that is a field of its struct, with what its declaration says.</summary>
/// <param name="Symbol">The property or the field.</param>
/// <param name="Type">Its type.</param>
/// <param name="Syntax">Its declaration: a property, a variable, or a record's parameter.</param>
/// <param name="Backing">The field behind a property.</param>
internal sealed record Member(ISymbol Symbol, ITypeSymbol Type, SyntaxNode Syntax, IFieldSymbol? Backing)
{
    public Location Location => Symbol.Locations[0];

    public bool IsUnimplemented => IsOursToImplement(Symbol);

    /// <summary>What its attributes can be on: the member, and the record parameter that declares it.</summary>
    public IEnumerable<ISymbol> Owners => Syntax is ParameterSyntax
        ? [Symbol, .. Symbol.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters).Where(parameter => parameter.Locations.Contains(Location))]
        : [Symbol];

    /// <summary>The attribute that gives its tag: <c>[Tag]</c>, or else the one that gives its FIX tag.</summary>
    public AttributeData? TagSource => Attribute(Symbols.TagAttribute) ?? Symbol.FixAttribute();

    public ExpressionSyntax? Initializer => Syntax switch
    {
        PropertyDeclarationSyntax { ExpressionBody: not null } when Backing?.DeclaringSyntaxReferences is [var stored] => (stored.GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value,
        PropertyDeclarationSyntax property => property.Initializer?.Value,
        VariableDeclaratorSyntax variable => variable.Initializer?.Value,
        ParameterSyntax parameter => parameter.Default?.Value,
        _ => null,
    };

    public Location TypeLocation => Syntax switch
    {
        PropertyDeclarationSyntax property => property.Type.GetLocation(),
        VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax variable } => variable.Type.GetLocation(),
        ParameterSyntax { Type: { } type } => type.GetLocation(),
        _ => Location,
    };

    /// <summary>Finds a type's own fields, in declaration order.</summary>
    public static List<Member> FindAll(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var symbols = type.GetMembers();
        var backing = new Dictionary<string, IFieldSymbol>();
        foreach (var hidden in symbols.OfType<IFieldSymbol>().Where(candidate => candidate.AssociatedSymbol is IPropertySymbol))
        {
            backing[hidden.AssociatedSymbol!.Name] = hidden;
        }

        var members = new List<Member>();
        var names = new HashSet<string>();
        foreach (var symbol in symbols.Where(symbol => symbol.Kind is SymbolKind.Property or SymbolKind.Field && symbol.IsInSource()))
        {
            var hidden = backing.TryGetValue(symbol.Name, out var automatic) ? automatic : ShownField(symbol);

            // In half-typed code a name can be missing, or come twice.
            if (symbol.Name.Length > 0 && IsField(symbol, hidden is not null) && names.Add(symbol.Name))
            {
                members.Add(new Member(symbol, TypeOf(symbol), symbol.DeclaringSyntaxReferences[0].GetSyntax(cancellation), hidden));
            }
        }

        return members;
    }

    /// <summary>Tells whether a member is a field: it stores a value, and it is public, partial or has a tag.</summary>
    public static bool IsField(ISymbol symbol) => IsField(symbol, hasBacking: ShownField(symbol) is not null || symbol.ContainingType.GetMembers().Any(other => other is IFieldSymbol hidden && symbol.SameAs(hidden.AssociatedSymbol)));

    private static bool IsField(ISymbol symbol, bool hasBacking)
    {
        if (symbol.IsStatic || symbol.IsAbstract || symbol.Attribute("Tickwire.StructIgnoreAttribute") is not null)
        {
            return false;
        }

        bool isChosen = symbol.DeclaredAccessibility == Accessibility.Public || symbol.Attribute(Symbols.TagAttribute) is not null || symbol.FixAttribute() is not null;
        return symbol switch
        {
            IFieldSymbol stored => isChosen && !stored.IsImplicitlyDeclared,
            IPropertySymbol { IsIndexer: false, ExplicitInterfaceImplementations.IsEmpty: true, RefKind: RefKind.None } property =>
                IsOursToImplement(property)
                || (isChosen && property.GetMethod is not null && (hasBacking || property.SetMethod is not null) && !OverridesField(property)),
            _ => false,
        };
    }

    public static ITypeSymbol TypeOf(ISymbol symbol) => symbol is IPropertySymbol property ? property.Type : ((IFieldSymbol)symbol).Type;

    /// <summary>Finds an attribute on the member, or on the record parameter that declares it.</summary>
    public AttributeData? Attribute(string path) => Owners.Select(owner => owner.Attribute(path)).FirstOrDefault(attribute => attribute is not null);

    // Analyzers see the type after generation, when the implementing half is there.
    private static bool IsOursToImplement(ISymbol symbol) => symbol is IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: var half }
        && (half is null || half.Locations[0].SourceTree?.FilePath.Contains(typeof(StructGenerator).FullName) == true);

    /// <summary>Finds the private field that a property such as <c>Items =&gt; _items</c> shows.</summary>
    private static IFieldSymbol? ShownField(ISymbol symbol) =>
        symbol is IPropertySymbol { SetMethod: null, DeclaringSyntaxReferences: [var reference] } property
        && reference.GetSyntax() is PropertyDeclarationSyntax { ExpressionBody.Expression: IdentifierNameSyntax name }
        && symbol.ContainingType.GetMembers(name.Identifier.ValueText) is [IFieldSymbol { DeclaredAccessibility: Accessibility.Private, IsStatic: false } stored]
        && stored.Type.SameAs(property.Type) && stored.GetAttributes().IsEmpty
            ? stored
            : null;

    private static bool OverridesField(IPropertySymbol property) =>
        property.OverriddenProperty is { } overridden && ((!overridden.IsAbstract && overridden.SetMethod is not null) || OverridesField(overridden));
}
