using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Reads and writes structs in the tagged format: a Kafka flexible struct whose fields are all tagged.</summary>
public static class TaggedCodec
{
    /// <summary>Writes a value. After a failure, nothing has been added.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="destination">Where the bytes go.</param>
    /// <param name="value">The value.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>The number of bytes written.</returns>
    /// <exception cref="InvalidOperationException">The value holds something that the format cannot carry, or nests too deeply.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write<T>(IBufferWriter<byte> destination, T value, CodecOptions? options = null)
        where T : IStruct<T>
    {
        ArgumentNullException.ThrowIfNull(destination);

        var room = destination.GetSpan();
        long size = WriteOrMeasure(room, value, options);
        if (size > room.Length)
        {
            size = Write(destination.GetSpan(WriteErrors.CheckSize(size)), value, options);
        }

        destination.Advance((int)size);
        return (int)size;
    }

    /// <summary>Writes a value.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="destination">Room for at least <see cref="SizeOf"/> bytes.</param>
    /// <param name="value">The value.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>The number of bytes written.</returns>
    /// <exception cref="ArgumentException">The destination is too short.</exception>
    /// <exception cref="InvalidOperationException">The value holds something that the format cannot carry, or nests too deeply.</exception>
    public static int Write<T>(Span<byte> destination, T value, CodecOptions? options = null)
        where T : IStruct<T> => WriteErrors.CheckFit(WriteOrMeasure(destination, value, options), destination);

    /// <summary>Writes a value to a new array.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="value">The value.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>The bytes.</returns>
    /// <exception cref="InvalidOperationException">The value holds something that the format cannot carry, or nests too deeply.</exception>
    public static byte[] ToArray<T>(T value, CodecOptions? options = null)
        where T : IStruct<T>
    {
        var bytes = new byte[SizeOf(value, options)];
        Write(bytes, value, options);
        return bytes;
    }

    /// <summary>Measures a value.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="value">The value.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>The number of bytes that a write takes.</returns>
    /// <exception cref="InvalidOperationException">The value holds something that the format cannot carry, or nests too deeply.</exception>
    public static int SizeOf<T>(T value, CodecOptions? options = null)
        where T : IStruct<T> => WriteErrors.CheckSize(WriteOrMeasure([], value, options));

    /// <summary>Reads a new value, which keeps no reference to the input.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="source">Exactly one value.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>The value.</returns>
    /// <exception cref="WireFormatException">The input is malformed.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(ReadOnlySpan<byte> source, CodecOptions? options = null)
        where T : IStruct<T> => TryRead(source, out T? value, options) ? value : throw WireFault.ToException(typeof(T));

    /// <summary>Reads a new value, and throws nothing on malformed input.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="source">Exactly one value.</param>
    /// <param name="value">The value, or its default after a failure.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>Whether the input was well formed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead<T>(ReadOnlySpan<byte> source, [NotNullWhen(true)] out T? value, CodecOptions? options = null)
        where T : IStruct<T>
    {
        value = default;
        if (StructFields.IsWhole(T.ReadTagged(new WireReader(source, options), ref value), source.Length))
        {
            return value is not null;
        }

        value = default;
        return false;
    }

    /// <summary>Replaces every field of an instance, overwriting its lists and nested objects in place and keeping strings that are equal.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="source">Exactly one value.</param>
    /// <param name="target">The instance. After a failure its fields are unspecified, and it can be read into again.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <exception cref="WireFormatException">The input is malformed.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IStruct<T>
    {
        if (!TryReadInto(source, target, options))
        {
            throw WireFault.ToException(typeof(T));
        }
    }

    /// <summary>Does what <see cref="ReadInto"/> does, and throws nothing on malformed input.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    /// <param name="source">Exactly one value.</param>
    /// <param name="target">The instance. After a failure its fields are unspecified, and it can be read into again.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <returns>Whether the input was well formed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IStruct<T>
    {
        ArgumentNullException.ThrowIfNull(target);
        return StructFields.IsWhole(target.ReadTaggedInPlace(new WireReader(source, options)), source.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long WriteOrMeasure<T>(Span<byte> destination, T value, CodecOptions? options)
        where T : IStruct<T>
    {
        StructFields.ThrowIfNull(value);
        return T.WriteTagged(new WireWriter(destination, CodecOptions.MaxDepthOf(options)), value);
    }
}
