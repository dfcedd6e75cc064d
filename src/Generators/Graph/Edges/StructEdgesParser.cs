using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>Finds what a <c>[Struct]</c> of any assembly can have on edges, as seen from outside the type.</summary>
internal sealed class StructEdgesParser(StructContext context, INamedTypeSymbol type)
{
    /// <returns>Null for a struct that the project cannot name.</returns>
    public static EdgesModel? Parse(StructContext context, INamedTypeSymbol type) => new StructEdgesParser(context, type).Parse();

    private EdgesModel? Parse()
    {
        var parameters = type.AndContainers().Reverse().SelectMany(level => level.TypeParameters).ToList();
        if (type.IsStatic || type.IsRefLikeType || type.Name.Length == 0 || type.AndContainers().Any(level => level.IsFileLocal || !CanUse(level) || IsWhole(level))
            || parameters.Select(parameter => parameter.Name).Distinct().Count() < parameters.Count)
        {
            return null;
        }

        var members = Inheritance.AllFields(context, type).GroupBy(field => field.Name).Select(same => (Field: same.Last(), Symbol: Find(same.Key)))
            .Where(member => member.Symbol is not null && CanUse(member.Symbol is IPropertySymbol property ? property.GetMethod : member.Symbol) && !member.Symbol.IsObsoleteAsError()).ToList();
        foreach (var named in members.SelectMany(member => Member.TypeOf(member.Symbol!).Parts().Append(member.Symbol!)).Concat(type.AndContainers()))
        {
            context.WillName(named);
        }

        var arguments = ChooseConstructor(members!)?.ToList();
        var fields = members.Select(member => Describe(member.Field, member.Symbol!, arguments?.Find(argument => argument.Field == member.Field.Name))).ToList();
        bool hasAllRequired = type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers()).Where(Symbols.IsRequiredMember).All(required => fields.Exists(field => field.Name == required.Name));
        return new EdgesModel(type.FullName(), fields.ToEquatableArray())
        {
            Arguments = hasAllRequired ? arguments?.ToEquatableArray() : null,
            TypeParameters = parameters.Count == 0 ? "" : $"<{string.Join(", ", parameters.Select(parameter => CSharp.Identifier(parameter.Name)))}>",
            Constraints = string.Concat(parameters.Select(ConstraintOf)),
            DisabledWarnings = context.DisabledWarnings.ToEquatableArray(),
        };
    }

    private bool CanUse(ISymbol? symbol) => symbol is not null && !symbol.IsObsoleteAsError() && context.Compilation.IsSymbolAccessibleWithin(symbol, context.Compilation.Assembly);

    /// <summary>Whether a type of this project lacks <c>partial</c>, so that the members which tell what is set will not be generated.</summary>
    private bool IsWhole(INamedTypeSymbol level) => level.IsDeclaredIn(context.Compilation) && PartialType.FindWhole(level, context.Cancellation) is not null;

    private ISymbol? Find(string name) => type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(name)).FirstOrDefault() is { Kind: SymbolKind.Property or SymbolKind.Field, IsStatic: false } member ? member : null;

    private EdgeField Describe(StructField field, ISymbol member, EdgeArgument? argument)
    {
        bool hasSetter = member is IPropertySymbol property ? CanUse(property.SetMethod) : member.IsAssignable();
        var assignment =
            member.IsRequiredMember() ? Assignment.Initializer
            : argument is not null || !hasSetter ? Assignment.None
            : member.IsAssignable() ? Assignment.Setter
            : !type.IsValueType && !member.ContainingType.IsGenericType ? Assignment.Accessor
            : type.IsValueType || type.IsRecord ? Assignment.With
            : Assignment.Initializer;
        return new EdgeField(field.Name, field.Type.Value.Name, field.HasName)
        {
            Assignment = assignment,
            IsRequired = argument is { Default: "" } || (assignment == Assignment.Initializer && !field.IsNullable),
            Declared = assignment == Assignment.Accessor ? (member.ContainingType.FullName(), field.Type.Name) : default,
        };
    }

    /// <summary>Takes the constructor without parameters, or else the longest whose parameters are all fields or optional.</summary>
    private IEnumerable<EdgeArgument>? ChooseConstructor(List<(StructField Field, ISymbol Symbol)> members)
    {
        var chosen = type.InstanceConstructors
            .Where(constructor => !type.IsAbstract && CanUse(constructor) && constructor.Parameters.All(parameter => parameter.RefKind == RefKind.None && (FieldOf(parameter) is not null || parameter.IsOptional)))
            .OrderByDescending(constructor => constructor.Parameters.IsEmpty && !(type.IsValueType && constructor.IsImplicitlyDeclared))
            .ThenByDescending(constructor => constructor.Parameters.Length)
            .FirstOrDefault();
        if (chosen is not null)
        {
            context.WillName(chosen);
        }

        return chosen?.Parameters.Where(parameter => FieldOf(parameter) is not null).Select(parameter => new EdgeArgument(parameter.Name, FieldOf(parameter)!.Name, DefaultOf(parameter)));

        StructField? FieldOf(IParameterSymbol parameter) => members
            .Where(member => member.Field.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                && (new TypeNames(context, parameter).Of(parameter.Type).TrimEnd('?') == member.Field.Type.Value.Name || context.Compilation.HasImplicitConversion(Member.TypeOf(member.Symbol), parameter.Type)))
            .OrderByDescending(member => member.Field.Name == parameter.Name)
            .FirstOrDefault().Field;

        string DefaultOf(IParameterSymbol parameter)
        {
            string name = new TypeNames(context, parameter).Whole(parameter.Type);
            return parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value } && InitializerParser.Literal(value, name) is { } literal ? $"({name})({literal})"
                : parameter.IsOptional || parameter.NullableAnnotation == NullableAnnotation.Annotated ? $"default({name})"
                : "";
        }
    }

    private static string ConstraintOf(ITypeParameterSymbol parameter)
    {
        string?[] parts =
        [
            parameter.HasUnmanagedTypeConstraint ? "unmanaged"
                : parameter.HasValueTypeConstraint ? "struct"
                : parameter.HasReferenceTypeConstraint ? "class"
                : parameter.HasNotNullConstraint ? "notnull"
                : null,
            .. parameter.ConstraintTypes.Select(constraint => constraint.FullName()),
            parameter.HasConstructorConstraint ? "new()" : null,
        ];
        return parts.Any(part => part is not null) ? $" where {CSharp.Identifier(parameter.Name)} : {string.Join(", ", parts.OfType<string>())}" : "";
    }
}
