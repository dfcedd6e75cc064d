using System.Text.Json;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Logs the calls that match all of its filters.</summary>
internal sealed class Audit : Interceptor
{
    private const int MostPartsShown = 50;

    private readonly TopicFilter _topics;
    private readonly Regex? _virtualCluster;
    private readonly Regex? _username;
    private readonly Regex? _group;
    private readonly int[]? _partitions;

    public Audit(ConfigReader config)
    {
        (_topics, _virtualCluster, _username, _group) = (TopicFilter.Read(config), config.Pattern("vcluster"), config.Pattern("username"), config.Pattern("consumerGroupId"));
        _partitions = config.Texts("topicPartitions") is { Count: > 0 } partitions
            ? [.. partitions.Select(text => int.TryParse(text, out int index) ? index : throw config.Fault("topicPartitions", "It must be a list of whole numbers"))]
            : null;

        var audited = config.Texts("apiKeys") is { Count: > 0 } names ? [.. names.Select(name => config.ChoiceOf<Audited>(name, "apiKeys"))] : Enum.GetValues<Audited>();
        Watch<ProduceRequest>(Audited.Produce);
        Watch<FetchRequest>(Audited.Fetch);
        Watch<ShareFetchRequest>(Audited.Fetch);
        Watch<CreateTopicsRequest>(Audited.CreateTopics);
        Watch<DeleteTopicsRequest>(Audited.DeleteTopics);
        Watch<AlterConfigsRequest>(Audited.AlterConfigs);
        Watch<IncrementalAlterConfigsRequest>(Audited.AlterConfigs);
        Watch<OffsetCommitRequest>(Audited.OffsetCommit);

        void Watch<TRequest>(Audited api)
            where TRequest : IKafkaMessage, new()
        {
            if (audited.Contains(api))
            {
                OnRequest<TRequest>((call, _) => Record(call));
            }
        }
    }

    private enum Audited
    {
        Produce,
        Fetch,
        CreateTopics,
        DeleteTopics,
        AlterConfigs,
        OffsetCommit,
    }

    /// <summary>Gives Apache's name for an API, such as <c>CREATE_TOPICS</c>.</summary>
    public static string NameOf(KafkaApi api) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(api.Name);

    private static string Describe(RequestPart part) =>
        $"{part.Topic ?? "(no topic)"}{(part.Partition is { } index ? $"[{index}]" : "")}{(part.Group is { } group ? $" for {group}" : "")}";

    private void Record(KafkaCall call)
    {
        if (_virtualCluster?.IsMatch(call.Client.VirtualCluster) == false || _username?.IsMatch(call.Client.Username) == false)
        {
            return;
        }

        foreach (var parts in RequestSplitter.PartsOf(call).Where(Matches).Chunk(MostPartsShown))
        {
            call.Audit(string.Join(", ", parts.Select(Describe)));
        }
    }

    // A filter passes over what a request does not say, such as the group of a fetch.
    private bool Matches(RequestPart part) =>
        _topics.Has(part.Topic ?? "") && (part.Partition is not { } index || _partitions?.Contains(index) != false) && (part.Group is null || _group?.IsMatch(part.Group) != false);
}
