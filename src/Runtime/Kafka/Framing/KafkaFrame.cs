using System.Buffers;
using System.Buffers.Binary;
using Tickwire.Kafka.Messages;

namespace Tickwire.Kafka;

/// <summary>Reads and writes what travels on a Kafka connection: a length, a header and a body.</summary>
public static class KafkaFrame
{
    /// <summary>The default limit on the size of a frame, 100 MiB.</summary>
    public const int DefaultMaxBytes = 100 * 1024 * 1024;

    private const int PrefixSize = sizeof(int);
    private const short ApiVersionsKey = 18;

    /// <summary>Takes the first frame off the bytes received so far.</summary>
    /// <param name="buffer">The bytes received. It is moved past the frame, if there is a whole one.</param>
    /// <param name="frame">The frame, without its length.</param>
    /// <param name="maxBytes">The longest frame to accept.</param>
    /// <returns>Whether a whole frame has arrived.</returns>
    /// <exception cref="WireFormatException">The length is negative or past the limit. The frame need not have arrived.</exception>
    public static bool TryRead(ref ReadOnlySequence<byte> buffer, out ReadOnlySequence<byte> frame, int maxBytes = DefaultMaxBytes)
    {
        frame = default;
        var reader = new SequenceReader<byte>(buffer);
        if (!reader.TryReadBigEndian(out int length))
        {
            return false;
        }

        if (length < 0 || length > maxBytes)
        {
            throw BadLength(length, maxBytes);
        }

        if (reader.Remaining < length)
        {
            return false;
        }

        frame = buffer.Slice(reader.Position, length);
        buffer = buffer.Slice(frame.End);
        return true;
    }

    /// <summary>Reads a request. Bytes after its body are ignored, as a broker ignores them.</summary>
    /// <param name="frame">The frame, without its length. The body's bytes and records are slices of it.</param>
    /// <exception cref="WireFormatException">The frame is malformed, or its API or version is unknown.</exception>
    public static (RequestHeader Header, IKafkaMessage Body) ReadRequest(ReadOnlyMemory<byte> frame)
    {
        // Every version of the header starts with the fields of the first, which tell the version that it has.
        var header = new RequestHeader();
        header.Read(frame, version: 0);
        KafkaApi api = FindApi(header.RequestApiKey, "RequestHeader.RequestApiKey");
        int headerSize = header.Read(frame, api.RequestHeaderVersion(header.RequestApiVersion));
        return (header, ReadBody(KafkaMessages.CreateRequest(api.Key), frame, headerSize, header.RequestApiVersion));
    }

    /// <summary>Reads a response. Bytes after its body are ignored, as Kafka's clients ignore them.</summary>
    /// <param name="frame">The frame, without its length. The body's bytes and records are slices of it.</param>
    /// <param name="apiKey">The API of the request that it answers.</param>
    /// <param name="version">The version of that request.</param>
    /// <returns>The response and its version, which is 0 where ApiVersions refuses the version that was asked for.</returns>
    /// <exception cref="WireFormatException">The frame is malformed, or the API or version is unknown.</exception>
    public static (ResponseHeader Header, IKafkaMessage Body, short Version) ReadResponse(ReadOnlyMemory<byte> frame, short apiKey, short version)
    {
        var header = new ResponseHeader();
        int headerSize = header.Read(frame, FindApi(apiKey, nameof(ResponseHeader)).ResponseHeaderVersion(version));
        if (apiKey == ApiVersionsKey
            && BinaryPrimitives.TryReadInt16BigEndian(frame.Span[headerSize..], out short error)
            && (KafkaError)error == KafkaError.UnsupportedVersion)
        {
            version = 0;
        }

        return (header, ReadBody(KafkaMessages.CreateResponse(apiKey), frame, headerSize, version), version);
    }

    /// <summary>Writes a request, with its length. After a failure, nothing has been added.</summary>
    /// <param name="output">Where the frame goes.</param>
    /// <param name="header">The header, which gives the version.</param>
    /// <param name="body">The request.</param>
    /// <exception cref="ArgumentException">The body is not a request of the header's API and version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that the version cannot carry.</exception>
    public static void WriteRequest(IBufferWriter<byte> output, RequestHeader header, IKafkaMessage body)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(header);
        KafkaApi api = ApiOf(body, KafkaMessageKind.Request);
        if (api.Key != header.RequestApiKey)
        {
            throw new ArgumentException($"The header has API key {header.RequestApiKey}, but {body.Descriptor.Name} has {api.Key}.", nameof(header));
        }

