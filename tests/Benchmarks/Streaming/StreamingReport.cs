using System.Diagnostics;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using Tickwire.DevCluster;
using Tickwire.Streaming;

namespace Tickwire.Benchmarks;

/// <summary>Works off a backlog, on one embedded broker or on the one on loopback in <c>TICKWIRE_TEST_KAFKA</c>. A heat lasts from its first record until the broker has its last output.</summary>
internal sealed class StreamingReport(string servers, EmbeddedKafka? embedded, IAdminClient admin)
{
    private const int Count = 7;
    private const int Partitions = 8;
    private const int Keys = 1024;

    /// <summary>The embedded broker keeps no more.</summary>
    private const int Records = 600_000;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly string _prefix = $"tickwire-{Guid.NewGuid():N}-";
    private int _topics;

    public static void Run()
    {
        string? real = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA");
        using var embedded = real is null ? new EmbeddedKafka(brokers: 1) : null;
        string servers = real ?? embedded!.BootstrapServers;
        using var admin = new AdminClientBuilder(new AdminClientConfig { BootstrapServers = servers }).Build();
        var report = new StreamingReport(servers, embedded, admin);
        try
        {
            report.Compare();
        }
        finally
        {
            report.DeleteTopics();
        }
    }

    private void Compare()
    {
        string input = Fill();
        Console.WriteLine("Records a second                          Tickwire       Peer  Ratio  Range");
        Print("Copy, beside a bare loop", heat => Contenders.GraphCopy(heat, isExact: false), Contenders.BareLoop);
        Print("Keyed sum, beside Streamiz without state", heat => Contenders.GraphSum(heat, isExact: false), heat => Contenders.StreamizSum(heat, storesState: false));

        // Streamiz needs admin calls for its changelog, and the embedded broker's transactions cost nothing.
        if (embedded is null)
        {
            Print("Keyed sum, beside Streamiz", heat => Contenders.GraphSum(heat, isExact: false), heat => Contenders.StreamizSum(heat, storesState: true));
            Print("Keyed sum, exactly once, beside our own", heat => Contenders.GraphSum(heat, isExact: true), heat => Contenders.GraphSum(heat, isExact: false));
        }

        void Print(string name, Action<Heat> ours, Action<Heat> peer)
        {
            var rates = Rounds.Alternate(Count, [() => Measure(input, ours), () => Measure(input, peer)]);
            var ratios = rates.Select(r => r[0] / r[1]).Order().ToList();
            Console.WriteLine($"{name,-40}{rates.Median(r => r[0]),10:N0}{rates.Median(r => r[1]),11:N0}{Rounds.Median(ratios),7:F2}  {ratios[0]:F2}-{ratios[^1]:F2}");
        }
    }

    private string Fill()
    {
        var (topic, random) = (NewTopic(), new Random(1));
        using var producer = new ProducerBuilder<string, Sale>(new ProducerConfig { BootstrapServers = servers, QueueBufferingMaxMessages = 0, LingerMs = 100 }).SetValueSerializer(Serde.Tagged<Sale>()).Build();
        foreach (var sale in Enumerable.Range(0, Records).Select(_ => new Sale($"S{random.Next(Keys)}", random.Next(1, 1000), random.NextDouble())))
        {
            producer.Produce(topic, new() { Key = sale.Symbol, Value = sale });
        }

        return producer.Flush(Patience) == 0 ? topic : throw new InvalidOperationException("The input was not stored.");
    }

    private double Measure(string input, Action<Heat> contender)
    {
        var (output, clock) = (NewTopic(), new Stopwatch());
        embedded?.CreateTopic($"{output}-state", Partitions);
        using var stop = new CancellationTokenSource();
        using var ticked = new ManualResetEventSlim();
        using var watcher = new ConsumerBuilder<Null, Null>(new ConsumerConfig { BootstrapServers = servers, GroupId = "unused", FetchWaitMaxMs = 1 }).Build();
        int seen = 0;
        var run = Task.Factory.StartNew(() => contender(new Heat(servers, input, output, OnRecord, stop.Token)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _ = Stored();
        while (!ticked.Wait(100) || Stored() < Records)
        {
            _ = run.IsCompleted ? throw new InvalidOperationException("It ended early.", run.Exception) : Thread.Yield();
        }

        double rate = Records / clock.Elapsed.TotalSeconds;
        stop.Cancel();
        run.Wait();
        return rate;

        // Markers of transactions count too, but they are far fewer than a batch has records.
        long Stored() => Enumerable.Range(0, Partitions).Sum(partition => watcher.QueryWatermarkOffsets(new TopicPartition(output, partition), Patience).High);

        void OnRecord()
        {
            if (++seen == 1)
            {
                clock.Start();
            }
            else if (seen == Records)
            {
                ticked.Set();
            }
        }
    }

    private string NewTopic()
    {
        string topic = $"{_prefix}{_topics++}";
        embedded?.CreateTopic(topic, Partitions);
        if (embedded is null)
        {
            admin.CreateTopicsAsync([new TopicSpecification { Name = topic, NumPartitions = Partitions, ReplicationFactor = 1 }]).Wait();
            Thread.Sleep(300);
        }

        return topic;
    }

    private void DeleteTopics()
    {
        if (embedded is null)
        {
            admin.DeleteTopicsAsync(admin.GetMetadata(Patience).Topics.Select(topic => topic.Topic).Where(topic => topic.StartsWith(_prefix, StringComparison.Ordinal))).Wait();
        }
    }
}
