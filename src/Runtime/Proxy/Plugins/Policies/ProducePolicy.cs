using System.Globalization;

namespace Tickwire.Proxy;

/// <summary>Checks how producers are set up, as their requests and batches show it.</summary>
internal sealed class ProducePolicy : Interceptor
{
    private readonly ValueRule? _acks;
    private readonly ValueRule? _compressions;
    private readonly Requirement? _headers;
    private readonly Requirement? _idempotence;
    private readonly Requirement? _transaction;
    private readonly RangeRule? _version;

    public ProducePolicy(ConfigReader config)
    {
        var topics = TopicFilter.Read(config);
        _acks = ValueRule.Read(config, "acks", ["-1", "0", "1"], canOverride: false);
        _compressions = ValueRule.Read(config, "compressions", [.. Enum.GetValues<Compression>().Select(Choices.Name)], canOverride: false);
        _headers = Requirement.Read(config, "recordHeaderRequired");
        _idempotence = Requirement.Read(config, "idempotenceRequired");
        _transaction = Requirement.Read(config, "transactionRequired");
        _version = RangeRule.Read(config, "version", largest: null);
        OnRequest<ProduceRequest>((call, request) => call.Refuse(part => topics.Has(part.Topic) ? Judge(call, request, part) : null));
    }

    private Refusal? Judge(KafkaCall call, ProduceRequest request, RequestPart part)
    {
        var verdict = new Verdict(call, $"Producing to '{part.Topic}'");
        _acks?.Apply(request.Acks.ToString(CultureInfo.InvariantCulture), verdict);
        _version?.Apply(call.Version, verdict);
        return ProducedRecords.Inspect(part, batch => JudgeBatch(call, batch, verdict)) ?? verdict.ToRefusal();
    }

    /// <returns>Whether to go on to the next batch.</returns>
    private bool JudgeBatch(KafkaCall call, RecordBatch batch, Verdict verdict)
    {
        // librdkafka sends a batch as it is when compressing would not shorten it, so NONE may need to be allowed.
        _compressions?.Apply(Choices.Name(batch.Compression), verdict);
        _idempotence?.Apply(batch.ProducerId >= 0, "the producer must be idempotent", verdict);
        _transaction?.Apply(batch.IsTransactional, "records must be in a transaction", verdict);
        _headers?.Apply(ProducedRecords.All(call, batch, record => record.HeaderCount > 0), "every record must have a header", verdict);
        return verdict.ToRefusal() is null;
    }
}

/// <summary>Checks that values start as a schema registry's serializers start them: a zero byte, and an id of four.</summary>
internal sealed class SchemaIdPolicy : Interceptor
{
    public SchemaIdPolicy(ConfigReader config)
    {
        var (topics, rule) = (TopicFilter.Read(config), new Requirement(Penalty.Read(config)));
        if (config.Flag("schemaIdRequired") ?? throw config.Missing("schemaIdRequired"))
        {
            OnRequest<ProduceRequest>((call, _) => call.Refuse(part => topics.Has(part.Topic) ? Judge(call, part, rule) : null));
        }
    }

    private static Refusal? Judge(KafkaCall call, RequestPart part, Requirement rule)
    {
        var verdict = new Verdict(call, $"Producing to '{part.Topic}'");
        bool hasIds = true;
        var unreadable = ProducedRecords.Inspect(part, batch => hasIds = ProducedRecords.All(call, batch, record => record.IsValueNull || record.Value is [0, _, _, _, _, ..]));
        rule.Apply(hasIds, "every value must start with a schema id", verdict);
        return unreadable ?? verdict.ToRefusal();
    }
}
