using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Finds the codec for a field's type.</summary>
internal sealed class ShapeParser(StructContext context)
{
    private static readonly Dictionary<string, string> Scalars = new()
    {
        ["System.Boolean"] = "BooleanCodec",
        ["System.Char"] = "CharCodec",
        ["System.Decimal"] = "DecimalCodec",
        ["System.Guid"] = "GuidCodec",
        ["System.DateTime"] = "DateTimeCodec",
        ["System.DateTimeOffset"] = "DateTimeOffsetCodec",
        ["System.DateOnly"] = "DateOnlyCodec",
        ["System.TimeOnly"] = "TimeOnlyCodec",
        ["System.TimeSpan"] = "TimeSpanCodec",
    };

    private static readonly string[] Integers = ["Byte", "SByte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Int128", "UInt128", "IntPtr", "UIntPtr"];
    private static readonly string[] Floats = ["Half", "Single", "Double"];

    /// <summary>Why the last type, or a part of it, is unsupported.</summary>
    public string? Refusal { get; private set; }

    public TypeShape ParseField(ITypeSymbol type)
    {
        Refusal = null;
        var shape = Parse(type);
        if (Refusal is not null)
        {
            shape = new TypeShape(ShapeKind.Unsupported, shape.Value.Name, "", type.IsValueType) is var refused && shape.Kind == ShapeKind.Nullable ? refused.AsNullable() : refused;
        }

        // Where nullable annotations are off, any reference can be null.
        return type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.None } ? shape.AsNullable() : shape;
    }

    private TypeShape Parse(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
        {
            return ParseValue(nullable.TypeArguments[0]).AsNullable();
        }

        return type is { IsValueType: false, NullableAnnotation: NullableAnnotation.Annotated } ? ParseValue(type).AsNullable() : ParseValue(type);
    }

    private TypeShape ParseValue(ITypeSymbol type)
    {
        string name = type.FullName();
        switch (type)
        {
            case { SpecialType: SpecialType.System_String }:
                return new TypeShape(ShapeKind.Text, name, "Wire::StringCodec", IsValueType: false);
            case IArrayTypeSymbol { IsSZArray: true } array:
                return Collection(type, "ArrayShape<{item}>", [array.ElementType]);
            case INamedTypeSymbol { EnumUnderlyingType: { } number }:
                context.WillName(type);
                return Scalar(name, $"EnumCodec<{name}, {number.FullName()}>");
            case INamedTypeSymbol { TypeKind: not TypeKind.Error } named:
                return ParseNamed(named, name);
            default:
                return Refuse(type, type switch
                {
                    IErrorTypeSymbol => "the type is not defined, or comes from another source generator, whose output this one cannot see",
                    IArrayTypeSymbol => "an array must have one dimension; use an array of arrays",
                    _ => "it holds no data that can be written",
                });
        }
    }

    private TypeShape ParseNamed(INamedTypeSymbol type, string name)
    {
        string path = type.MetadataPath();
        bool isSystem = path == "System." + type.Name;
        if (Scalars.TryGetValue(path, out string? codec))
        {
            return Scalar(name, codec);
        }

        if (isSystem && (Integers.Contains(type.Name) || Floats.Contains(type.Name)))
        {
            return Scalar(name, $"{(Floats.Contains(type.Name) ? "Float" : "Integer")}Codec<{name}>");
        }

        if (CollectionShapes.Find(path) is { } shape)
        {
            return Collection(type, shape, type.TypeArguments);
        }

        if (!type.IsStruct())
        {
            return Refuse(type, type.IsInSource() && type.TypeKind is TypeKind.Class or TypeKind.Struct
                ? $"mark '{type.Name}' with [Struct], or the member with [StructIgnore]"
                : "use a supported type, or mark the member with [StructIgnore]");
        }

        context.WillName(type);
        return new TypeShape(ShapeKind.Struct, name, $"Wire::StructCodec<{name}>", type.IsValueType) { StructView = $"{name}.{StructNames.ViewOf(type)}" };
    }

    private TypeShape Collection(ITypeSymbol type, string shapeTemplate, IReadOnlyList<ITypeSymbol> arguments)
    {
        TypeShape[] parts = [.. arguments.Select(Parse)];
        var item = parts.Length == 1 ? parts[0] : Entry(parts[0], parts[1]);
        string name = type.FullName();
        string shape = "Wire::" + shapeTemplate.Replace("{self}", name).Replace("{item}", item.Name).Replace("{arguments}", string.Join(", ", parts.Select(part => part.Name)));
        return item.Name == "byte" && CollectionShapes.IsContiguous(shapeTemplate)
            ? new TypeShape(ShapeKind.Bytes, name, $"Wire::BytesCodec<{name}, {shape}>", type.IsValueType)
            : new TypeShape(ShapeKind.Collection, name, $"Wire::CollectionCodec<{name}, {shape}, {item.Name}, {item.Codec}>", type.IsValueType) { Parts = new([item]) };
    }

    private static TypeShape Entry(TypeShape key, TypeShape value) => new(
        ShapeKind.Entry,
        $"global::System.Collections.Generic.KeyValuePair<{key.Name}, {value.Name}>",
        $"Wire::EntryCodec<{key.Name}, {key.Codec}, {value.Name}, {value.Codec}>",
        IsValueType: true)
    { Parts = new([key, value]) };

    private static TypeShape Scalar(string name, string codec) => new(ShapeKind.Scalar, name, "Wire::" + codec, IsValueType: true);

    private TypeShape Refuse(ITypeSymbol type, string advice)
    {
        Refusal ??= advice;
        return new TypeShape(ShapeKind.Unsupported, type.FullName(), "", type.IsValueType);
    }
}
