using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Reads and writes structs as UTF-8 JSON: camelCase names, enums by name, and no member for a field that is unset.</summary>
public static class JsonCodec
{
    /// <inheritdoc cref="TaggedCodec.Write{T}(IBufferWriter{byte}, T, CodecOptions)"/>
    public static int Write<T>(IBufferWriter<byte> destination, T value, CodecOptions? options = null)
        where T : IStruct<T> => NamedCodec.Write<T, StructCodec<T>>(destination, value, options, json: true);

    /// <inheritdoc cref="TaggedCodec.Write{T}(Span{byte}, T, CodecOptions)"/>
    public static int Write<T>(Span<byte> destination, T value, CodecOptions? options = null)
        where T : IStruct<T> => WriteErrors.CheckFit(NamedCodec.WriteOrMeasure<T, StructCodec<T>>(destination, value, options, json: true), destination);

    /// <inheritdoc cref="TaggedCodec.ToArray"/>
    public static byte[] ToArray<T>(T value, CodecOptions? options = null)
        where T : IStruct<T> => NamedCodec.ToArray<T, StructCodec<T>>(value, options, json: true);

    /// <inheritdoc cref="TaggedCodec.SizeOf"/>
    public static int SizeOf<T>(T value, CodecOptions? options = null)
        where T : IStruct<T> => WriteErrors.CheckSize(NamedCodec.WriteOrMeasure<T, StructCodec<T>>([], value, options, json: true));

    /// <inheritdoc cref="TaggedCodec.Read"/>
    public static T Read<T>(ReadOnlySpan<byte> source, CodecOptions? options = null)
        where T : IStruct<T> => TryRead(source, out T? value, options) ? value : throw WireFault.ToException(typeof(T));

    /// <inheritdoc cref="TaggedCodec.TryRead"/>
    public static bool TryRead<T>(ReadOnlySpan<byte> source, [NotNullWhen(true)] out T? value, CodecOptions? options = null)
        where T : IStruct<T> => NamedCodec.TryRead<T, StructCodec<T>>(new NamedReader(source, options, json: true), out value);

    /// <inheritdoc cref="TaggedCodec.ReadInto"/>
    public static void ReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IStruct<T> => NamedCodec.ReadInto(new NamedReader(source, options, json: true), target);

    /// <inheritdoc cref="TaggedCodec.TryReadInto"/>
    public static bool TryReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IStruct<T> => NamedCodec.TryReadInto(new NamedReader(source, options, json: true), target);

    /// <summary>Writes a value as a string.</summary>
    /// <inheritdoc cref="TaggedCodec.ToArray"/>
    /// <returns>The JSON.</returns>
    public static string ToText<T>(T value, CodecOptions? options = null)
        where T : IStruct<T> => Encoding.UTF8.GetString(ToArray(value, options));

    /// <summary>Reads a new value from a string. An error's offset counts the bytes of its UTF-8.</summary>
    /// <inheritdoc cref="TaggedCodec.Read"/>
    public static T Read<T>(string source, CodecOptions? options = null)
        where T : IStruct<T> => Utf8Text.CountBytes(source) >= 0
        ? Read<T>(Encoding.UTF8.GetBytes(source), options)
        : throw new WireFormatException(0, typeof(T).Name, "the text holds half of a surrogate pair");
}
