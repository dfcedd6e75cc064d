using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Reads and writes structs as MessagePack maps, with the names that JSON has.</summary>
public static class MessagePackCodec
{
    /// <inheritdoc cref="TaggedCodec.Write{T}(IBufferWriter{byte}, T, CodecOptions)"/>
    public static int Write<T>(IBufferWriter<byte> destination, T value, CodecOptions? options = null)
        where T : IStruct<T> => NamedCodec.Write<T, StructCodec<T>>(destination, value, options, json: false);

    /// <inheritdoc cref="TaggedCodec.Write{T}(Span{byte}, T, CodecOptions)"/>
    public static int Write<T>(Span<byte> destination, T value, CodecOptions? options = null)
        where T : IStruct<T> => WriteErrors.CheckFit(NamedCodec.WriteOrMeasure<T, StructCodec<T>>(destination, value, options, json: false), destination);

    /// <inheritdoc cref="TaggedCodec.ToArray"/>
    public static byte[] ToArray<T>(T value, CodecOptions? options = null)
        where T : IStruct<T> => NamedCodec.ToArray<T, StructCodec<T>>(value, options, json: false);

    /// <inheritdoc cref="TaggedCodec.SizeOf"/>
    public static int SizeOf<T>(T value, CodecOptions? options = null)
        where T : IStruct<T> => WriteErrors.CheckSize(NamedCodec.WriteOrMeasure<T, StructCodec<T>>([], value, options, json: false));

    /// <inheritdoc cref="TaggedCodec.Read"/>
    public static T Read<T>(ReadOnlySpan<byte> source, CodecOptions? options = null)
        where T : IStruct<T> => TryRead(source, out T? value, options) ? value : throw WireFault.ToException(typeof(T));

    /// <inheritdoc cref="TaggedCodec.TryRead"/>
    public static bool TryRead<T>(ReadOnlySpan<byte> source, [NotNullWhen(true)] out T? value, CodecOptions? options = null)
        where T : IStruct<T> => NamedCodec.TryRead<T, StructCodec<T>>(new NamedReader(source, options, json: false), out value);

    /// <inheritdoc cref="TaggedCodec.ReadInto"/>
    public static void ReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IStruct<T> => NamedCodec.ReadInto(new NamedReader(source, options, json: false), target);

    /// <inheritdoc cref="TaggedCodec.TryReadInto"/>
    public static bool TryReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IStruct<T> => NamedCodec.TryReadInto(new NamedReader(source, options, json: false), target);
}
