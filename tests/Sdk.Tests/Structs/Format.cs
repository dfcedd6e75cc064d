using System.Buffers;

namespace Tickwire.Tests.Structs;

/// <summary>One of the codecs, so that a test can run on each.</summary>
public abstract class Format
{
    public static TheoryData<string> Names => ["Tagged", "Json", "MessagePack"];

    public static Format Named(string name) => name switch
    {
        "Json" => new Json(),
        "MessagePack" => new Packed(),
        _ => new Tagged(),
    };

    public abstract void Write<T>(IBufferWriter<byte> destination, T value, CodecOptions options = null)
        where T : IStruct<T>;

    public abstract T Read<T>(byte[] bytes, CodecOptions options = null)
        where T : IStruct<T>;

    public abstract void ReadInto<T>(byte[] bytes, T target)
        where T : class, IStruct<T>;

    public byte[] ToArray<T>(T value, CodecOptions options = null)
        where T : IStruct<T>
    {
        var buffer = new ArrayBufferWriter<byte>();
        Write(buffer, value, options);
        return buffer.WrittenSpan.ToArray();
    }

    public T RoundTrip<T>(T value)
        where T : IStruct<T> => Read<T>(ToArray(value));

    private sealed class Tagged : Format
    {
        public override void Write<T>(IBufferWriter<byte> destination, T value, CodecOptions options = null) => TaggedCodec.Write(destination, value, options);

        public override T Read<T>(byte[] bytes, CodecOptions options = null) => TaggedCodec.Read<T>(bytes, options);

        public override void ReadInto<T>(byte[] bytes, T target) => TaggedCodec.ReadInto(bytes, target);
    }

    private sealed class Json : Format
    {
        public override void Write<T>(IBufferWriter<byte> destination, T value, CodecOptions options = null) => JsonCodec.Write(destination, value, options);

        public override T Read<T>(byte[] bytes, CodecOptions options = null) => JsonCodec.Read<T>(bytes, options);

        public override void ReadInto<T>(byte[] bytes, T target) => JsonCodec.ReadInto(bytes, target);
    }

    private sealed class Packed : Format
    {
        public override void Write<T>(IBufferWriter<byte> destination, T value, CodecOptions options = null) => MessagePackCodec.Write(destination, value, options);

        public override T Read<T>(byte[] bytes, CodecOptions options = null) => MessagePackCodec.Read<T>(bytes, options);

        public override void ReadInto<T>(byte[] bytes, T target) => MessagePackCodec.ReadInto(bytes, target);
    }
}
