using System.Globalization;
using System.Text.Json;

namespace Tickwire.Proxy;

/// <summary>Checks what CreateTopics asks for.</summary>
internal sealed class CreateTopicPolicy : Interceptor
{
    private static readonly string[] Flags = ["true", "false"];

    private static readonly string[] NumericSettings =
    [
        "retentionMs", "retentionBytes", "segmentBytes", "segmentMs", "segmentJitterMs", "segmentIndexBytes", "maxMessageBytes", "minInsyncReplicas",
        "deleteRetentionMs", "fileDeleteDelayMs", "flushMessages", "flushMs", "indexIntervalBytes", "maxCompactionLagMs", "minCompactionLagMs",
        "messageTimestampDifferenceMaxMs", "localRetentionMs", "localRetentionBytes",
    ];

    private static readonly (string Name, string[] Values)[] ChoiceSettings =
    [
        ("cleanupPolicy", ["delete", "compact", "compact,delete", "delete,compact"]),
        ("compressionType", ["producer", "uncompressed", "gzip", "snappy", "lz4", "zstd"]),
        ("messageTimestampType", ["CreateTime", "LogAppendTime"]),
        ("preallocate", Flags),
        ("uncleanLeaderElectionEnable", Flags),
        ("messageDownconversionEnable", Flags),
    ];

    private readonly PatternRule? _name;
    private readonly RangeRule? _partitions;
    private readonly RangeRule? _replicas;
    private readonly Dictionary<string, Func<string, Verdict, string>> _settings = [];

    public CreateTopicPolicy(ConfigReader config)
    {
        var topics = TopicFilter.Read(config);
        (_name, _partitions, _replicas) = (PatternRule.Read(config, "namingConvention"), RangeRule.Read(config, "numPartition"), RangeRule.Read(config, "replicationFactor", short.MaxValue));
        foreach (var rule in NumericSettings.Select(name => RangeRule.Read(config, name, long.MaxValue)).OfType<RangeRule>())
        {
            _settings[KafkaName(rule.Name)] = (value, verdict) => Apply(rule, value, verdict);
        }

        foreach (var rule in ChoiceSettings.Select(setting => ValueRule.Read(config, setting.Name, setting.Values)).OfType<ValueRule>())
        {
            _settings[KafkaName(rule.Name)] = (value, verdict) => Apply(rule, value, verdict);
        }

        OnRequest<CreateTopicsRequest>((call, _) => call.Refuse(part => topics.Has(part.Topic) ? Judge(call, (CreateTopicsRequest.CreatableTopic)part.Item) : null));
    }

    private static string KafkaName(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', '.');

    private static string Apply(RangeRule rule, string text, Verdict verdict)
    {
        if (!long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value))
        {
            return verdict.Breaks(rule.Penalty, $"{rule.Name} is '{text}', and must be {rule.Bounds}") ? $"{rule.Override}" : text;
        }

        // A retention of -1 is for ever, which is past any maximum.
        bool isUnlimited = value == -1 && rule.Name.StartsWith("retention", StringComparison.Ordinal) && rule.Min != -1;
        return !isUnlimited ? rule.Apply(value, verdict).ToString(CultureInfo.InvariantCulture)
            : rule.Max is not null && verdict.Breaks(rule.Penalty, $"{rule.Name} is unlimited, and must be {rule.Bounds}") ? $"{rule.Override}" : text;
    }

    // A cleanup policy is a list, which passes if each of its items does.
    private static string Apply(ValueRule rule, string text, Verdict verdict) =>
        text.Split(',', StringSplitOptions.TrimEntries).All(rule.Allowed.Contains) ? text : rule.Apply(text.Replace(" ", "", StringComparison.Ordinal), verdict);

    // -1 leaves the choice to the broker, so it cannot be shown to be in the range.
    private static long ApplyToSize(RangeRule? rule, long size, Verdict verdict) =>
        rule is null ? size
        : size != -1 ? rule.Apply(size, verdict)
        : verdict.Breaks(rule.Penalty, $"{rule.Name} is not stated, and must be {rule.Bounds}") ? rule.Override : size;

    private Refusal? Judge(KafkaCall call, CreateTopicsRequest.CreatableTopic topic)
    {
        var verdict = new Verdict(call, $"The topic '{topic.Name}'");
        _name?.Apply("the name", topic.Name, verdict);
        JudgeSize(topic, verdict);
        foreach (var setting in topic.Configs)
        {
            if (setting.Value is not null && _settings.TryGetValue(setting.Name, out var apply))
            {
                setting.Value = apply(setting.Value, verdict);
            }
        }

        return verdict.ToRefusal();
    }

    private void JudgeSize(CreateTopicsRequest.CreatableTopic topic, Verdict verdict)
    {
        (long Partitions, long Replicas) asked = topic.Assignments.Count > 0 ? (topic.Assignments.Count, topic.Assignments[0].BrokerIds.Count) : (topic.NumPartitions, topic.ReplicationFactor);
        (long Partitions, long Replicas) given = (ApplyToSize(_partitions, asked.Partitions, verdict), ApplyToSize(_replicas, asked.Replicas, verdict));
        if (given != asked)
        {
            (topic.NumPartitions, topic.ReplicationFactor) = ((int)given.Partitions, (short)given.Replicas);
            topic.Assignments.Clear();
        }
    }
}
