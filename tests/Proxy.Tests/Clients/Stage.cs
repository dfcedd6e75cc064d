using Confluent.Kafka;
using Confluent.Kafka.Admin;
using Tickwire.DevCluster;

namespace Tickwire.Tests.Clients;

/// <summary>A cluster, a new topic in it, and the front through which a test's clients reach them.</summary>
internal sealed class Stage : IAsyncDisposable
{
    public const int Partitions = 3;

    /// <summary>How long a step may hang before its test fails.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly EmbeddedKafka? _embedded;

    private Stage(string upstream, EmbeddedKafka? embedded) => (Upstream, _embedded) = (upstream, embedded);

    /// <summary>The cluster's own addresses, for looking behind the front.</summary>
    public string Upstream { get; }

    public Front Front { get; private set; }

    public string BootstrapServers => Front.BootstrapServers;

    public string Topic { get; } = $"tickwire-{Guid.NewGuid():N}";

    public string Group => Topic + "-readers";

    /// <summary>Starts three embedded brokers, each of which leads a partition.</summary>
    public static async Task<Stage> EmbeddedAsync(params string[] variables)
    {
        var kafka = new EmbeddedKafka(brokers: Partitions);
        var stage = new Stage(kafka.BootstrapServers, kafka);
        kafka.CreateTopic(stage.Topic, Partitions);
        for (int partition = 0; partition < Partitions; partition++)
        {
            kafka.SetLeader(stage.Topic, partition, brokerId: partition + 1);
        }

        stage.Front = await Front.StartAsync(stage.Upstream, variables);
        return stage;
    }

    /// <summary>Uses the cluster in <c>TICKWIRE_TEST_KAFKA</c>. CI has none, so this skips even where everything else is required.</summary>
    public static async Task<Stage> RealAsync(params string[] variables)
    {
        string upstream = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA");
        Skip.If(string.IsNullOrEmpty(upstream), "This test needs a Kafka broker in TICKWIRE_TEST_KAFKA.");
        var stage = new Stage(upstream, embedded: null);
        using var admin = ConfluentClient.Admin(upstream);
        await admin.CreateTopicsAsync([new TopicSpecification { Name = stage.Topic, NumPartitions = Partitions, ReplicationFactor = 1 }]);
        await UntilAsync(() => Task.FromResult(admin.GetMetadata(Patience).Topics.Exists(topic => topic.Topic == stage.Topic && topic.Error == ErrorCode.NoError)), "the topic has leaders");
        stage.Front = await Front.StartAsync(upstream, variables);
        return stage;
    }

    /// <summary>Waits for a change that reaches the brokers after the call that made it has returned.</summary>
    public static Task UntilAsync(Func<Task<bool>> condition, string what) => UntilAsync(condition, () => what);

    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> what)
    {
        using var deadline = new CancellationTokenSource(Patience);
        while (!await condition())
        {
            Assert.False(deadline.IsCancellationRequested, $"Gave up waiting until {what()}.");
            await Task.Delay(20);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Front.DisposeAsync();
        if (_embedded is not null)
        {
            _embedded.Dispose();
            return;
        }

        using var admin = ConfluentClient.Admin(Upstream);
        await admin.DeleteTopicsAsync([Topic]);
    }
}
