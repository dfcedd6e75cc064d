using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>Where the generated half of a user's type goes.</summary>
/// <param name="Namespace">Its namespace, or nothing.</param>
/// <param name="Containers">The partial declarations of the types around it, outermost first.</param>
/// <param name="Declaration">Its own partial declaration, such as <c>partial record Box&lt;T&gt;</c>.</param>
/// <param name="FileName">The generated file.</param>
internal sealed record PartialType(string Namespace, EquatableArray<string> Containers, string Declaration, string FileName)
{
    public static PartialType Of(INamedTypeSymbol type) => new(
        type.ContainingNamespace.IsGlobalNamespace ? "" : type.ContainingNamespace.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat).Substring("global::".Length),
        type.AndContainers().Skip(1).Reverse().Select(Declare).ToEquatableArray(),
        Declare(type),
        CSharp.FileName(type.MetadataPath()));

    /// <summary>Reports the type, and each around it, that is not partial.</summary>
    public static void ReportWhole(StructContext context, INamedTypeSymbol type)
    {
        foreach (var level in type.AndContainers())
        {
            if (FindWhole(level, context.Cancellation) is { } whole)
            {
                context.Report(Rules.NotPartial, whole.Identifier.GetLocation(), level.Name, level.SameAs(type) ? "it" : $"'{type.Name}'");
            }
        }
    }

    /// <summary>Finds a declaration of the type that is not partial.</summary>
    public static TypeDeclarationSyntax? FindWhole(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(syntax => syntax.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>().FirstOrDefault(syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static string Declare(INamedTypeSymbol type)
    {
        string keyword = (type.IsRecord, type.TypeKind) switch
        {
            (true, TypeKind.Struct) => "record struct",
            (true, _) => "record",
            (_, TypeKind.Struct) => "struct",
            (_, TypeKind.Interface) => "interface",
            _ => "class",
        };
        var parameters = type.TypeParameters.Select(parameter => (parameter.Variance == VarianceKind.None ? "" : parameter.Variance == VarianceKind.In ? "in " : "out ") + CSharp.Identifier(parameter.Name));

        // C# warns of a name in lowercase unless it is escaped.
        return $"partial {keyword} {(type.Name.All(char.IsLower) ? "@" : "")}{type.Name}{(type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>")}";
    }
}