        Write(output, header, api.RequestHeaderVersion(header.RequestApiVersion), body, header.RequestApiVersion);
    }

    /// <summary>Writes a response, with its length and the tagged fields of its header. After a failure, nothing has been added.</summary>
    /// <param name="output">Where the frame goes.</param>
    /// <param name="header">The header.</param>
    /// <param name="body">The response.</param>
    /// <param name="version">The version to write.</param>
    /// <exception cref="ArgumentException">The body is not a response, or does not have this version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that the version cannot carry.</exception>
    public static void WriteResponse(IBufferWriter<byte> output, ResponseHeader header, IKafkaMessage body, short version)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(header);
        Write(output, header, ApiOf(body, KafkaMessageKind.Response).ResponseHeaderVersion(version), body, version);
    }

    /// <summary>Writes a response, with its length. After a failure, nothing has been added.</summary>
    /// <param name="output">Where the frame goes.</param>
    /// <param name="correlationId">That of the request.</param>
    /// <param name="body">The response.</param>
    /// <param name="version">The version to write.</param>
    /// <exception cref="ArgumentException">The body is not a response, or does not have this version.</exception>
    /// <exception cref="InvalidOperationException">A field holds a value that the version cannot carry.</exception>
    public static void WriteResponse(IBufferWriter<byte> output, int correlationId, IKafkaMessage body, short version)
    {
        ArgumentNullException.ThrowIfNull(output);

        // Written here, since a ResponseHeader would be allocated. Its second version adds a count of tagged fields.
        int headerSize = ApiOf(body, KafkaMessageKind.Response).ResponseHeaderVersion(version) == 0 ? sizeof(int) : sizeof(int) + 1;
        Span<byte> frame = Reserve(output, checked(headerSize + body.SizeOf(version)));
        frame.Slice(PrefixSize, headerSize).Clear();
        BinaryPrimitives.WriteInt32BigEndian(frame[PrefixSize..], correlationId);
        body.Write(frame[(PrefixSize + headerSize)..], version);
        output.Advance(frame.Length);
    }

    private static void Write(IBufferWriter<byte> output, IKafkaMessage header, short headerVersion, IKafkaMessage body, short version)
    {
        int headerSize = header.SizeOf(headerVersion);
        Span<byte> frame = Reserve(output, checked(headerSize + body.SizeOf(version)));
        header.Write(frame[PrefixSize..], headerVersion);
        body.Write(frame[(PrefixSize + headerSize)..], version);
        output.Advance(frame.Length);
    }

    private static Span<byte> Reserve(IBufferWriter<byte> output, int length)
    {
        int size = checked(PrefixSize + length);
        Span<byte> frame = output.GetSpan(size)[..size];
        BinaryPrimitives.WriteInt32BigEndian(frame, length);
        return frame;
    }

    private static IKafkaMessage ReadBody(IKafkaMessage body, ReadOnlyMemory<byte> frame, int headerSize, short version)
    {
        try
        {
            body.Read(frame[headerSize..], version);
            return body;
        }
        catch (WireFormatException fault)
        {
            throw new WireFormatException(headerSize + fault.Offset, fault.Path, fault.Cause, fault.InnerException);
        }
    }

    private static KafkaApi FindApi(short key, string path) =>
        KafkaMessages.FindApi(key) ?? throw new WireFormatException(0, path, $"the API key {key} is unknown");

    private static KafkaApi ApiOf(IKafkaMessage body, KafkaMessageKind kind)
    {
        ArgumentNullException.ThrowIfNull(body);
        return body.Descriptor is { ApiKey: { } key } descriptor && descriptor.Kind == kind && KafkaMessages.FindApi(key) is { } api
            ? api
            : throw new ArgumentException($"{body.Descriptor.Name} is not the {kind.ToString().ToLowerInvariant()} of a Kafka API.", nameof(body));
    }

    private static WireFormatException BadLength(int length, int maxBytes) =>
        new(0, "Frame.Length", length < 0 ? $"the length {length} is negative" : $"the frame has {length} bytes, and the limit is {maxBytes}");
}
