namespace Tickwire.Proxy;

/// <summary>How often a simulated fault strikes.</summary>
internal readonly record struct Chance(long Percent)
{
    public bool Strikes => Random.Shared.Next(100) < Percent;

    public static Chance Read(ConfigReader config) => new(config.Number("rateInPercent", 0, 100) ?? throw config.Missing("rateInPercent"));
}

/// <summary>Fails some produces and fetches, without sending them on.</summary>
internal sealed class BrokenBrokers : Interceptor
{
    private BrokenBrokers(Chance chance, KafkaError[] produce, KafkaError[] fetch)
    {
        Break<ProduceRequest>(chance, produce);
        Break<FetchRequest>(chance, fetch);
    }

    public static BrokenBrokers WithErrorMap(ConfigReader config)
    {
        var map = config.Section("errorMap");
        return map is null
            ? new(Chance.Read(config), [KafkaError.CorruptMessage], [KafkaError.UnknownServerError])
            : new(Chance.Read(config), ReadError(map, "PRODUCE"), ReadError(map, "FETCH"));
    }

    public static BrokenBrokers InElection(ConfigReader config) =>
        new(Chance.Read(config), [KafkaError.LeaderNotAvailable, KafkaError.NotLeaderOrFollower], [KafkaError.NotLeaderOrFollower]);

    private static KafkaError[] ReadError(ConfigReader map, string api) =>
        map.Text(api) is not { } name ? []
        : KafkaErrors.TryParse(name, out var error) && error != KafkaError.None ? [error]
        : throw map.Fault(api, "It must name a Kafka error, such as CORRUPT_MESSAGE");

    private void Break<TRequest>(Chance chance, KafkaError[] errors)
        where TRequest : IKafkaMessage, new()
    {
        if (errors.Length > 0)
        {
            OnRequest<TRequest>((call, _) =>
            {
                if (chance.Strikes)
                {
                    call.Refuse(errors[Random.Shared.Next(errors.Length)], "The proxy is simulating a broken broker.");
                }
            });
        }
    }
}

/// <summary>Holds some produces and fetches back.</summary>
internal sealed class SlowBroker : Interceptor
{
    public SlowBroker(ConfigReader config, TopicFilter topics)
    {
        var chance = Chance.Read(config);
        long least = config.Number("minLatencyMs", 0, int.MaxValue) ?? throw config.Missing("minLatencyMs");
        long most = config.Number("maxLatencyMs", least, int.MaxValue) ?? throw config.Missing("maxLatencyMs");
        OnRequest<ProduceRequest>((call, _) => Slow(call));
        OnRequest<FetchRequest>((call, _) => Slow(call));

        void Slow(KafkaCall call)
        {
            if (chance.Strikes && RequestSplitter.PartsOf(call).Exists(part => topics.Has(part.Topic)))
            {
                call.Delay(TimeSpan.FromMilliseconds(Random.Shared.NextInt64(least, most + 1)));
            }
        }
    }
}
