using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>Chooses the constructor that readers call.</summary>
internal static class ConstructionParser
{
    public static Construction Parse(StructContext context, INamedTypeSymbol type, IReadOnlyList<StructField> fields)
    {
        var missing = new Construction(default, NeedsValues: false, ByAccessor: false) { IsMissing = true };
        var candidates = type.InstanceConstructors
            .Where(constructor => !(type.IsValueType && constructor.IsImplicitlyDeclared))
            .Where(constructor => !(type.IsRecord && constructor.Parameters is [var only] && only.Type.SameAs(type)))
            .OrderByDescending(constructor => constructor.Attribute("System.Text.Json.Serialization.JsonConstructorAttribute") is not null)
            .ThenByDescending(constructor => constructor.Parameters.IsEmpty)
            .ThenByDescending(constructor => IsPrimary(context, constructor))
            .ThenByDescending(constructor => constructor.Parameters.Length)
            .ToList();
        if (type.IsAbstract || candidates.Count == 0)
        {
            return missing;
        }

        var chosen = candidates.FirstOrDefault(constructor => constructor.Parameters.All(parameter => Match(context, parameter, fields) is not null));
        if (chosen is null)
        {
            // A value type can start as its default, unless its primary constructor captures state that would be lost.
            if (!type.IsValueType || candidates.Any(constructor => IsPrimary(context, constructor)))
            {
                var parameter = candidates[0].Parameters.First(parameter => Match(context, parameter, fields) is null);
                context.Report(Rules.UnsupportedDeclaration, parameter.Locations[0], parameter.Name,
                    $"is a constructor parameter that no field of '{type.Name}' matches by name and type; store it in a public property, or add a constructor without parameters");
            }

            return missing;
        }

        context.WillName(chosen);
        bool hasRequired = type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers()).Any(member => member.IsRequiredMember());
        return new Construction(
            chosen.Parameters.Select(parameter => Match(context, parameter, fields)!).ToEquatableArray(),
            NeedsValues: !chosen.Parameters.IsEmpty && !OnlyStoresArguments(context, type, chosen),
            ByAccessor: hasRequired || chosen.IsObsoleteAsError());
    }

    private static bool IsPrimary(StructContext context, IMethodSymbol constructor) =>
        constructor.DeclaringSyntaxReferences.Any(syntax => syntax.GetSyntax(context.Cancellation) is TypeDeclarationSyntax);

    private static ConstructorParameter? Match(StructContext context, IParameterSymbol parameter, IReadOnlyList<StructField> fields)
    {
        string type = new TypeNames(context, parameter).Of(parameter.Type);
        var field = fields
            .Where(field => field.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase) && (field.Type.Name == type || field.Type.Value.Name == type || IsView(field, parameter)))
            .OrderByDescending(field => field.Name == parameter.Name)
            .FirstOrDefault();
        if (parameter.RefKind != RefKind.None || (field is null && !parameter.HasExplicitDefaultValue))
        {
            return null;
        }

        return new ConstructorParameter(type, field?.Name, field is null && parameter.ExplicitDefaultValue is { } value ? InitializerParser.Literal(value, type)! : $"default({type})!");
    }

    /// <summary>Whether the parameter is an interface that the field's collection implements, as in <c>IEnumerable&lt;T&gt;</c> for a list.</summary>
    private static bool IsView(StructField field, IParameterSymbol parameter) =>
        field.Type.Value is { Kind: ShapeKind.Collection, IsValueType: false } collection
        && parameter.Type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IEnumerable_T } sequence
        && sequence.TypeArguments[0].FullName() == collection.Parts[0].Value.Name;

    /// <summary>Whether it is a positional record in which no code can look at the parameters, so that they can be filled in afterwards.</summary>
    private static bool OnlyStoresArguments(StructContext context, INamedTypeSymbol type, IMethodSymbol constructor) =>
        type.IsRecord && IsPrimary(context, constructor) && !type.Ancestors().Any()
        && !type.DeclaringSyntaxReferences
            .SelectMany(syntax => ((TypeDeclarationSyntax)syntax.GetSyntax(context.Cancellation)).Members)
            .Where(member => member is PropertyDeclarationSyntax or FieldDeclarationSyntax)
            .SelectMany(member => member.DescendantNodes().OfType<EqualsValueClauseSyntax>())
            .SelectMany(initializer => initializer.DescendantNodes().OfType<IdentifierNameSyntax>())
            .Any(name => constructor.Parameters.Any(parameter => parameter.Name == name.Identifier.ValueText));
}
