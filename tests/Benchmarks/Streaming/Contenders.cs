using Confluent.Kafka;
using Microsoft.Extensions.Logging.Abstractions;
using Streamiz.Kafka.Net;
using Streamiz.Kafka.Net.SerDes;
using Streamiz.Kafka.Net.Table;
using Tickwire.Graph;
using Tickwire.Streaming;

namespace Tickwire.Benchmarks;

[Struct]
internal sealed partial record Sale(string Symbol, long Size, double Price);

/// <summary>One run from a topic to a topic, in a new group.</summary>
/// <param name="Servers">The cluster.</param>
/// <param name="Input">The topic to read.</param>
/// <param name="Output">The topic to write, whose name is also the group's.</param>
/// <param name="OnRecord">Is called for each record, and starts the clock at the first.</param>
/// <param name="Stop">Is cancelled once the broker has every output.</param>
internal sealed record Heat(string Servers, string Input, string Output, Action OnRecord, CancellationToken Stop);

/// <summary>The programs that are compared. All have an idempotent producer, and the same settings for fetching.</summary>
internal static class Contenders
{
    private static readonly Dictionary<string, string> Fetching = new() { ["fetch.wait.max.ms"] = "100", ["fetch.queue.backoff.ms"] = "10", ["auto.offset.reset"] = "earliest" };

    /// <summary>It decodes nothing, and does not look at what becomes of its records.</summary>
    public static void BareLoop(Heat heat)
    {
        using var consumer = new ConsumerBuilder<byte[], byte[]>(new ConsumerConfig(new Dictionary<string, string>(Fetching)) { BootstrapServers = heat.Servers, GroupId = heat.Output }).Build();
        using var producer = new ProducerBuilder<byte[], byte[]>(new ProducerConfig { BootstrapServers = heat.Servers, EnableIdempotence = true, SocketNagleDisable = true, QueueBufferingMaxMessages = 0 }).Build();
        consumer.Subscribe(heat.Input);
        while (!heat.Stop.IsCancellationRequested)
        {
            if (consumer.Consume(50) is { } read)
            {
                heat.OnRecord();
                producer.Produce(heat.Output, read.Message);
            }
        }

        consumer.Close();
    }

    public static void GraphCopy(Heat heat, bool isExact) => RunGraph(heat, isExact, (topics, sales) => topics.Write(sales, heat.Output, Serde.Tagged<Sale>()));

    public static void GraphSum(Heat heat, bool isExact) => RunGraph(heat, isExact, (topics, sales) => topics.Write(
        sales.ScanByKey(topics.State("sums", Serde.Of(Serializers.Int64, Deserializers.Int64)), sale => sale.Symbol, (sum, sale) => sum + sale.Size), heat.Output, Serializers.Int64));

    /// <summary>Its store is in memory, as ours is. Its cache is off, since that would leave outputs out.</summary>
    public static void StreamizSum(Heat heat, bool storesState)
    {
        var config = new StreamConfig { ApplicationId = heat.Output, BootstrapServers = heat.Servers, EnableIdempotence = true, SocketNagleDisable = true, QueueBufferingMaxMessages = 0, CommitIntervalMs = 1000, Logger = NullLoggerFactory.Instance };
        (config.FetchWaitMaxMs, config.FetchQueueBackoffMs, config.AutoOffsetReset) = (100, 10, AutoOffsetReset.Earliest);
        var store = InMemory.As<string, long>("sums").WithKeySerdes(new StringSerDes()).WithValueSerdes(new Int64SerDes());
        var builder = new StreamBuilder();
        builder.Stream(heat.Input, new StringSerDes(), new SaleSerDes())
            .GroupByKey()
            .Aggregate(
                () => 0L,
                (_, sale, sum) =>
                {
                    heat.OnRecord();
                    return sum + sale.Size;
                },
                storesState ? store : store.WithLoggingDisabled())
            .ToStream()
            .To(heat.Output, new StringSerDes(), new Int64SerDes());
        using var streams = new KafkaStream(builder.Build(), config);
        streams.StartAsync().Wait();
        heat.Stop.WaitHandle.WaitOne();
    }

    private static void RunGraph(Heat heat, bool isExact, Action<KafkaTopics, Edge<Sale>> build)
    {
        var graph = new TickGraph();
        var topics = graph.Topics(new() { BootstrapServers = heat.Servers, GroupId = heat.Output, ExactlyOnce = isExact });
        var sales = topics.Read(heat.Input, Serde.Tagged<Sale>());
        sales.ForEach(_ => heat.OnRecord());
        build(topics, sales);
        graph.RunAsync(cancellationToken: heat.Stop).Wait();
    }

    private sealed class SaleSerDes : AbstractSerDes<Sale>
    {
        public override Sale Deserialize(byte[] data, SerializationContext context) => TaggedCodec.Read<Sale>(data);

        public override byte[] Serialize(Sale data, SerializationContext context) => TaggedCodec.ToArray(data);
    }
}
