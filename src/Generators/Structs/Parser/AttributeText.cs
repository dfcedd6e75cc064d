using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Writes the expression that makes an attribute, so that metadata can offer it without reflection.</summary>
internal static class AttributeText
{
    /// <returns>Null for the compiler's own attributes, and for those that are broken.</returns>
    public static string? Recreate(StructContext context, AttributeData attribute)
    {
        if (attribute is not { AttributeConstructor: { } constructor, AttributeClass: { } type } || type.MetadataPath().StartsWith("System.Runtime.CompilerServices.", StringComparison.Ordinal))
        {
            return null;
        }

        string?[] arguments = [.. attribute.ConstructorArguments.Select(Value)];
        string?[] settings = [.. attribute.NamedArguments.Select(pair => Value(pair.Value) is { } value ? $"{CSharp.Identifier(pair.Key)} = {value}" : null)];
        if (arguments.Concat(settings).Contains(null) || arguments.Length != constructor.Parameters.Length)
        {
            return null;
        }

        context.WillName(type);
        context.WillName(constructor);

        // A cast keeps an argument from choosing another overload.
        var typed = arguments.Zip(constructor.Parameters, (value, parameter) => value == "null" || parameter.Type.SpecialType == SpecialType.System_Object ? $"({parameter.Type.FullName()}){value}" : value);
        return $"new {type.FullName()}({string.Join(", ", typed)}){(settings.Length == 0 ? "" : $" {{ {string.Join(", ", settings)} }}")}";
    }

    private static string? Value(TypedConstant constant) => constant switch
    {
        { Kind: TypedConstantKind.Error } => null,
        { IsNull: true } => "null",
        { Kind: TypedConstantKind.Array } => constant.Values.Select(Value).ToList() is var items && !items.Contains(null) ? $"new {constant.Type!.FullName()} {{ {string.Join(", ", items)} }}" : null,
        { Value: ITypeSymbol type } => type.TypeKind == TypeKind.Error ? null : $"typeof({type.FullName()})",
        _ => InitializerParser.Literal(constant.Value, constant.Type!.FullName()),
    };
}
