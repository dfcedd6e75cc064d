using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>Finds the codec for the type of one field.</summary>
/// <param name="context">The context.</param>
/// <param name="member">The field.</param>
/// <param name="converters">The <c>[FieldConverter]</c> attributes that apply, nearest first.</param>
internal sealed class ShapeParser(StructContext context, ISymbol member, IEnumerable<AttributeData> converters)
{
    public const string ConverterAttribute = "Tickwire.FieldConverterAttribute";

    private static readonly Dictionary<string, string> Scalars = new[] { "Boolean", "Char", "Decimal", "Guid", "DateTime", "DateTimeOffset", "DateOnly", "TimeOnly", "TimeSpan" }
        .Select(name => (name, codec: name + "Codec"))
        .Concat(new[] { "Byte", "SByte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Int128", "UInt128", "IntPtr", "UIntPtr" }.Select(name => (name, codec: "IntegerCodec<{0}>")))
        .Concat(new[] { "Half", "Single", "Double" }.Select(name => (name, codec: "FloatCodec<{0}>")))
        .Select(entry => (path: "System." + entry.name, entry.codec))
        .Concat([(path: "Tickwire.FixTime", codec: "FixTimeCodec"), (path: "Tickwire.FixTimestamp", codec: "FixTimestampCodec")])
        .ToDictionary(entry => entry.path, entry => entry.codec);

    private readonly HashSet<string> _selfConverted = [];
    private readonly TypeNames _names = new(context, member);
    private readonly List<INamedTypeSymbol> _converters = [.. converters.Select(attribute => attribute.Argument(0)).OfType<INamedTypeSymbol>()];

    /// <summary>Why the type, or a part of it, is unsupported.</summary>
    public string? Refusal { get; private set; }

    public TypeShape ParseField() => ParseWhole(Member.TypeOf(member));

