namespace Tickwire.Proxy;

/// <summary>Finds one of the proxy's own topics, and makes it if it is not there.</summary>
internal sealed class TopicMaker(Cluster cluster, string topic, bool isKept)
{
    private const string Policy = "cleanup.policy";
    private const short MostReplicas = 3;

    /// <returns>The leader of its first partition.</returns>
    /// <exception cref="IOException">It cannot be made, or would lose records.</exception>
    public async Task<int> FindLeaderAsync(CancellationToken cancellation)
    {
        for (bool mayCreate = false; ; mayCreate = true)
        {
            // A cluster without admin calls, as the embedded one is, makes a topic that it is asked about.
            var metadata = await cluster.AskAsync(new MetadataRequest { Topics = [new() { Name = topic }], AllowAutoTopicCreation = mayCreate }, cancellation);
            cluster.Topics.Learn(metadata);
            var found = metadata.Topics.Find(listed => listed.Name == topic);
            using var controller = await cluster.ConnectAsync(cluster.Knows(metadata.ControllerId) ? metadata.ControllerId : null, logsIn: true, cancellation);
            if (found?.Partitions.Find(partition => partition.PartitionIndex == 0) is { } first && cluster.Knows(first.LeaderId))
            {
                await (isKept ? CheckPolicyAsync(controller, cancellation) : Task.CompletedTask);
                return first.LeaderId;
            }

            if ((KafkaError?)found?.ErrorCode is not (null or KafkaError.None or KafkaError.UnknownTopicOrPartition or KafkaError.LeaderNotAvailable))
            {
                throw new IOException($"The broker answered {((KafkaError)found!.ErrorCode).WireName}.");
            }

            await CreateAsync(controller, (short)Math.Min(metadata.Brokers.Count, MostReplicas), cancellation);
            await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation);
        }
    }

    private async Task CreateAsync(BrokerClient controller, short replicas, CancellationToken cancellation)
    {
        (string Name, string Value)[] settings = isKept ? [(Policy, "compact")] : [(Policy, "delete"), ("retention.ms", "600000"), ("segment.ms", "600000")];
        var request = new CreateTopicsRequest
        {
            TimeoutMs = 5000,
            Topics = [new() { Name = topic, NumPartitions = 1, ReplicationFactor = replicas, Configs = [.. settings.Select(setting => new CreateTopicsRequest.CreatableTopicConfig { Name = setting.Name, Value = setting.Value })] }],
        };
        if (await controller.TakesAsync(request, cancellation)
            && (await controller.SendAsync<CreateTopicsResponse>(request, cancellation, highestVersion: 4)).Topics is [var result]
            && (KafkaError)result.ErrorCode is not (KafkaError.None or KafkaError.TopicAlreadyExists))
        {
            throw new IOException($"It cannot be created: {((KafkaError)result.ErrorCode).WireName}. {result.ErrorMessage}");
        }
    }

    private async Task CheckPolicyAsync(BrokerClient broker, CancellationToken cancellation)
    {
        var request = new DescribeConfigsRequest { Resources = [new() { ResourceType = RequestSplitter.TopicResource, ResourceName = topic, ConfigurationKeys = [Policy] }] };
        var results = await broker.TakesAsync(request, cancellation) ? (await broker.SendAsync<DescribeConfigsResponse>(request, cancellation)).Results : [];
        if (results.SelectMany(result => result.Configs).FirstOrDefault(setting => setting.Name == Policy) is { Value: not "compact" } wrong)
        {
            throw new IOException($"Its {Policy} is {wrong.Value}, under which it would lose resources. Set it to compact.");
        }
    }
}
