namespace Tickwire.Proxy;

/// <summary>Keeps a broker from creating, under the proxy's rights, a topic that a client only asks about.</summary>
internal static class AutoCreation
{
    private const short FirstVersionWithAChoice = 4;

    /// <summary>Changes a request that has passed every interceptor, and so has physical names.</summary>
    public static async Task ConfineAsync(KafkaCall call, MetadataRequest request, HashSet<string> forbidden)
    {
        HashSet<string> asked = [.. request.Topics?.Select(topic => topic.Name).OfType<string>().Where(name => name != "") ?? []];
        if (!request.AllowAutoTopicCreation || !asked.Overlaps(forbidden))
        {
            return;
        }

        // The choice is for the whole request, and producers ask about all their topics at once.
        if (!asked.IsSubsetOf(forbidden))
        {
            var others = new MetadataRequest { Topics = [.. asked.Except(forbidden).Select(name => new MetadataRequest.MetadataRequestTopic { Name = name })] };
            await call.Connection.Broker.SendExactlyAsync<MetadataResponse>(others, call.Version, call.Aborted);
        }

        if (call.Version >= FirstVersionWithAChoice)
        {
            request.AllowAutoTopicCreation = false;
            return;
        }

        // Asking for every topic creates none.
        request.Topics = call.Version == 0 ? [] : null;
        call.WhenAnswered(response =>
        {
            var topics = ((MetadataResponse)response).Topics;
            topics.RemoveAll(topic => !asked.Remove(topic.Name ?? ""));
            topics.AddRange(asked.Select(name => new MetadataResponse.MetadataResponseTopic { Name = name, ErrorCode = (short)KafkaError.UnknownTopicOrPartition }));
        });
    }
}
