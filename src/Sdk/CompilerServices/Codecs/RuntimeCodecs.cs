using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Finds the codec of a type argument, or of a value in an untyped field.</summary>
internal static class RuntimeCodecs
{
    /// <summary>The built-in types. The position of each is its tag in an untyped value, so this list can only grow at its end.</summary>
    public static readonly (Type Type, RuntimeCodec Codec)[] BuiltIn =
    [
        Of<List<object?>, CollectionCodec<List<object?>, ListShape<object?>, object?, UntypedCodec>>(),
        Of<Dictionary<string, object?>, CollectionCodec<Dictionary<string, object?>, DictionaryShape<Dictionary<string, object?>, Dictionary<string, object?>, string, object?>,
            KeyValuePair<string, object?>, EntryCodec<string, StringCodec, object?, UntypedCodec>>>(),
        Of<string, StringCodec>(), Of<byte[], BytesCodec<byte[], ArrayShape<byte>>>(), Of<bool, BooleanCodec>(), Of<char, CharCodec>(),
        Integer<sbyte>(), Integer<byte>(), Integer<short>(), Integer<ushort>(), Integer<int>(), Integer<uint>(), Integer<long>(), Integer<ulong>(), Integer<Int128>(), Integer<UInt128>(),
        Of<Half, FloatCodec<Half>>(), Of<float, FloatCodec<float>>(), Of<double, FloatCodec<double>>(), Of<decimal, DecimalCodec>(), Of<Guid, GuidCodec>(),
        Of<DateTime, DateTimeCodec>(), Of<DateTimeOffset, DateTimeOffsetCodec>(), Of<DateOnly, DateOnlyCodec>(), Of<TimeOnly, TimeOnlyCodec>(), Of<TimeSpan, TimeSpanCodec>(),
    ];

    private static readonly Dictionary<Type, int> Positions = BuiltIn.Index().ToDictionary(entry => entry.Item.Type, entry => entry.Index);

    public static int PositionOf(Type type) => Positions.GetValueOrDefault(type, -1);

    public static RuntimeCodec<T> Find<T>() => (RuntimeCodec<T>)Find(typeof(T));

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "No constructor runs. The instance only leads to the static metadata of a type that the program uses.")]
    private static RuntimeCodec Find(Type type)
    {
        if (PositionOf(type) is >= 0 and var position)
        {
            return BuiltIn[position].Codec;
        }

        if (type == typeof(object))
        {
            return new RuntimeCodec<object?, UntypedCodec>();
        }

        if (type == typeof(FixTimestamp) || type == typeof(FixTime))
        {
            return type == typeof(FixTime) ? new RuntimeCodec<FixTime, FixTimeCodec>() : new RuntimeCodec<FixTimestamp, FixTimestampCodec>();
        }

        if (type.IsAssignableTo(typeof(IStruct)) && !type.IsAbstract && ((IStruct)RuntimeHelpers.GetUninitializedObject(type)).GetMetadata() is var metadata && metadata.Type == type)
        {
            return metadata.Codec;
        }

        return (RuntimeFeature.IsDynamicCodeSupported ? Compose(type) : null) ?? throw new NotSupportedException(
            $"{type} cannot be the type argument of a struct. Use a built-in type or a [Struct]; without Native AOT, also an enum, a nullable, an array, a List or a Dictionary.");
    }

    [RequiresDynamicCode("It makes generic types.")]
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "The codecs ask for no members of their type arguments.")]
    [UnconditionalSuppressMessage("Trimming", "IL2071", Justification = "The codecs ask for no members of their type arguments.")]
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "Each codec is a struct, or a class whose constructor is used elsewhere.")]
    private static RuntimeCodec? Compose(Type type)
    {
        var open = type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : null;
        var parts = type.IsSZArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        var codec =
            type.IsEnum ? Make(typeof(EnumCodec<,>), type, type.GetEnumUnderlyingType())
            : type.IsAbstract && type.IsAssignableTo(typeof(IStruct)) && !type.IsInterface ? Make(typeof(StructCodec<>), type)
            : open == typeof(Nullable<>) ? Make(typeof(NullableCodec<,>), parts[0], Find(parts[0]).CodecType)
            : type.IsSZArray || open == typeof(List<>) ? Collection(Make(type.IsSZArray ? typeof(ArrayShape<>) : typeof(ListShape<>), parts), parts[0], Find(parts[0]).CodecType)
            : open == typeof(Dictionary<,>) ? Collection(
                Make(typeof(DictionaryShape<,,,>), [type, type, .. parts]),
                Make(typeof(KeyValuePair<,>), parts),
                Make(typeof(EntryCodec<,,,>), parts[0], Find(parts[0]).CodecType, parts[1], Find(parts[1]).CodecType))
            : null;
        return codec is null ? null : (RuntimeCodec?)Activator.CreateInstance(Make(typeof(RuntimeCodec<,>), type, codec));

        static Type Make(Type definition, params Type[] arguments) => definition.MakeGenericType(arguments);

        Type Collection(Type shape, Type item, Type itemCodec) => Make(typeof(CollectionCodec<,,,>), type, shape, item, itemCodec);
    }

    private static (Type, RuntimeCodec) Integer<T>()
        where T : unmanaged, IBinaryInteger<T> => Of<T, IntegerCodec<T>>();

    private static (Type, RuntimeCodec) Of<T, TCodec>()
        where TCodec : IValueCodec<T> => (typeof(T), new RuntimeCodec<T, TCodec>());
}
