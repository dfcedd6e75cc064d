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

    private const string Tenant = "vc-stage";

    private readonly EmbeddedKafka? _embedded;
    private readonly bool _isTenant;

    private Stage(string upstream, EmbeddedKafka? embedded, bool isTenant) => (Upstream, _embedded, _isTenant) = (upstream, embedded, isTenant);

    /// <summary>The cluster's own addresses, for looking behind the front.</summary>
    public string Upstream { get; }

    public Front Front { get; private set; }

    public string BootstrapServers => Front.BootstrapServers;

    public Entrance Entrance { get; private set; }

    public string Topic { get; } = $"tickwire-{Guid.NewGuid():N}";

    /// <summary>The topic's name behind the front.</summary>
    public string PhysicalTopic => _isTenant ? $"{Tenant}.{Topic}" : Topic;

    public string Group => Topic + "-readers";

    /// <summary>Starts three embedded brokers, each of which leads a partition.</summary>
    public static Task<Stage> EmbeddedAsync(params string[] variables) => StartEmbeddedAsync(isTenant: false, variables);

    /// <summary>Uses the cluster in <c>TICKWIRE_TEST_KAFKA</c>. CI has none, so this skips even where everything else is required.</summary>
    public static Task<Stage> RealAsync(params string[] variables) => StartRealAsync(isTenant: false, variables);

    /// <summary>As <see cref="EmbeddedAsync"/>, with clients that log in to a virtual cluster.</summary>
    public static Task<Stage> EmbeddedTenantAsync(params string[] variables) => StartEmbeddedAsync(isTenant: true, variables);

    /// <summary>As <see cref="RealAsync"/>, with clients that log in to a virtual cluster.</summary>
    public static Task<Stage> RealTenantAsync(params string[] variables) => StartRealAsync(isTenant: true, variables);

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
        await admin.DeleteTopicsAsync([PhysicalTopic]);
    }

    private static async Task<Stage> StartEmbeddedAsync(bool isTenant, string[] variables)
    {
        var kafka = new EmbeddedKafka(brokers: Partitions);
        var stage = new Stage(kafka.BootstrapServers, kafka, isTenant);
        kafka.CreateTopic(stage.PhysicalTopic, Partitions);
        for (int partition = 0; partition < Partitions; partition++)
        {
            kafka.SetLeader(stage.PhysicalTopic, partition, brokerId: partition + 1);
        }

        return await stage.OpenAsync(variables);
    }

    private static async Task<Stage> StartRealAsync(bool isTenant, string[] variables)
    {
        string upstream = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA");
        Skip.If(string.IsNullOrEmpty(upstream), "This test needs a Kafka broker in TICKWIRE_TEST_KAFKA.");
        var stage = new Stage(upstream, embedded: null, isTenant);
        using var admin = ConfluentClient.Admin(upstream);
        await admin.CreateTopicsAsync([new TopicSpecification { Name = stage.PhysicalTopic, NumPartitions = Partitions, ReplicationFactor = 1 }]);
        await UntilAsync(() => Task.FromResult(admin.GetMetadata(Patience).Topics.Exists(topic => topic.Topic == stage.PhysicalTopic && topic.Error == ErrorCode.NoError)), "the topic has leaders");
        return await stage.OpenAsync(variables);
    }

    private async Task<Stage> OpenAsync(string[] variables)
    {
        Front = await Front.StartAsync(Upstream, [.. _isTenant ? Entrance.Variables : [], .. variables]);
        Entrance = _isTenant ? await Entrance.EnrolAsync(Front, Tenant, "player") : BootstrapServers;
        return this;
    }
}
