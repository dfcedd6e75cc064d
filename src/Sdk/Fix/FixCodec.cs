using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Reads and writes whole FIX messages, from tag 8 to tag 10. It writes and verifies BodyLength and CheckSum itself.</summary>
[SkipLocalsInit]
public static class FixCodec
{
    /// <inheritdoc cref="TaggedCodec.Write{T}(IBufferWriter{byte}, T, CodecOptions)"/>
    public static int Write<T>(IBufferWriter<byte> destination, T value, CodecOptions? options = null)
        where T : IFixMessage
    {
        ArgumentNullException.ThrowIfNull(destination);

        var writer = new FixWriter(stackalloc byte[FixWriter.StackBytes], options);
        var message = Encode(ref writer, value);
        message.CopyTo(destination.GetSpan(message.Length));
        destination.Advance(message.Length);
        writer.Release();
        return message.Length;
    }

    /// <inheritdoc cref="TaggedCodec.Write{T}(Span{byte}, T, CodecOptions)"/>
    public static int Write<T>(Span<byte> destination, T value, CodecOptions? options = null)
        where T : IFixMessage
    {
        var writer = new FixWriter(stackalloc byte[FixWriter.StackBytes], options);
        var message = Encode(ref writer, value);
        message.TryCopyTo(destination);
        writer.Release();
        return WriteErrors.CheckFit(message.Length, destination);
    }

    /// <inheritdoc cref="TaggedCodec.ToArray"/>
    public static byte[] ToArray<T>(T value, CodecOptions? options = null)
        where T : IFixMessage
    {
        var writer = new FixWriter(stackalloc byte[FixWriter.StackBytes], options);
        byte[] bytes = Encode(ref writer, value).ToArray();
        writer.Release();
        return bytes;
    }

    /// <inheritdoc cref="TaggedCodec.SizeOf"/>
    public static int SizeOf<T>(T value, CodecOptions? options = null)
        where T : IFixMessage
    {
        var writer = new FixWriter(stackalloc byte[FixWriter.StackBytes], options);
        int size = Encode(ref writer, value).Length;
        writer.Release();
        return size;
    }

    /// <inheritdoc cref="TaggedCodec.Read"/>
    public static T Read<T>(ReadOnlySpan<byte> source, CodecOptions? options = null)
        where T : IFixMessage<T> => TryRead(source, out T? value, options) ? value : throw WireFault.ToException(typeof(T));

    /// <inheritdoc cref="TaggedCodec.TryRead"/>
    public static bool TryRead<T>(ReadOnlySpan<byte> source, [NotNullWhen(true)] out T? value, CodecOptions? options = null)
        where T : IFixMessage<T>
    {
        value = default;
        if (T.ReadFix(source, options, ref value))
        {
            return value is not null;
        }

        value = default;
        return false;
    }

    /// <inheritdoc cref="TaggedCodec.ReadInto"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IFixMessage
    {
        if (!TryReadInto(source, target, options))
        {
            throw WireFault.ToException(target.GetType());
        }
    }

    /// <inheritdoc cref="TaggedCodec.TryReadInto"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadInto<T>(ReadOnlySpan<byte> source, T target, CodecOptions? options = null)
        where T : class, IFixMessage
    {
        ArgumentNullException.ThrowIfNull(target);
        return target.ReadFixInPlace(source, options);
    }

    /// <summary>Gives the MsgType (35) of a message, to choose the type or the view that reads it. Nothing after it is checked.</summary>
    /// <param name="source">A message.</param>
    /// <returns>The value, or nothing if the bytes do not start as a message does.</returns>
    public static ReadOnlySpan<byte> PeekMsgType(ReadOnlySpan<byte> source) =>
        FixFrame.Measure(source, int.MaxValue, expected: null, out var frame) > 0 ? frame.MsgTypeIn(source) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Encode<T>(scoped ref FixWriter writer, T value)
        where T : IFixMessage
    {
        StructFields.ThrowIfNull(value);
        value.WriteFix(ref writer);
        return writer.Message;
    }
}
