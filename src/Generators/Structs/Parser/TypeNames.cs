using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Names the types in a member's declaration, of which some may be those of schemas, and so not exist yet.</summary>
internal sealed class TypeNames(StructContext context, ISymbol member)
{
    public SchemaType? Resolve(ITypeSymbol unresolved) => member.IsDeclaredIn(context.Compilation)
        ? context.SchemaTypes.Resolve(unresolved.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(), member.DeclaringSyntaxReferences[0].GetSyntax(context.Cancellation), context.Compilation)
        : null;

    /// <summary>Names a type, without a <c>?</c> of its own on a reference type.</summary>
    public string Of(ITypeSymbol type) => !HasError(type) ? type.FullName() : type switch
    {
        IErrorTypeSymbol => Resolve(type)?.FullName ?? type.FullName(),
        IArrayTypeSymbol { IsSZArray: true, ElementType: not IArrayTypeSymbol } array => Whole(array.ElementType) + "[]",
        { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } => Whole(type),
        INamedTypeSymbol { IsTupleType: true } tuple =>
            $"({string.Join(", ", tuple.TupleElements.Select(part => part.IsExplicitlyNamedTupleElement ? $"{Whole(part.Type)} {CSharp.Identifier(part.Name)}" : Whole(part.Type)))})",
        INamedTypeSymbol generic => $"{generic.FullName().Split('<')[0]}<{string.Join(", ", generic.TypeArguments.Select(Whole))}>",
        _ => type.FullName(),
    };

    /// <summary>Names a type with any <c>?</c> that it has.</summary>
    public string Whole(ITypeSymbol type) => type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
        ? Of(nullable.TypeArguments[0]) + "?"
        : Of(type) + (type is { IsValueType: false, NullableAnnotation: NullableAnnotation.Annotated } ? "?" : "");

    private static bool HasError(ITypeSymbol type) => type.Parts().Any(part => part is IErrorTypeSymbol);
}
