using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace Tickwire.CompilerServices;

/// <summary>The entry points of JSON and MessagePack, for a value of any codec.</summary>
internal static class NamedCodec
{
    public static long WriteOrMeasure<T, TCodec>(Span<byte> destination, T value, CodecOptions? options, bool json)
        where TCodec : IValueCodec<T>
    {
        StructFields.ThrowIfNull(value);
        var writer = new NamedWriter(destination, options, json);
        TCodec.WriteNamed(ref writer, value, "the value");
        return writer.Position;
    }

    public static int Write<T, TCodec>(IBufferWriter<byte> destination, T value, CodecOptions? options, bool json)
        where TCodec : IValueCodec<T>
    {
        ArgumentNullException.ThrowIfNull(destination);

        var room = destination.GetSpan();
        long size = WriteOrMeasure<T, TCodec>(room, value, options, json);
        if (size > room.Length)
        {
            room = destination.GetSpan(WriteErrors.CheckSize(size));
            size = WriteErrors.CheckFit(WriteOrMeasure<T, TCodec>(room, value, options, json), room);
        }

        destination.Advance((int)size);
        return (int)size;
    }

    public static byte[] ToArray<T, TCodec>(T value, CodecOptions? options, bool json)
        where TCodec : IValueCodec<T>
    {
        Span<byte> small = stackalloc byte[512];
        int size = WriteErrors.CheckSize(WriteOrMeasure<T, TCodec>(small, value, options, json));
        if (size <= small.Length)
        {
            return small[..size].ToArray();
        }

        var bytes = new byte[size];
        WriteErrors.CheckFit(WriteOrMeasure<T, TCodec>(bytes, value, options, json), bytes);
        return bytes;
    }

    public static bool TryRead<T, TCodec>(NamedReader reader, [NotNullWhen(true)] out T? value)
        where TCodec : IValueCodec<T>
    {
        value = default!;
        if (TCodec.TryReadNamed(ref reader, ref value) && reader.TryEnd())
        {
            return !StructFields.IsNull(value);
        }

        value = default;
        return false;
    }

    public static bool TryReadInto(NamedReader reader, IStruct target)
    {
        ArgumentNullException.ThrowIfNull(target);
        return target.ReadNamedInPlace(ref reader) >= 0 && reader.TryEnd();
    }

    public static void ReadInto(NamedReader reader, IStruct target)
    {
        if (!TryReadInto(reader, target))
        {
            throw WireFault.ToException(target.GetType());
        }
    }
}
