using System.Text;
using Confluent.Kafka;

namespace Tickwire.Tests.Clients;

/// <summary>Confluent.Kafka, in this process.</summary>
internal sealed class ConfluentClient : KafkaClient
{
    public GroupProtocol Protocol { get; init; } = GroupProtocol.Classic;

    public Acks Acks { get; init; } = Acks.All;

    public bool IsIdempotent { get; init; }

    public static IAdminClient Admin(Entrance entrance) =>
        new AdminClientBuilder(entrance.Configure(new AdminClientConfig())).SetLogHandler((_, _) => { }).Build();

    public static IProducer<string, string> Producer(Entrance entrance, Action<ProducerConfig>? configure = null)
    {
        var config = entrance.Configure(new ProducerConfig { MessageTimeoutMs = 60_000, ReconnectBackoffMaxMs = 200 });
        configure?.Invoke(config);
        return new ProducerBuilder<string, string>(config).SetLogHandler((_, _) => { }).Build();
    }

    public static IConsumer<string, string> Consumer(Entrance entrance, string group, Action<ConsumerConfig>? configure = null)
    {
        var config = entrance.Configure(new ConsumerConfig
        {
            GroupId = group,
            AutoOffsetReset = AutoOffsetReset.Earliest,
            EnableAutoCommit = false,
            CheckCrcs = true,
            FetchWaitMaxMs = 20,
            ReconnectBackoffMaxMs = 200,
        });
        configure?.Invoke(config);
        return new ConsumerBuilder<string, string>(config).SetLogHandler((_, _) => { }).Build();
    }

    public static List<ConsumeResult<string, string>> Take(IConsumer<string, string> consumer, int count)
    {
        List<ConsumeResult<string, string>> records = [];
        while (records.Count < count)
        {
            records.Add(consumer.Consume(Stage.Patience) ?? throw new TimeoutException($"Only {records.Count} of {count} records came."));
        }

        return records;
    }

    public override async Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds)
    {
        List<string[]> received = [];
        foreach (var round in rounds)
        {
            foreach (var records in round.GroupBy(record => record.Codec))
            {
                await ProduceAsync(stage, records);
            }

            received.Add(Consume(stage, round.Length));
        }

        return [.. received];
    }

    private static Message<string, string> MessageOf(Sent record)
    {
        var headers = new Headers();
        foreach (string[] header in record.Headers.Split(',').Select(header => header.Split('=')))
        {
            headers.Add(header[0], Encoding.UTF8.GetBytes(header[1]));
        }

        return new() { Key = record.Key, Value = record.Value, Headers = headers };
    }

    private static string ReceiptOf(ConsumeResult<string, string> record)
    {
        var headers = record.Message.Headers.Select(header => $"{header.Key}={Encoding.UTF8.GetString(header.GetValueBytes())}");
        return Sent.ReceiptOf(record.Partition, record.Offset, record.Message.Key, record.Message.Value, string.Join(',', headers));
    }

    private async Task ProduceAsync(Stage stage, IGrouping<string, Sent> records)
    {
        using var producer = Producer(stage.Entrance, config =>
        {
            config.Set("compression.type", records.Key);
            config.Acks = Acks;
            config.EnableIdempotence = IsIdempotent;
        });
        await Task.WhenAll(records.Select(record => producer.ProduceAsync(new TopicPartition(stage.Topic, record.Partition), MessageOf(record))));
    }

    private string[] Consume(Stage stage, int count)
    {
        using var consumer = Consumer(stage.Entrance, stage.Group, config =>
        {
            config.GroupProtocol = Protocol;
            if (Protocol == GroupProtocol.Classic)
            {
                config.SessionTimeoutMs = 6000;
                config.HeartbeatIntervalMs = 500;
            }
        });
        consumer.Subscribe(stage.Topic);
        var records = Take(consumer, count);
        consumer.Commit();
        consumer.Close();
        return [.. records.Select(ReceiptOf)];
    }
}
