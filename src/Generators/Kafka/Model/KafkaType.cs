namespace Tickwire.Generators.Kafka;

internal enum KafkaKind
{
    Boolean,
    Integer,
    Float,
    Uuid,
    String,
    Bytes,
    Records,
    Struct,
}

/// <summary>The type of a field, or of the items of an array.</summary>
/// <param name="Name">The name in the schema.</param>
/// <param name="Kind">How it is encoded.</param>
/// <param name="CSharpName">The C# type. For a struct, it is filled in when names are given out.</param>
/// <param name="Size">The size on the wire, or 0 if it varies.</param>
internal sealed record KafkaType(string Name, KafkaKind Kind, string CSharpName, int Size)
{
    public static IReadOnlyList<KafkaType> BuiltIn { get; } =
    [
        new("bool", KafkaKind.Boolean, "bool", 1),
        new("int8", KafkaKind.Integer, "sbyte", 1),
        new("int16", KafkaKind.Integer, "short", 2),
        new("uint16", KafkaKind.Integer, "ushort", 2),
        new("int32", KafkaKind.Integer, "int", 4),
        new("uint32", KafkaKind.Integer, "uint", 4),
        new("int64", KafkaKind.Integer, "long", 8),
        new("float64", KafkaKind.Float, "double", 8),
        new("uuid", KafkaKind.Uuid, "global::System.Guid", 16),
        new("string", KafkaKind.String, "string", 0),
        new("bytes", KafkaKind.Bytes, CSharp.ByteMemory, 0),
        new("records", KafkaKind.Records, CSharp.ByteMemory, 0),
    ];

    public bool IsNumber => Kind is KafkaKind.Integer or KafkaKind.Float;

    public bool IsBytes => Kind is KafkaKind.Bytes or KafkaKind.Records;

    public bool IsStruct => Kind == KafkaKind.Struct;
}
