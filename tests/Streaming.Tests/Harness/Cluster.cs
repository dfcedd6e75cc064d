using System.Collections.Concurrent;
using System.Text;
using Confluent.Kafka.Admin;
using Microsoft.Extensions.Logging;
using Tickwire.DevCluster;

namespace Tickwire.Tests;

/// <summary>A cluster for one test, plain clients to fill and read its topics, and the log of the graphs on it.</summary>
internal sealed class Cluster : IDisposable, ILogger
{
    /// <summary>Of two embedded brokers, the one that coordinates the group, by the CRC of its id, and the other.</summary>
    public const int Coordinator = 2, Other = 1;

    /// <summary>How long a step may hang before its test fails.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly IProducer<string, byte[]> _producer;
    private readonly List<string> _made = [];
    private readonly string _prefix = "";

    public Cluster(int brokers = 1)
        : this(new EmbeddedKafka(brokers), servers: null)
    {
    }

    private Cluster(EmbeddedKafka embedded, string servers)
    {
        (Embedded, Servers, _prefix) = (embedded, servers ?? embedded.BootstrapServers, embedded is null ? $"tickwire-{Guid.NewGuid():N}-" : "");
        _producer = new ProducerBuilder<string, byte[]>(new ProducerConfig { BootstrapServers = Servers, EnableIdempotence = true, ReconnectBackoffMaxMs = 100 }).SetLogHandler((_, _) => { }).Build();
    }

    public EmbeddedKafka Embedded { get; }

    public string Servers { get; }

    public string Group => _prefix + "summers";

    public ConcurrentQueue<string> Lines { get; } = new();

    /// <summary>Uses the cluster in <c>TICKWIRE_TEST_KAFKA</c>. CI has none, so this skips even where everything else is required.</summary>
    public static Cluster Real()
    {
        string servers = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA");
        Skip.If(string.IsNullOrEmpty(servers), "This test needs a Kafka broker in TICKWIRE_TEST_KAFKA.");
        return new Cluster(embedded: null, servers);
    }

    public static Cluster Of(bool isReal) => isReal ? Real() : new Cluster();

    public static TopicOptions Member(string servers, string group, int sessionMs) => new()
    {
        BootstrapServers = servers,
        GroupId = group,
        CommitInterval = TimeSpan.FromMilliseconds(50),
        Client = { ["session.timeout.ms"] = $"{sessionMs}", ["heartbeat_interval_ms"] = "200" },
    };

    public async Task UntilAsync(Func<bool> holds, string what, Task run = null)
    {
        using var deadline = new CancellationTokenSource(Patience);
        while (!holds())
        {
            await (run is { IsFaulted: true } ? run : Task.Delay(10));
            Assert.False(deadline.IsCancellationRequested, $"Gave up waiting until {what}.\n{string.Join('\n', Lines)}");
        }
    }

    public int CountLines(string text) => Lines.Count(line => line.Contains(text, StringComparison.Ordinal));

    public Task LogsAsync(string text, Task run = null, int times = 1) => UntilAsync(() => CountLines(text) >= times, $"the log has '{text}'", run);

    public TopicOptions Solo() => new() { BootstrapServers = Servers };

    /// <summary>On the embedded cluster it has the newer protocol, since each classic rebalance there takes most of a session.</summary>
    public TopicOptions Member()
    {
        var options = ClassicMember();
        if (Embedded is not null)
        {
            options.Client = new Dictionary<string, string> { ["group.protocol"] = "consumer" };
        }

        return options;
    }

    public TopicOptions ClassicMember() => Member(Servers, Group, Embedded is null ? 6000 : 3000);

    public IAdminClient Admin() => new AdminClientBuilder(new AdminClientConfig { BootstrapServers = Servers }).SetLogHandler((_, _) => { }).Build();

