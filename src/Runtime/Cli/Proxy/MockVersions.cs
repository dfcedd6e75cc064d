using Tickwire.Kafka.Messages;
using Tickwire.Proxy;

namespace Tickwire.Cli.Proxy;

/// <summary>Keeps clients from the versions of the classic group protocol that the mock cluster answers wrongly.</summary>
internal sealed class MockVersions : Interceptor
{
    private static readonly Dictionary<short, short> HighestSound = new()
    {
        [JoinGroupRequest.Descriptor.ApiKey!.Value] = 5,
        [SyncGroupRequest.Descriptor.ApiKey!.Value] = 3,
        [HeartbeatRequest.Descriptor.ApiKey!.Value] = 3,
        [LeaveGroupRequest.Descriptor.ApiKey!.Value] = 2,
    };

    public MockVersions() => OnResponse<ApiVersionsResponse>((_, response) =>
        response.ApiKeys.ForEach(offer => offer.MaxVersion = Math.Min(offer.MaxVersion, HighestSound.GetValueOrDefault(offer.ApiKey, short.MaxValue))));
}
