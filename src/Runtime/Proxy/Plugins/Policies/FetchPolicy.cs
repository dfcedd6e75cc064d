namespace Tickwire.Proxy;

/// <summary>Checks how consumers are set up, as their fetches show it.</summary>
internal sealed class FetchPolicy : Interceptor
{
    private static readonly string[] IsolationLevels = ["read_uncommitted", "read_committed"];

    private readonly TopicFilter _topics;
    private readonly ValueRule? _isolation;
    private readonly Requirement? _rack;
    private readonly RangeRule? _maxBytes;
    private readonly RangeRule? _minBytes;
    private readonly RangeRule? _maxWait;
    private readonly RangeRule? _version;

    public FetchPolicy(ConfigReader config)
    {
        (_topics, _isolation, _rack) = (TopicFilter.Read(config), ValueRule.Read(config, "isolationLevel", IsolationLevels), Requirement.Read(config, "rackIdRequired"));
        (_maxBytes, _minBytes, _maxWait) = (RangeRule.Read(config, "fetchMaxBytes"), RangeRule.Read(config, "fetchMinBytes"), RangeRule.Read(config, "maxWaitMs"));
        _version = RangeRule.Read(config, "version", largest: null);
        if (_isolation?.Penalty.Action == PolicyAction.Override)
        {
            throw config.Fault("isolationLevel.action", "It cannot be OVERRIDE: the consumer, and not the broker, leaves aborted records out");
        }

        OnRequest<FetchRequest>(Judge);
    }

    private void Judge(KafkaCall call, FetchRequest request)
    {
        if (request.Topics.Select(topic => call.TopicName(topic.Topic, topic.TopicId)).FirstOrDefault(_topics.Has) is not { } first)
        {
            return;
        }

        var verdict = new Verdict(call, $"Fetching from '{first}'");
        _isolation?.Apply(IsolationLevels[request.IsolationLevel == 1 ? 1 : 0], verdict);
        _rack?.Apply(request.RackId.Length > 0, "the consumer must have a rack", verdict);
        _version?.Apply(call.Version, verdict);
        request.MinBytes = (int)(_minBytes?.Apply(request.MinBytes, verdict) ?? request.MinBytes);
        request.MaxWaitMs = (int)(_maxWait?.Apply(request.MaxWaitMs, verdict) ?? request.MaxWaitMs);
        if (call.Version >= 3)
        {
            request.MaxBytes = (int)(_maxBytes?.Apply(request.MaxBytes, verdict) ?? request.MaxBytes);
        }

        if (verdict.ToRefusal() is { } refusal)
        {
            call.Refuse(part => _topics.Has(part.Topic) ? refusal : null);
        }
    }
}
