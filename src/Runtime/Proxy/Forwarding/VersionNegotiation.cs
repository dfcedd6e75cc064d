using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>Offers clients only what both the broker and the proxy understand.</summary>
internal static class VersionNegotiation
{
    /// <summary>The answer to an ApiVersions that is too new. It is written as version 0.</summary>
    public static ApiVersionsResponse Refusal(short highestVersion) =>
        new() { ErrorCode = (short)KafkaError.UnsupportedVersion, ApiKeys = [new() { ApiKey = ApiKeys.ApiVersions, MaxVersion = highestVersion }] };

    public static (ApiVersionsResponse Response, short Version) Clamp(ReadOnlyMemory<byte> body, short version)
    {
        bool isRefusal = BinaryPrimitives.TryReadInt16BigEndian(body.Span, out short error) && (KafkaError)error == KafkaError.UnsupportedVersion;
        var response = new ApiVersionsResponse();
        try
        {
            response.Read(body, version = isRefusal ? (short)0 : version);
        }
        catch (WireFormatException) when (isRefusal)
        {
            // librdkafka's mock lays its refusal out wrongly, and clients misread it.
            response = Refusal(highestVersion: 0);
        }

        foreach (var offer in response.ApiKeys)
        {
            var ours = ApiKeys.Find(offer.ApiKey)?.Versions ?? KafkaVersionRange.None;
            (offer.MinVersion, offer.MaxVersion) = (Math.Max(offer.MinVersion, ours.Lowest), Math.Min(offer.MaxVersion, ours.Highest));
        }

        response.ApiKeys.RemoveAll(offer => offer.MaxVersion < offer.MinVersion);
        return (response, version);
    }
}