    /// <summary>Finds the codec for a type that the member's declaration names, such as a parameter's.</summary>
    public TypeShape ParseWhole(ITypeSymbol type)
    {
        if (_converters.Find(converter => !Conversions(converter).Any() && converter.TypeKind != TypeKind.Error) is { } wrong)
        {
            Refusal = $"its converter '{wrong.Name}' does not implement IFieldConverter";
        }

        var shape = Parse(type);
        if (Refusal is not null)
        {
            shape = new TypeShape(ShapeKind.Unsupported, shape.Value.Name, "", type.IsValueType) is var refused && shape.Kind == ShapeKind.Nullable ? refused.AsNullable() : refused;
        }

        // Where nullable annotations are off, any reference can be null.
        return type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.None } and not ITypeParameterSymbol && !shape.IsValueType ? shape.AsNullable() : shape;
    }

    private static IEnumerable<INamedTypeSymbol> Conversions(INamedTypeSymbol converter) => converter.AllInterfaces.Where(candidate => candidate.MetadataPath() == "Tickwire.IFieldConverter`2");

    private static TypeShape Entry(TypeShape key, TypeShape value) => new(
        ShapeKind.Entry,
        $"global::System.Collections.Generic.KeyValuePair<{key.Name}, {value.Name}>",
        $"Wire::EntryCodec<{key.Name}, {key.Codec}, {value.Name}, {value.Codec}>",
        IsValueType: true)
    { Parts = new([key, value]) };

    private static TypeShape Converted(ShapeKind kind, string name, bool isValueType, string converter, TypeShape wire) =>
        new(kind, name, $"Wire::ConvertedCodec<{name}, {converter}, {wire.Name}, {wire.Codec}>", isValueType) { Parts = new([wire]), Helper = converter };

    private static TypeShape KafkaMessage(string name) => Converted(
        ShapeKind.KafkaMessage, name, isValueType: false, $"Wire::KafkaMessageConverter<{name}>", new(ShapeKind.Bytes, "byte[]", "Wire::BytesCodec<byte[], Wire::ArrayShape<byte>>", IsValueType: false));

    private static TypeShape Enum(string name, string number, bool isChar) =>
        new(ShapeKind.Scalar, name, $"Wire::EnumCodec<{name}, {number}>", IsValueType: true) { Helper = number, IsCharEnum = isChar };

    private static TypeShape Struct(string name, bool isValueType, string? view, string? fixView) =>
        new(ShapeKind.Struct, name, $"Wire::StructCodec<{name}>", isValueType) { StructView = view is null ? "" : $"{name}.{view}", FixView = fixView is null or "" ? fixView : $"{name}.{fixView}" };

    private static TypeShape Generated(SchemaType type) => type.Kind switch
    {
        SchemaKind.KafkaMessage => KafkaMessage(type.FullName),
        SchemaKind.CharEnum => Enum(type.FullName, "ushort", isChar: true),
        SchemaKind.IntegerEnum => Enum(type.FullName, "long", isChar: false),
        _ => Struct(type.FullName, isValueType: false, type.Formats.HasFlag(Formats.Tagged) ? "View" : null, type.Kind != SchemaKind.FixEntry ? null : type.Formats.HasFlag(Formats.Fix) ? "FixView" : ""),
    };

    private static bool CanBeKey(TypeShape shape) => shape.Kind is ShapeKind.Scalar or ShapeKind.Text or ShapeKind.TypeParameter or ShapeKind.Unsupported
        || (shape.Kind == ShapeKind.Converted && CanBeKey(shape.Parts[0]));

    private TypeShape Parse(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
        {
            return ParseValue(nullable.TypeArguments[0]).AsNullable();
        }

        // These two codecs carry null themselves.
        var shape = ParseValue(type);
        return type is not { IsValueType: false, NullableAnnotation: NullableAnnotation.Annotated } ? shape
            : shape.Kind == ShapeKind.TypeParameter ? shape with { Name = shape.Name + "?", Codec = $"Wire::TypeParameterCodec<{shape.Name}?>" }
            : shape.AsNullable();
    }

    private TypeShape ParseValue(ITypeSymbol type)
    {
        string name = _names.Of(type);
        foreach (var converter in _converters.ToList())
        {
            if (Conversions(converter).FirstOrDefault(conversion => conversion.TypeArguments[0].SameAs(type)) is { } conversion)
            {
                // The converter's own result is not converted again.
                int position = _converters.IndexOf(converter);
                _converters.RemoveAt(position);
                var wire = ParseValue(conversion.TypeArguments[1]);
                _converters.Insert(position, converter);
                context.WillName(converter);
                return Converted(ShapeKind.Converted, name, type.IsValueType, converter.FullName(), wire);
            }
        }

        return type switch
        {
            { SpecialType: SpecialType.System_String } => new TypeShape(ShapeKind.Text, name, "Wire::StringCodec", IsValueType: false),
            { SpecialType: SpecialType.System_Object } => new TypeShape(ShapeKind.Untyped, name, "Wire::UntypedCodec", IsValueType: false),
            ITypeParameterSymbol { AllowsRefLikeType: false } => new TypeShape(ShapeKind.TypeParameter, name, $"Wire::TypeParameterCodec<{name}>", type.IsValueType),
            IArrayTypeSymbol { IsSZArray: true } array => Collection(type, "ArrayShape<{item}>", [array.ElementType]),
            IArrayTypeSymbol => Refuse(type, "an array must have one dimension; use an array of arrays"),
            IErrorTypeSymbol => _names.Resolve(type) is { } generated ? Generated(generated) : Refuse(type, "the type is not defined, or comes from a generator whose output this one cannot see"),
            INamedTypeSymbol named => ParseNamed(named, name),
            _ => Refuse(type, "it holds no data that can be written"),
        };
    }

    private TypeShape ParseNamed(INamedTypeSymbol type, string name)
    {
        string path = type.MetadataPath();
        if (Scalars.TryGetValue(path, out string? codec))
        {
            return new TypeShape(ShapeKind.Scalar, name, "Wire::" + codec.Replace("{0}", name), IsValueType: true);
        }

        if (CollectionShapes.Find(path) is { } shape)
        {
            return Collection(type, shape, type.TypeArguments);
        }

        context.WillName(type);
        if (type.EnumUnderlyingType is { } number)
        {
            return Enum(name, number.FullName(), member.FixAttribute() is not null && type.IsCharEnum(context));
        }

        if (type.IsStruct())
        {
            // A type argument's codec is found at run time, which is too late to say that there is none.
            foreach (var argument in type.TypeArguments)
            {
                Parse(argument);
            }

            return Struct(name, type.IsValueType, StructNames.ViewOf(type), type.IsFixRecord() && !type.IsAbstract ? StructNames.ViewOf(type, "FixView") : null);
        }

        // A type that converts itself needs no attribute. Its wire type must not lead back to it.
        if (Conversions(type).FirstOrDefault(conversion => conversion.TypeArguments[0].SameAs(type)) is { } own && _selfConverted.Add(type.OriginalDefinition.MetadataPath()))
        {
            var wire = ParseValue(own.TypeArguments[1]);
            _selfConverted.Remove(type.OriginalDefinition.MetadataPath());
            return Converted(ShapeKind.Converted, name, type.IsValueType, name, wire);
        }

        return SchemaType.Of(type) is { } compiled ? Generated(compiled) : Refuse(type, type.IsInSource() && type.TypeKind is TypeKind.Class or TypeKind.Struct
            ? $"mark '{type.Name}' with [Struct], or the member with [FieldConverter] or [StructIgnore]"
            : "use a supported type, or mark the member with [FieldConverter] or [StructIgnore]");
    }

    private TypeShape Collection(ITypeSymbol type, string shapeTemplate, IReadOnlyList<ITypeSymbol> arguments)
    {
        // An untyped item may be null, whatever its annotation says.
        TypeShape[] parts = [.. arguments.Select(Parse).Select(part => part is { Kind: ShapeKind.Nullable, Value.Kind: ShapeKind.Untyped } ? part.Value with { Name = part.Name } : part)];
        if (parts.Length == 2 && !CanBeKey(parts[0]))
        {
            Refusal ??= "JSON cannot carry a key that is not text, a number, an enum, a time or a GUID";
        }

        var item = parts.Length == 1 ? parts[0] : Entry(parts[0], parts[1]);
        string name = _names.Of(type);
        string shape = "Wire::" + shapeTemplate.Replace("{self}", name).Replace("{item}", item.Name).Replace("{arguments}", string.Join(", ", parts.Select(part => part.Name)));
        return item is { Name: "byte", Kind: ShapeKind.Scalar } && CollectionShapes.IsContiguous(shapeTemplate)
            ? new TypeShape(ShapeKind.Bytes, name, $"Wire::BytesCodec<{name}, {shape}>", type.IsValueType) { Helper = shape }
            : new TypeShape(ShapeKind.Collection, name, $"Wire::CollectionCodec<{name}, {shape}, {item.Name}, {item.Codec}>", type.IsValueType) { Parts = new([item]), Helper = shape };
    }

    private TypeShape Refuse(ITypeSymbol type, string advice)
    {
        Refusal ??= advice;
        return new TypeShape(ShapeKind.Unsupported, _names.Of(type), "", type.IsValueType);
    }
}
