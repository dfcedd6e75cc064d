using System.Buffers.Binary;
using Tickwire.Kafka;
using Tickwire.Kafka.Messages;

namespace Tickwire.Cli.Kafka;

/// <summary>A frame of the input, which is either a <see cref="GoodFrame"/> or a <see cref="BadFrame"/>.</summary>
internal abstract record Frame;

/// <summary>A frame whose header and body have been checked.</summary>
/// <param name="Bytes">The frame, without its length.</param>
/// <param name="Position">Where those bytes start in the input.</param>
/// <param name="Api">Its API.</param>
/// <param name="Body">The API's request or response.</param>
/// <param name="Version">The body's version.</param>
internal sealed record GoodFrame(ReadOnlyMemory<byte> Bytes, int Position, KafkaApi Api, KafkaMessageDescriptor Body, short Version) : Frame
{
    public KafkaMessageDescriptor Header => IsRequest ? RequestHeader.Descriptor : ResponseHeader.Descriptor;

    public short HeaderVersion => IsRequest ? Api.RequestHeaderVersion(Version) : Api.ResponseHeaderVersion(Version);

    public bool EndsWithBody => Header.Create().Read(Bytes, HeaderVersion) is var start && start + Body.Create().Read(Bytes[start..], Version) == Bytes.Length;

    private bool IsRequest => Body.Kind == KafkaMessageKind.Request;
}

/// <summary>A frame that cannot be read.</summary>
/// <param name="Fault">Why, with an offset in the whole input.</param>
internal sealed record BadFrame(WireFormatException Fault) : Frame;

/// <summary>Finds the frames in the input.</summary>
/// <param name="response">What they answer, or null if they are requests.</param>
internal sealed class FrameReader((KafkaApi Api, short Version)? response)
{
    private const int PrefixSize = sizeof(int);

    /// <summary>A correlation id may happen to look like a length, so what counts most is which reading uses up its bytes exactly.</summary>
    public bool SeemsPrefixed(ReadOnlyMemory<byte> input)
    {
        if (!BinaryPrimitives.TryReadInt32BigEndian(input.Span, out int length))
        {
            return false;
        }

        var rest = input[PrefixSize..];
        bool fitsWith = length >= 0 && length <= rest.Length && Fits(rest[..length]);
        return length == rest.Length
            ? fitsWith || !Fits(input)
            : !Fits(input) && (fitsWith || SeemsCutShort(input, length));
    }

    public IEnumerable<Frame> Read(ReadOnlyMemory<byte> input, bool hasPrefix)
    {
        if (!hasPrefix)
        {
            yield return ReadOne(input, 0);
            yield break;
        }

        for (int at = 0; at < input.Length;)
        {
            int left = input.Length - at - PrefixSize;
            if (!BinaryPrimitives.TryReadInt32BigEndian(input.Span[at..], out int length) || length < 0 || length > left)
            {
                yield return new BadFrame(new WireFormatException(at, "Frame.Length", left < 0 ? "the input ends inside it" : $"it says {length} bytes, and {left} follow"));
                yield break;
            }

            yield return ReadOne(input.Slice(at + PrefixSize, length), at + PrefixSize);
            at += PrefixSize + length;
        }
    }

    private static bool StartsLikeRequest(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 2 * sizeof(short)
        && KafkaMessages.FindApi(BinaryPrimitives.ReadInt16BigEndian(bytes)) is { } api
        && api.Versions.Contains(BinaryPrimitives.ReadInt16BigEndian(bytes[sizeof(short)..]));

    /// <summary>A request shows by its header where it starts. Of a response, the reading that gets further wins.</summary>
    private bool SeemsCutShort(ReadOnlyMemory<byte> input, int length) => response is null
        ? !StartsLikeRequest(input.Span) && StartsLikeRequest(input.Span[PrefixSize..]) && FaultOf(input[PrefixSize..])?.Path.StartsWith(nameof(RequestHeader), StringComparison.Ordinal) != true
        : length > input.Length - PrefixSize && FaultOf(input[PrefixSize..])?.Offset + PrefixSize > FaultOf(input)?.Offset;

    private WireFormatException? FaultOf(ReadOnlyMemory<byte> bytes) => (ReadOne(bytes, 0) as BadFrame)?.Fault;

    private bool Fits(ReadOnlyMemory<byte> bytes) => ReadOne(bytes, 0) is GoodFrame { EndsWithBody: true };

    private Frame ReadOne(ReadOnlyMemory<byte> bytes, int position)
    {
        try
        {
            if (response is var (api, asked))
            {
                var (_, answer, version) = KafkaFrame.ReadResponse(bytes, api.Key, asked);
                return new GoodFrame(bytes, position, api, answer.Descriptor, version);
            }

            var (header, request) = KafkaFrame.ReadRequest(bytes);
            return new GoodFrame(bytes, position, KafkaMessages.FindApi(header.RequestApiKey)!, request.Descriptor, header.RequestApiVersion);
        }
        catch (WireFormatException fault)
        {
            // A response starts with a correlation id, and a small one looks like the key and a version of Produce.
            string hint = response is null && (bytes.Span is [0, 0, ..] || !StartsLikeRequest(bytes.Span)) ? " (for a response, give --response and --api-version)" : "";
            return new BadFrame(new WireFormatException(position + fault.Offset, fault.Path, fault.Cause + hint, fault));
        }
    }
}
