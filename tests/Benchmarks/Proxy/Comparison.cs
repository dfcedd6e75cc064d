using System.Diagnostics;
using Confluent.Kafka;
using Tickwire.DevCluster;

namespace Tickwire.Benchmarks;

/// <summary>A proxy that does some work beside one that only forwards, in front of one embedded broker, or of the one on loopback in <c>TICKWIRE_TEST_KAFKA</c>.</summary>
internal sealed class Comparison(Contender[] sides)
{
    private const int Count = 15;
    private const int InFlight = 5;

    /// <summary>The records in a round of Confluent.Kafka. They fit in its queues, so it never backs off.</summary>
    private const int ClientRecords = 50_000;

    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(200);

    private readonly List<string> _topics = [];

    /// <param name="heading">What the second side is called.</param>
    /// <param name="start">Gives the two sides, for a cluster's address and its broker's id.</param>
    public static async Task RunAsync(string heading, Func<string, int, Task<Contender[]>> start)
    {
        using var embedded = new EmbeddedKafka(brokers: 1);
        string? real = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA");
        string cluster = real ?? embedded.BootstrapServers;
        using var admin = new AdminClientBuilder(new AdminClientConfig { BootstrapServers = cluster }).Build();
        var report = new Comparison(await start(cluster, admin.GetMetadata(TimeSpan.FromSeconds(30)).Brokers[0].BrokerId));
        try
        {
            Console.WriteLine($"MB a second                     Forwarded{heading,11}  Ratio  Quartiles");
            Array.ForEach([1, 16, 800], report.CompareFrames);

            // The embedded broker keeps too few records for a consumer to get up to speed.
            if (real is not null)
            {
                report.CompareClients();
            }
        }
        finally
        {
            await (real is null || report._topics.Count == 0 ? Task.CompletedTask : admin.DeleteTopicsAsync(report._topics));
        }
    }

    private static void Print(string name, int records, Func<double>[] cases)
    {
        var rates = Rounds.Alternate(Count, cases);
        var (size, ratios) = (records * KafkaLoad.RecordSize / 1e6, rates.Select(r => r[1] / r[0]).Order().ToList());
        Console.WriteLine($"{name,-32}{rates.Median(r => r[0]) * size,9:N0}{rates.Median(r => r[1]) * size,11:N0}{Rounds.Median(ratios),7:F2}  {ratios[Count / 4]:F2}-{ratios[3 * Count / 4]:F2}");
    }

    /// <returns>Rounds a second.</returns>
    private static double Produce(IProducer<Null, byte[]> producer, string topic, byte[][] values)
    {
        var (clock, partition, failures) = (Stopwatch.StartNew(), new TopicPartition(topic, 0), 0);
        Action<DeliveryReport<Null, byte[]>> count = report => failures += report.Error.IsError ? 1 : 0;
        for (int index = 0; index < ClientRecords; index++)
        {
            producer.Produce(partition, new() { Value = values[index % values.Length] }, count);
        }

        return producer.Flush(TimeSpan.FromMinutes(1)) + failures == 0 ? 1 / clock.Elapsed.TotalSeconds : throw new InvalidOperationException("Some records were not stored.");
    }

    /// <returns>Rounds a second.</returns>
    private static double Consume(IConsumer<Null, byte[]> consumer, string topic, byte[][] values, long offset)
    {
        var clock = Stopwatch.StartNew();
        consumer.Assign(new TopicPartitionOffset(topic, 0, offset));
        for (int index = 0; index < ClientRecords; index++)
        {
            if (!values[index % values.Length].AsSpan().SequenceEqual(consumer.Consume(TimeSpan.FromMinutes(1))?.Message.Value))
            {
                throw new InvalidOperationException($"Record {index} is not what was produced.");
            }
        }

        double rate = 1 / clock.Elapsed.TotalSeconds;
        consumer.Unassign();
        return rate;
    }

    /// <summary>Sends ready-made frames. The client then costs almost nothing, so this is the worst case for the ratio.</summary>
    private void CompareFrames(int records)
    {
        using KafkaLoad first = new(sides[0].Port, sides[0].Login), second = new(sides[1].Port, sides[1].Login);
        Print($"Frames, produce {records} a batch", records, [.. sides.Zip([first, second], (side, load) => Warm(load, load.Produce(NewTopic(side), records)))]);
        Print($"Frames, fetch {records} a batch", records, [.. sides.Zip([first, second], (side, load) => Warm(load, load.Fetch(NewTopic(side), records)))]);

        // The runtime takes longer than a few rounds to optimize a proxy's code.
        static Func<double> Warm(KafkaLoad load, byte[] request)
        {
            load.Run(request, InFlight, 5 * Round);
            return () => load.Run(request, InFlight, Round);
        }
    }

    private void CompareClients()
    {
        var random = new Random(1);
        byte[][] values = [.. Enumerable.Range(0, 1024).Select(_ => new byte[KafkaLoad.RecordSize])];
        Array.ForEach(values, random.NextBytes);
        var clients = sides.Select(side => (
            Topic: NewTopic(side),

            // Encryption lengthens a batch, and the client's default leaves less room under the broker's limit than that takes.
            Producer: new ProducerBuilder<Null, byte[]>(new ProducerConfig(side.Settings) { BatchSize = 800_000, DeliveryReportFields = "none" }).Build(),
            Consumer: new ConsumerBuilder<Null, byte[]>(new ConsumerConfig(side.Settings) { GroupId = "unused", EnableAutoCommit = false, FetchWaitMaxMs = 1 }).Build())).ToList();
        Print("Confluent.Kafka, produce", ClientRecords, [.. clients.Select(side => (Func<double>)(() => Produce(side.Producer, side.Topic, values)))]);
        Print("Confluent.Kafka, consume", ClientRecords, [.. clients.Select(side => (Func<double>)(() => Consume(side.Consumer, side.Topic, values, offset: 0)))]);
        Print("Confluent.Kafka, end to end", ClientRecords, [.. clients.Select(side => (Func<double>)(() =>
        {
            long end = side.Consumer.QueryWatermarkOffsets(new TopicPartition(side.Topic, 0), TimeSpan.FromMinutes(1)).High;
            var (clock, producing) = (Stopwatch.StartNew(), Task.Run(() => Produce(side.Producer, side.Topic, values)));
            Consume(side.Consumer, side.Topic, values, end);
            producing.Wait();
            return 1 / clock.Elapsed.TotalSeconds;
        }))]);
        foreach (var (_, producer, consumer) in clients)
        {
            producer.Dispose();
            consumer.Dispose();
        }
    }

    private string NewTopic(Contender side)
    {
        string topic = $"tickwire-{Guid.NewGuid():N}";
        _topics.Add(side.Prefix + topic);
        return topic;
    }
}
