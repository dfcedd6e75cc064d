using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>Reads a node's inputs, outputs and alarms.</summary>
internal static class PortParser
{
    public static List<(Port Port, ITypeSymbol Type)> ParseAll(StructContext context, INamedTypeSymbol node)
    {
        var ports = new List<(Port Port, ITypeSymbol Type)>();
        foreach (var member in node.GetMembers().Where(member => member is IPropertySymbol or IFieldSymbol && !member.IsImplicitlyDeclared && member.Name.Length > 0))
        {
            // In half-typed code a name can come twice.
            if (Parse(context, member) is { } port && !ports.Exists(other => other.Port.Name == port.Name))
            {
                ports.Add((port, Member.TypeOf(member)));
            }
        }

        return ports;
    }

    private static Port? Parse(StructContext context, ISymbol member)
    {
        var declared = Member.TypeOf(member);
        var type = declared is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : declared;
        PortKind? kind = IsOfGraph(type) && Enum.TryParse(type.Name, out PortKind known) ? known : null;
        bool isPassive = member.Attribute("Tickwire.Graph.PassiveAttribute") is not null;
        bool isUnimplemented = member is IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: null };
        string name = member.Name, proper = $"declare it as 'partial {type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat).TrimEnd('?')} {name} {{ get; }}'";
        string? fault =
            kind is null && isUnimplemented && IsOfGraph(type) ? $"is {(type.Name.Contains("Edge") ? "an edge" : "a " + type.Name)}, which a node cannot declare; make it an Input or an Output, and pass edges to Connect"
            : isPassive && kind is null or >= PortKind.Output ? "is not an input, so it cannot be [Passive]"
            : kind is null || (!isUnimplemented && !WouldStayUnconnected(context, member)) ? null
            : !isUnimplemented || member.IsStatic || member is IPropertySymbol { IsIndexer: true } ? $"would never be connected; {proper}"
            : member is not IPropertySymbol { SetMethod: null, GetMethod: not null } || SyntaxOf(context, member) is { Initializer: not null } ? $"is given its value by Connect alone; {proper}"
            : declared.NullableAnnotation == NullableAnnotation.Annotated ? $"cannot be null; {proper}, and connect an input that is not wanted to graph.Never"
            : null;
        if (fault is not null)
        {
            context.Report(Rules.BadPort, member.Locations[0], name, fault);
        }

        if (kind is null || !isUnimplemented || member.IsStatic || SyntaxOf(context, member) is not { } syntax || (declared.IsValueType && !declared.SameAs(type)))
        {
            return null;
        }

        foreach (var part in type.Parts().Prepend<ISymbol>(member))
        {
            context.WillName(part);
        }

        var names = new TypeNames(context, member);
        return new Port(name, kind.Value, ((INamedTypeSymbol)type).TypeArguments.Select(names.Whole).ToEquatableArray(), FieldParser.Describe(syntax), isPassive);
    }

    private static bool IsOfGraph(ITypeSymbol type) => type is INamedTypeSymbol { TypeKind: not TypeKind.Error, ContainingType: null } && type.ContainingNamespace.MetadataPath() == "Tickwire.Graph";

    private static PropertyDeclarationSyntax? SyntaxOf(StructContext context, ISymbol member) =>
        member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(context.Cancellation) as PropertyDeclarationSyntax;

    /// <summary>Tells a member that was meant as a port from a private field or a computed property, which can hold a member of a basket.</summary>
    private static bool WouldStayUnconnected(StructContext context, ISymbol member) => member is IFieldSymbol stored
        ? stored.IsReadOnly || stored.DeclaredAccessibility != Accessibility.Private
        : SyntaxOf(context, member)?.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true && member is IPropertySymbol { IsPartialDefinition: false };
}
