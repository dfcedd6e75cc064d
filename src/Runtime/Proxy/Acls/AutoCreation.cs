namespace Tickwire.Proxy;

/// <summary>Keeps a broker from creating, under the proxy's rights, a topic that a client only asks about.</summary>
internal static class AutoCreation
{
    private const short FirstVersionWithAChoice = 4;

    public static void Confine(KafkaCall call, MetadataRequest request, Func<string, bool> mayCreate)
    {
        HashSet<string> asked = [.. request.Topics?.Select(topic => topic.Name).OfType<string>() ?? []];
        if (asked.All(mayCreate))
        {
            return;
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
