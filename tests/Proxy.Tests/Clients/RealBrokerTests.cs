using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace Tickwire.Tests.Clients;

/// <summary>What the embedded cluster lacks or gets wrong, against the cluster in <c>TICKWIRE_TEST_KAFKA</c>.</summary>
public class RealBrokerTests
{
    [SkippableTheory]
    [InlineData(typeof(ConfluentClient))]
    [InlineData(typeof(Kcat))]
    [InlineData(typeof(KafkaPython))]
    [InlineData(typeof(KafkaJs))]
    [InlineData(typeof(JavaClient))]
    public async Task AGroupResumesAfterEveryCompression(Type client)
    {
        await using var stage = await StartAsync();
        await RoundTrip.CheckAsync((KafkaClient)Activator.CreateInstance(client), stage);
    }

    [SkippableFact]
    public async Task AnIdempotentProducersBatchesCarryItsId()
    {
        await using var stage = await StartAsync();
        var stored = await RoundTrip.CheckAsync(new ConfluentClient { IsIdempotent = true }, stage, Compression.Lz4);
        Assert.DoesNotContain(stored, batch => batch.ProducerId < 0);
    }

    [SkippableFact]
    public async Task RecordsArriveWithoutAcknowledgements()
    {
        await using var stage = await StartAsync();
        await RoundTrip.CheckAsync(new ConfluentClient { Acks = Acks.None }, stage, Compression.Zstd);
    }

    [SkippableFact]
    public async Task OnlyAReaderOfUncommittedRecordsSeesAnAbortedTransaction()
    {
        await using var stage = await StartAsync();
        using var producer = TransactionalProducer(stage);
        foreach (string value in new[] { "first", "aborted", "last" })
        {
            producer.BeginTransaction();
            await producer.ProduceAsync(new TopicPartition(stage.Topic, 0), new() { Value = value });
            await producer.ProduceAsync(new TopicPartition(stage.Topic, 1), new() { Value = value });
            if (value == "aborted")
            {
                producer.AbortTransaction(Stage.Patience);
            }
            else
            {
                producer.CommitTransaction(Stage.Patience);
            }
        }

        foreach (int partition in new[] { 0, 1 })
        {
            Assert.Equal(["first", "last"], Read(stage, partition, IsolationLevel.ReadCommitted, count: 2));
            Assert.Equal(["first", "aborted", "last"], Read(stage, partition, IsolationLevel.ReadUncommitted, count: 3));
        }
    }

    [SkippableFact]
    public async Task OffsetsSentInATransactionCountOnlyIfItCommits()
    {
        await using var stage = await StartAsync();
        using var producer = TransactionalProducer(stage);
        using var consumer = ConfluentClient.Consumer(stage.Entrance, stage.Group);

        producer.BeginTransaction();
        producer.SendOffsetsToTransaction([new(stage.Topic, 0, 7)], consumer.ConsumerGroupMetadata, Stage.Patience);
        producer.AbortTransaction(Stage.Patience);
        producer.BeginTransaction();
        producer.SendOffsetsToTransaction([new(stage.Topic, 1, 9)], consumer.ConsumerGroupMetadata, Stage.Patience);
        producer.CommitTransaction(Stage.Patience);

        await Stage.UntilAsync(() => Task.FromResult(Committed(stage, 1) != Offset.Unset), "the offset is committed");
        Assert.Equal([Offset.Unset, new Offset(9)], [Committed(stage, 0), Committed(stage, 1)]);
    }

    [SkippableFact]
    public async Task TheClusterIsDescribedAsItDescribesItself()
    {
        await using var stage = await StartAsync();
        using var direct = ConfluentClient.Admin(stage.Upstream);
        using var admin = ConfluentClient.Admin(stage.Entrance);

        var expected = await direct.DescribeClusterAsync();
        var actual = await admin.DescribeClusterAsync();

        Assert.Equal(expected.ClusterId, actual.ClusterId);
        Assert.Equal(expected.Nodes.Select(node => node.Id).Order(), actual.Nodes.Select(node => node.Id).Order());
        Assert.Empty(expected.Nodes.Select(node => node.Port).Intersect(actual.Nodes.Select(node => node.Port)));
        Assert.Contains(actual.Controller.Id, actual.Nodes.Select(node => node.Id));
    }

    [SkippableFact]
    public async Task ATopicIsCreatedGrownAndDeleted()
    {
        await using var stage = await StartAsync();
        using var admin = ConfluentClient.Admin(stage.Entrance);
        var topic = new TopicSpecification { Name = stage.Topic + "-made", NumPartitions = 2, ReplicationFactor = 1 };

        await admin.CreateTopicsAsync([topic]);
        await HasPartitionsAsync(2);
        var refusal = await Assert.ThrowsAsync<CreateTopicsException>(() => admin.CreateTopicsAsync([topic]));
        Assert.Equal(ErrorCode.TopicAlreadyExists, refusal.Results[0].Error.Code);

        await admin.CreatePartitionsAsync([new() { Topic = topic.Name, IncreaseTo = 4 }]);
        await HasPartitionsAsync(4);
        var described = await admin.DescribeTopicsAsync(TopicCollection.OfTopicNames([topic.Name]));
        Assert.Equal([0, 1, 2, 3], described.TopicDescriptions[0].Partitions.Select(partition => partition.Partition).Order());

        await admin.DeleteTopicsAsync([topic.Name]);
        await HasPartitionsAsync(null);

        // Asking for the topic by name could create it.
        Task HasPartitionsAsync(int? count) => Stage.UntilAsync(
            () => Task.FromResult(admin.GetMetadata(Stage.Patience).Topics.Find(found => found.Topic == topic.Name)?.Partitions.Count == count),
            count is null ? "the topic is gone" : $"the topic has {count} partitions");
    }

