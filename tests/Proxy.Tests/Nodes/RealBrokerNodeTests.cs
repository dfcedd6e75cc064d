using Confluent.Kafka.Admin;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Nodes;

public class RealBrokerNodeTests
{
    [SkippableFact]
    public async Task NodesShareACompactedTopicThatClientsCannotDelete()
    {
        await using var stage = await Stage.RealAsync();
        string id = $"GATEWAY_CLUSTER_ID={stage.Topic}", topic = $"_tickwire_{stage.Topic}_resources";
        using var behind = ConfluentClient.Admin(stage.Upstream);
        await using (Front first = await Node.StartAsync(stage.Upstream, id), second = await Node.StartAsync(stage.Upstream, id))
        {
            await first.FreezeAsync("prices");
            await Task.WhenAll(second.HasAsync("prices"), first.CountsAsync(2));
            Assert.Equal("compact", (await behind.DescribeConfigsAsync([new() { Type = ResourceType.Topic, Name = topic }]))[0].Entries["cleanup.policy"].Value);

            using var admin = ConfluentClient.Admin(first.BootstrapServers);
            Assert.Equal(Confluent.Kafka.ErrorCode.TopicAuthorizationFailed, (await Assert.ThrowsAsync<DeleteTopicsException>(() => admin.DeleteTopicsAsync([topic]))).Results[0].Error.Code);
        }

        await behind.DeleteTopicsAsync([topic, $"_tickwire_{stage.Topic}_nodes"]);
    }

    [SkippableFact]
    public async Task ATopicThatWouldLoseResourcesIsNotUsed()
    {
        await using var stage = await Stage.RealAsync();
        string topic = $"_tickwire_{stage.Topic}_resources";
        using var behind = ConfluentClient.Admin(stage.Upstream);
        await behind.CreateTopicsAsync([new() { Name = topic, NumPartitions = 1, ReplicationFactor = 1 }]);
        await using (var node = await Front.StartAsync(stage.Upstream, $"GATEWAY_CLUSTER_ID={stage.Topic}", "GATEWAY_STORAGE_TYPE=KAFKA", "GATEWAY_FEATURE_FLAGS_INTERNAL_LOAD_BALANCING=false"))
        {
            await node.LogsAsync("Its cleanup.policy is delete");
        }

        await behind.DeleteTopicsAsync([topic]);
    }

    [SkippableFact]
    public async Task RunningClientsFollowASwitchToAnotherClusterAndBack()
    {
        using var failover = new DevCluster.EmbeddedKafka(brokers: 2);
        await using var stage = await Stage.RealAsync($"KAFKA_FAILOVER_BOOTSTRAP_SERVERS={failover.BootstrapServers}");
        failover.CreateTopic(stage.Topic, Stage.Partitions);
        await FailoverTests.FollowAsync(stage.Front, stage.Upstream, failover.BootstrapServers, stage.Topic);
    }
}
