using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>Offers a client only what both the broker and the proxy understand, and what it may use.</summary>
internal static class VersionNegotiation
{
    /// <summary>The answer to an ApiVersions that is too new. It is written as version 0.</summary>
    public static ApiVersionsResponse Refusal(short highestVersion) =>
        new() { ErrorCode = (short)KafkaError.UnsupportedVersion, ApiKeys = [new() { ApiKey = ApiKeys.ApiVersions, MaxVersion = highestVersion }] };

    public static (ApiVersionsResponse Response, short Version) Clamp(ReadOnlyMemory<byte> body, short version, ClientConnection connection)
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

        var (isIsolated, hasAcls, hasAliases) = RestrictionsOf(connection);
        foreach (var offer in response.ApiKeys)
        {
            var api = ApiKeys.Find(offer.ApiKey);

            // Its pages would count topics that the client may not see, or sees under other names. Clients fall back on Metadata.
            short highest = api is null || ((hasAcls || hasAliases) && api.Key == ApiKeys.DescribeTopicPartitions) ? (short)-1 : isIsolated ? Isolation.HighestVersion(api) : api.Versions.Highest;
            (offer.MinVersion, offer.MaxVersion) = (Math.Max(offer.MinVersion, api?.Versions.Lowest ?? 0), Math.Min(offer.MaxVersion, highest));
        }

        short[] logins = connection.Services.Settings.Login.IsManaged ? [ApiKeys.SaslHandshake, ApiKeys.SaslAuthenticate] : [];
        short[] acls = hasAcls ? [ApiKeys.DescribeAcls, ApiKeys.CreateAcls, ApiKeys.DeleteAcls] : [];
        short[] answeredHere = response.ErrorCode == 0 ? [.. logins, .. acls] : [];
        response.ApiKeys.RemoveAll(offer => offer.MaxVersion < offer.MinVersion || answeredHere.Contains(offer.ApiKey));
        foreach (short key in answeredHere)
        {
            // Some clients search the list as a sorted one.
            response.ApiKeys.Insert(response.ApiKeys.Count(offer => offer.ApiKey < key), new() { ApiKey = key, MaxVersion = ApiKeys.Find(key)!.Versions.Highest });
        }

        return (response, version);
    }

    /// <summary>Most clients ask only before they log in, when they could be anyone.</summary>
    private static (bool IsIsolated, bool HasAcls, bool HasAliases) RestrictionsOf(ClientConnection connection)
    {
        var (catalog, acls) = (connection.Services.Resources.Current, connection.Services.Settings.Acls);
        return connection.Session.Identity is { } client
            ? (client.Tenant?.IsIsolated == true, acls.AuthorizerFor(client, catalog) is not null, client.Tenant?.HasAliases == true)
            : (catalog.All<VirtualCluster>().Count > 0, acls.IsEnabled || catalog.All<VirtualCluster>().Any(cluster => cluster.HasAcls), catalog.All<AliasTopic>().Count > 0);
    }
}
