using Confluent.Kafka;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Protection;

/// <summary>Real clients, through a proxy that encrypts and decrypts.</summary>
public sealed class EncryptedClientTests : IDisposable
{
    private readonly Scratch _folder = new();

    private string KeyFile => _folder["keys.json"];

    [Fact]
    public async Task AnIdempotentProducerRidesOutAnOutageOfTheKeys()
    {
        await using var stage = await EncryptingAsync(Stage.EmbeddedAsync);
        await RideOutAsync(stage);
    }

    [SkippableFact]
    public async Task ARealBrokerGetsEachRecordOnceAndInOrderAfterAnOutageOfTheKeys()
    {
        await using var stage = await EncryptingAsync(Stage.RealAsync);
        await RideOutAsync(stage);
    }

    [SkippableTheory]
    [InlineData(typeof(ConfluentClient))]
    [InlineData(typeof(Kcat))]
    [InlineData(typeof(KafkaPython))]
    [InlineData(typeof(KafkaJs))]
    [InlineData(typeof(JavaClient))]
    public async Task EveryClientAndCompressionWorksWithARealBroker(Type client)
    {
        await using var stage = await EncryptingAsync(Stage.RealAsync);
        await RoundTrip.CheckAsync((KafkaClient)Activator.CreateInstance(client), stage);
    }

    [SkippableFact]
    public async Task TransactionsCommitAndAbortOnARealBroker()
    {
        await using var stage = await EncryptingAsync(Stage.RealAsync);
        using var producer = ConfluentClient.Producer(stage.BootstrapServers, config => (config.TransactionalId, config.CompressionType) = (stage.Topic, CompressionType.Zstd));
        producer.InitTransactions(Stage.Patience);
        foreach (string value in new[] { "hush-first", "hush-aborted", null, "hush-last" })
        {
            producer.BeginTransaction();
            await producer.ProduceAsync(new TopicPartition(stage.Topic, 0), new() { Key = "k", Value = value });
            (value == "hush-aborted" ? (Action<TimeSpan>)producer.AbortTransaction : producer.CommitTransaction)(Stage.Patience);
        }

        // Each transaction's marker takes an offset.
        Assert.Equal(["0 hush-first", "4 ", "6 hush-last"], Read(stage.BootstrapServers, stage, 3));
        Assert.Equal("2 hush-aborted", Read(stage.BootstrapServers, stage, 4, IsolationLevel.ReadUncommitted)[1]);
        Assert.DoesNotContain("hush", string.Concat(Read(stage.Upstream, stage, 4, IsolationLevel.ReadUncommitted)));
    }

    [SkippableFact]
    public async Task JavasTransactionsWorkOnARealBroker()
    {
        await using var stage = await EncryptingAsync(Stage.RealAsync);
        Assert.Equal(["read first at 0", "read last at 4"], await new JavaClient().RunAsync(stage, "transactions"));
        Assert.DoesNotContain("first", Read(stage.Upstream, stage, 1)[0]);
    }

    public void Dispose() => _folder.Dispose();

    private static string[] Read(string servers, Stage stage, int count, IsolationLevel isolation = IsolationLevel.ReadCommitted)
    {
        using var consumer = ConfluentClient.Consumer(servers, stage.Group, config => config.IsolationLevel = isolation);
        consumer.Assign(new TopicPartitionOffset(stage.Topic, 0, 0));
        return [.. ConfluentClient.Take(consumer, count).Select(record => $"{record.Offset.Value} {record.Message.Value}")];
    }

    private async Task<Stage> EncryptingAsync(Func<string[], Task<Stage>> start)
    {
        var stage = await start([$"GATEWAY_KEY_FILE={KeyFile}"]);
        await stage.Front.InterceptAsync("EncryptPlugin", KeyedRig.Payload, "encrypt");
        await stage.Front.InterceptAsync("DecryptPlugin", "{}", "decrypt");
        return stage;
    }

    private async Task RideOutAsync(Stage stage)
    {
        const int Count = 100;
        Directory.CreateDirectory(KeyFile + ".new");
        using var producer = ConfluentClient.Producer(stage.BootstrapServers, config => (config.EnableIdempotence, config.BatchNumMessages, config.RetryBackoffMaxMs) = (true, 10, 100));
        var sent = Task.WhenAll(Enumerable.Range(0, Count).Select(index => producer.ProduceAsync(new TopicPartition(stage.Topic, 0), new() { Value = $"hush-{index}" })));
        await stage.Front.LogsAsync("The key 'main' cannot be used");
        Directory.Delete(KeyFile + ".new");
        await sent;

        Assert.Equal(Enumerable.Range(0, Count).Select(index => $"{index} hush-{index}"), Read(stage.BootstrapServers, stage, Count));
        Assert.DoesNotContain("hush", string.Concat(Read(stage.Upstream, stage, Count)));
    }
}