    public string Topic(string name, int partitions = 1)
    {
        string topic = _prefix + name;
        Embedded?.CreateTopic(topic, partitions);
        if (Embedded is null)
        {
            using var admin = Admin();
            admin.CreateTopicsAsync([new TopicSpecification { Name = topic, NumPartitions = partitions, ReplicationFactor = 1, Configs = new() { ["retention.ms"] = "-1" } }]).Wait();
            Assert.True(SpinWait.SpinUntil(() => admin.GetMetadata(topic, Patience).Topics[0].Partitions.Count(partition => partition.Leader >= 0) == partitions, Patience));
            _made.Add(topic);
        }

        return topic;
    }

    public void Put(string topic, int partition, byte[] value, string key = null, long timestamp = 0, Headers headers = null) =>
        _producer.Produce(new TopicPartition(topic, partition), new() { Key = key, Value = value, Timestamp = new Timestamp(timestamp, TimestampType.CreateTime), Headers = headers });

    public void Put(string topic, int partition, string value, string key = null, long timestamp = 0) => Put(topic, partition, value is null ? null : Encoding.UTF8.GetBytes(value), key, timestamp);

    /// <summary>Writes sales of 30 keys, each of which keeps to a partition.</summary>
    public List<Sale> PutSales(string topic, int partitions, int from, int count)
    {
        List<Sale> sales = [.. Enumerable.Range(from, count).Select(serial => new Sale($"k{serial % 30}", serial, 1 + (serial % 7)))];
        sales.ForEach(sale => Put(topic, (int)(sale.Serial % 30 % partitions), TaggedCodec.ToArray(sale), sale.Key));
        Flush();
        return sales;
    }

    public void Flush() => Assert.Equal(0, _producer.Flush(Patience));

    /// <summary>Reads what is committed now.</summary>
    public List<ConsumeResult<string, byte[]>> ReadAll(string topic, int partitions = 1)
    {
        using var consumer = Consumer();
        consumer.Assign(Enumerable.Range(0, partitions).Select(partition => new TopicPartitionOffset(topic, partition, Offset.Beginning)));
        var (records, ended) = (new List<ConsumeResult<string, byte[]>>(), new HashSet<int>());
        while (ended.Count < partitions)
        {
            var read = consumer.Consume(Patience);
            if (read.IsPartitionEOF)
            {
                ended.Add(read.Partition);
            }
            else
            {
                records.Add(read);
            }
        }

        return records;
    }

    public List<string> ReadTexts(string topic) => ReadAll(topic).ConvertAll(read => read.Message.Value is null ? null : Encoding.UTF8.GetString(read.Message.Value));

    public List<Total> ReadTotals(string topic) => ReadAll(topic).ConvertAll(read => TaggedCodec.Read<Total>(read.Message.Value));

    /// <summary>Gives the sum of the group's offsets.</summary>
    public long Committed(string topic, int partitions = 1)
    {
        using var consumer = Consumer();
        return consumer.Committed(Enumerable.Range(0, partitions).Select(partition => new TopicPartition(topic, partition)), Patience).Sum(position => Math.Max(position.Offset, 0));
    }

    public void Dispose()
    {
        _producer.Dispose();
        Embedded?.Dispose();
        if (Embedded is null)
        {
            using var admin = Admin();
            admin.DeleteTopicsAsync(admin.GetMetadata(Patience).Topics.Select(topic => topic.Topic).Where(topic => topic.StartsWith(_prefix, StringComparison.Ordinal)).Union(_made)).Wait();
        }
    }

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel > LogLevel.Debug;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) => Lines.Enqueue(formatter(state, exception));

    private IConsumer<string, byte[]> Consumer() =>
        new ConsumerBuilder<string, byte[]>(new ConsumerConfig { BootstrapServers = Servers, GroupId = Group, EnableAutoCommit = false, EnablePartitionEof = true, FetchWaitMaxMs = 10 }).SetLogHandler((_, _) => { }).Build();
}