    [SkippableFact]
    public async Task ATopicsSettingsAreChangedAndABadOneIsRefused()
    {
        await using var stage = await StartAsync();
        using var admin = ConfluentClient.Admin(stage.Entrance);
        var topic = new ConfigResource { Type = ResourceType.Topic, Name = stage.Topic };

        await SetRetentionAsync("7200000");
        await Stage.UntilAsync(async () => (await RetentionAsync()).Value == "7200000", "the retention has changed");
        Assert.Equal(ConfigSource.DynamicTopicConfig, (await RetentionAsync()).Source);

        var refusal = await Assert.ThrowsAsync<IncrementalAlterConfigsException>(() => SetRetentionAsync("soon"));
        Assert.Contains("retention.ms", refusal.Results[0].Error.Reason);

        Task SetRetentionAsync(string value) =>
            admin.IncrementalAlterConfigsAsync(new() { [topic] = [new() { Name = "retention.ms", Value = value, IncrementalOperation = AlterConfigOpType.Set }] });

        async Task<ConfigEntryResult> RetentionAsync() => (await admin.DescribeConfigsAsync([topic]))[0].Entries["retention.ms"];
    }

    [SkippableFact]
    public async Task AGroupIsListedDescribedRewoundAndDeleted()
    {
        await using var stage = await StartAsync();
        using var admin = ConfluentClient.Admin(stage.Entrance);
        using var producer = ConfluentClient.Producer(stage.Entrance);
        using var consumer = ConfluentClient.Consumer(stage.Entrance, stage.Group, config => config.ClientId = "the-reader");
        await producer.ProduceAsync(new TopicPartition(stage.Topic, 0), new() { Value = "only" });
        consumer.Subscribe(stage.Topic);
        consumer.Commit(ConfluentClient.Take(consumer, 1)[0]);

        Assert.Contains(stage.Group, await GroupsAsync());
        var group = Assert.Single((await admin.DescribeConsumerGroupsAsync([stage.Group])).ConsumerGroupDescriptions);
        var member = Assert.Single(group.Members);
        Assert.Equal((ConsumerGroupState.Stable, "the-reader", Stage.Partitions), (group.State, member.ClientId, member.Assignment.TopicPartitions.Count));
        Assert.Equal(new Offset(1), await OffsetAsync());

        consumer.Close();
        await admin.AlterConsumerGroupOffsetsAsync([new(stage.Group, [new(stage.Topic, 0, 0)])]);
        Assert.Equal(new Offset(0), await OffsetAsync());

        await admin.DeleteGroupsAsync([stage.Group]);
        Assert.DoesNotContain(stage.Group, await GroupsAsync());

        async Task<IEnumerable<string>> GroupsAsync() => (await admin.ListConsumerGroupsAsync()).Valid.Select(listing => listing.GroupId);

        async Task<Offset> OffsetAsync() => (await admin.ListConsumerGroupOffsetsAsync([new(stage.Group, [new(stage.Topic, 0)])]))[0].Partitions[0].Offset;
    }

    [SkippableFact]
    public async Task JavaCommitsAbortsAndSendsOffsets()
    {
        await using var stage = await StartAsync();

        // Each transaction's marker takes an offset.
        Assert.Equal(["read first at 0", "read last at 4"], await new JavaClient().RunAsync(stage, "transactions"));
        await Stage.UntilAsync(() => Task.FromResult(Committed(stage, 0) != Offset.Unset), "the offset is committed");
        Assert.Equal(new Offset(5), Committed(stage, 0));
    }

    [SkippableFact]
    public async Task JavaMakesAdminCalls()
    {
        await using var stage = await StartAsync();
        using var direct = ConfluentClient.Admin(stage.Upstream);
        string[] expected =
        [
            $"cluster {(await direct.DescribeClusterAsync()).ClusterId}",
            "topic listed true",
            "group Stable with 1",
            "committed 3",
            "earliest 2",
            "retention 7200000",
            "partitions 5",
            "refused GroupNotEmptyException",
        ];
        Assert.Equal(expected, await new JavaClient().RunAsync(stage, "admin"));
    }

    private protected virtual Task<Stage> StartAsync() => Stage.RealAsync();

    private static IProducer<string, string> TransactionalProducer(Stage stage)
    {
        var producer = ConfluentClient.Producer(stage.Entrance, config => config.TransactionalId = stage.Topic + "-writer");
        producer.InitTransactions(Stage.Patience);
        return producer;
    }

    private static string[] Read(Stage stage, int partition, IsolationLevel isolation, int count)
    {
        using var consumer = ConfluentClient.Consumer(stage.Entrance, stage.Group, config => config.IsolationLevel = isolation);
        consumer.Assign(new TopicPartitionOffset(stage.Topic, partition, 0));
        return [.. ConfluentClient.Take(consumer, count).Select(record => record.Message.Value)];
    }

    private static Offset Committed(Stage stage, int partition)
    {
        using var consumer = ConfluentClient.Consumer(stage.Entrance, stage.Group);
        return consumer.Committed([new(stage.Topic, partition)], Stage.Patience)[0].Offset;
    }
}
