using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>The steps that all generated <c>FixMessages</c> classes share. Each gives a function that makes a message by its MsgType, or gives null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FixCatalog
{
    /// <summary>Makes a message.</summary>
    public static T Create<T>(string msgType, Func<string, T?> create)
        where T : class, IFixMessage => create(msgType) ?? throw new ArgumentException($"No message of the type '{msgType}' was generated.", nameof(msgType));

    /// <summary>Reads a message of whatever type it has.</summary>
    public static T Read<T>(ReadOnlySpan<byte> source, CodecOptions? options, Func<string, T?> create)
        where T : class, IFixMessage => TryFill(source, options, create, out var message) ? message : throw WireFault.ToException(message?.GetType().Name ?? "the message");

    /// <summary>Reads a message of whatever type it has, and throws nothing on malformed input.</summary>
    public static bool TryRead<T>(ReadOnlySpan<byte> source, CodecOptions? options, Func<string, T?> create, [NotNullWhen(true)] out T? message)
        where T : class, IFixMessage
    {
        message = TryFill(source, options, create, out var read) ? read : null;
        return message is not null;
    }

    private static bool TryFill<T>(ReadOnlySpan<byte> source, CodecOptions? options, Func<string, T?> create, [NotNullWhen(true)] out T? message)
        where T : class, IFixMessage
    {
        var msgType = FixCodec.PeekMsgType(source);
        message = create(Encoding.Latin1.GetString(msgType));
        if (message is not null)
        {
            return message.ReadFixInPlace(source, options);
        }

        if (FixFrame.Open(source, options, expected: null, out var frame) >= 0)
        {
            FixFault.Record(frame.BodyStart, StandardTags.MsgType, FixRejectReason.InvalidMsgType, $"no message of the type '{WireFault.Quote(msgType)}' was generated");
        }

        return false;
    }
}
