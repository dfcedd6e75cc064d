using System.Text;

namespace Tickwire.Proxy;

/// <summary>A request's bytes, and what its header says.</summary>
internal readonly record struct RequestFrame(KafkaApi Api, short Version, int CorrelationId, ReadOnlyMemory<byte> Bytes, int HeaderSize)
{
    public ReadOnlyMemory<byte> Body => Bytes[HeaderSize..];

    /// <summary>Whether it is an ApiVersions that is too new, which gets an answer that any client can read.</summary>
    public bool IsTooNew => !Api.Versions.Contains(Version);

    /// <summary>Whether a broker answers it, as it does everything but a Produce with acks=0.</summary>
    public bool ExpectsAnswer => Api.Key != ApiKeys.Produce || new ProduceRequest.View(Body.Span, Version).Acks != 0;

    /// <exception cref="ConnectionFault">The API or the version is unknown.</exception>
    /// <exception cref="WireFormatException">The header is malformed.</exception>
    public static RequestFrame Read(ReadOnlyMemory<byte> bytes)
    {
        var start = new RequestHeader.View(bytes.Span, version: 0);
        short version = start.RequestApiVersion;
        var api = ApiKeys.Find(start.RequestApiKey) ?? throw new ConnectionFault(FaultKind.Malformed, $"the API key {start.RequestApiKey} is unknown");
        if (api.Versions.Contains(version))
        {
            return new(api, version, start.CorrelationId, bytes, new RequestHeader.View(bytes.Span, api.RequestHeaderVersion(version)).WireSize);
        }

        return api.Key == ApiKeys.ApiVersions
            ? new(api, version, start.CorrelationId, bytes, start.WireSize)
            : throw new ConnectionFault(FaultKind.Malformed, $"{api.Name} has no version {version} here (its versions are {api.Versions})");
    }

    /// <summary>Says why a length cannot be a request's, if it cannot.</summary>
    public static ConnectionFault? CheckLength(ReadOnlySpan<byte> bytes, int length, int limit, string limitName) => bytes switch
    {
        _ when length >= 0 && length <= limit => null,
        [0x16, 0x03, ..] => new(FaultKind.Tls, "it began a TLS handshake, and this port is plaintext"),
        _ when length < 0 => new(FaultKind.Malformed, $"a frame's length is {length}"),
        _ when Ascii.IsValid(bytes[..4]) && !bytes[..4].ContainsAnyExceptInRange((byte)' ', (byte)'Z') =>
            new(FaultKind.Malformed, $"it sent the text '{Encoding.ASCII.GetString(bytes[..4])}', and this port speaks Kafka"),
        _ => new(FaultKind.Limit, $"a frame has {length} bytes, and {limitName} is {limit}"),
    };
}
