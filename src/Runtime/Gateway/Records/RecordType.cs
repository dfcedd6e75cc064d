using Tickwire.CompilerServices;

namespace Tickwire.Gateway;

/// <summary>The codecs of a channel's records, for code that does not know their type.</summary>
internal abstract class RecordType(StructMetadata metadata)
{
    public StructMetadata Metadata => metadata;

    public OwnStamp OwnStamp { get; } = OwnStamp.Of(metadata);

    /// <summary>Describes a record's JSON, with its id and its timestamp.</summary>
    public Schema Schema => field ??= Schema.Of(metadata);

    public OwnStamp OwnStampOf(IStruct value) => value.GetMetadata() is var actual && actual == metadata ? OwnStamp : OwnStamp.Of(actual);

    /// <param name="subtype">What <c>$type</c> says, or null.</param>
    public OwnStamp OwnStampOf(string? subtype) => subtype is not null && FieldShape.SubtypesOf(metadata).FirstOrDefault(known => known.Name == subtype).Type is { } type ? OwnStamp.Of(type) : OwnStamp;

    public abstract byte[] Write(IStruct value, BodyFormat format);

    public abstract IStruct Read(ReadOnlySpan<byte> bytes, BodyFormat format, CodecOptions options);

    public abstract byte[] WriteTagged(IStruct value);

    public abstract IStruct ReadTagged(ReadOnlySpan<byte> bytes);
}

/// <inheritdoc/>
internal sealed class RecordType<T>() : RecordType(T.Metadata)
    where T : IStruct<T>
{
    public static RecordType<T> Instance { get; } = new();

    public override byte[] Write(IStruct value, BodyFormat format) => format.Write((T)value);

    public override IStruct Read(ReadOnlySpan<byte> bytes, BodyFormat format, CodecOptions options) => format.Read<T>(bytes, options);

    public override byte[] WriteTagged(IStruct value) => TaggedCodec.ToArray((T)value);

    public override IStruct ReadTagged(ReadOnlySpan<byte> bytes) => TaggedCodec.Read<T>(bytes);
}
