using System.Globalization;

namespace Tickwire.Streaming;

/// <summary>The properties of each client: our defaults, then the user's, then those that delivery rests on.</summary>
internal sealed class ClientSettings(TopicOptions options)
{
    /// <summary>A transaction is open for a whole interval, and then needs time to commit.</summary>
    public static readonly TimeSpan TransactionSlack = TimeSpan.FromSeconds(30);

    private static readonly Dictionary<string, string> Reserved = new()
    {
        ["bootstrap.servers"] = $"Use {nameof(TopicOptions.BootstrapServers)}",
        ["metadata.broker.list"] = $"Use {nameof(TopicOptions.BootstrapServers)}",
        ["group.id"] = $"Use {nameof(TopicOptions.GroupId)}",
        ["transactional.id"] = $"Use {nameof(TopicOptions.ExactlyOnce)}",
        ["enable.auto.commit"] = "Offsets are committed once their outputs are acknowledged",
        ["enable.partition.eof"] = "Replays need it",
        ["delivery.report.only.error"] = "State needs every report",
    };

    /// <exception cref="ArgumentException">One is not the user's to set.</exception>
    public static Dictionary<string, string> Normalize(IDictionary<string, string>? properties)
    {
        var normal = new Dictionary<string, string>();
        foreach (var (given, value) in properties ?? normal)
        {
            string name = given.Replace('_', '.').ToLowerInvariant();
            string? reason = (name, value) switch
            {
                (_, null) => "It has no value",
                ("acks" or "request.required.acks", "0") => "With 0, no output would be acknowledged",
                _ when name.StartsWith("dotnet.", StringComparison.Ordinal) => "It is not librdkafka's",
                _ => Reserved.GetValueOrDefault(name),
            };
            normal[name] = reason is null ? value! : throw new ArgumentException($"{nameof(TopicOptions.Client)}: '{given}' cannot be set. {reason}.");
        }

        return normal;
    }

    // Asking about a topic must not make it, with the broker's settings.
    public Dictionary<string, string> Admin() => Merge([], [("allow.auto.create.topics", "false")]);

    public Dictionary<string, string> Producer(string? transactionalId)
    {
        // librdkafka refuses a message's timeout that is longer than its transaction's, and takes that for its default.
        var timeout = transactionalId is null ? ("message.timeout.ms", Text(options.OutageTimeout)) : ("transaction.timeout.ms", Text(options.CommitInterval!.Value + TransactionSlack));
        var settings = Merge([("enable.idempotence", "true"), ("queue.buffering.max.kbytes", "65536"), timeout], [("dotnet.producer.delivery.report.fields", "none")]);
        if (settings["enable.idempotence"].ToLowerInvariant() is "false" or "f" or "0")
        {
            // A retry could otherwise put a key's older value after its newer one.
            settings.TryAdd("max.in.flight.requests.per.connection", "1");
        }

        if (transactionalId is not null)
        {
            // A transaction is refused until the markers of the last are written, which takes about this long.
            settings.TryAdd("retry.backoff.ms", "10");

            // On bootstrapping again, librdkafka 2.16 drops its brokers but keeps one as the group's coordinator, and waits for it for ever.
            settings.TryAdd("metadata.recovery.strategy", "none");
            settings["transactional.id"] = transactionalId;
        }

        return settings;
    }

    /// <param name="fields">What to copy of each record beside its key and value.</param>
    /// <param name="assignor">For a member of the group, how partitions are shared.</param>
    public Dictionary<string, string> Consumer(string fields, string? assignor = null)
    {
        var settings = Merge(
            [("auto.offset.reset", "error"), ("fetch.wait.max.ms", "100"), ("fetch.queue.backoff.ms", "10")],
            [
                // Confluent.Kafka wants an id even of a consumer that joins nothing.
                ("group.id", options.GroupId ?? "tickwire"),
                ("enable.auto.commit", "false"),
                ("enable.partition.eof", assignor is null ? "true" : "false"),
                ("dotnet.consumer.consume.result.fields", fields),
            ]);
        if (assignor is not null && settings.GetValueOrDefault("group.protocol") == "consumer")
        {
            settings.TryAdd("group.remote.assignor", "range");
        }
        else if (assignor is not null)
        {
            settings.TryAdd("partition.assignment.strategy", assignor);
        }

        return settings;
    }

    /// <summary>State that was aborted must stay hidden, however the user reads the inputs.</summary>
    public Dictionary<string, string> LogReader() => new(Consumer(fields: "all")) { ["isolation.level"] = "read_committed" };

    private static string Text(TimeSpan span) => ((long)Math.Max(span.TotalMilliseconds, 1000)).ToString(CultureInfo.InvariantCulture);

    private Dictionary<string, string> Merge((string, string)[] defaults, (string, string)[] required)
    {
        var settings = new Dictionary<string, string> { ["bootstrap.servers"] = options.BootstrapServers, ["client.id"] = "tickwire", ["socket.nagle.disable"] = "true", ["reconnect.backoff.max.ms"] = "1000" };
        foreach (var (name, value) in defaults.Concat(options.Client.Select(pair => (pair.Key, pair.Value))).Concat(required))
        {
            settings[name] = value;
        }

        return settings;
    }
}
