using System.Diagnostics;
using Confluent.Kafka.Admin;

namespace Tickwire.Streaming;

/// <summary>Makes the clients of one cluster, and knows from their errors whether it can be reached.</summary>
internal sealed class Connection(TopicOptions options, ILogger logger) : IDisposable
{
    public const int RetryMs = 100;

    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ListingTimeout = TimeSpan.FromSeconds(2);

    private readonly ClientSettings _settings = new(options);
    private volatile string? _lastError;
    private volatile bool _isInDoubt;
    private IAdminClient? _admin;
    private long _lostAt;
    private long _stoppingSince;

    public TopicOptions Options => options;

    public ILogger Logger => logger;

    /// <summary>The last fault that a client has reported.</summary>
    public string? LastError => _lastError;

    private IAdminClient Admin => _admin ?? throw new InvalidOperationException("The connection is not open.");

    /// <param name="topic">One to ask about, so that a large cluster need not list them all.</param>
    /// <exception cref="TopicException">The cluster does not answer.</exception>
    public void Open(string? topic)
    {
        _admin = Build(() => new AdminClientBuilder(_settings.Admin()).SetLogHandler((_, line) => Hear(line)).SetErrorHandler((_, error) => Hear(error)).Build());
        Ask(() => topic is null ? Admin.GetMetadata(options.ConnectTimeout) : Admin.GetMetadata(topic, options.ConnectTimeout));
    }

    public IProducer<byte[]?, byte[]?> NewProducer(string? transactionalId) =>
        Build(() => new ProducerBuilder<byte[]?, byte[]?>(_settings.Producer(transactionalId)).SetLogHandler((_, line) => Hear(line)).SetErrorHandler((_, error) => Hear(error)).Build());

    public IConsumer<byte[]?, object?> NewConsumer(string fields, string? assignor, Action<ConsumerBuilder<byte[]?, object?>> configure) => NewConsumer(_settings.Consumer(fields, assignor), configure);

    public IConsumer<byte[]?, byte[]?> NewLogReader() => NewConsumer<byte[]?>(_settings.LogReader(), configure: null);

    /// <returns>Null if there is no such topic.</returns>
    public int? FindPartitionCount(string topic) => Ask(() => Admin.GetMetadata(topic, options.ConnectTimeout)).Topics[0] switch
    {
        { Partitions.Count: > 0 } found => found.Partitions.Count,
        { Error.Code: ErrorCode.NoError or ErrorCode.UnknownTopicOrPart or ErrorCode.LeaderNotAvailable } => null,
        var refused => throw new TopicException($"The topic {topic} cannot be used: {refused.Error.Reason}."),
    };

    /// <summary>Counts a topic's partitions with a short wait, for a thread that has polling to do. It gives 0 if there is no answer, since polling is what judges an outage.</summary>
    public int ProbePartitionCount(string topic)
    {
        try
        {
            return Admin.GetMetadata(topic, ListingTimeout).Topics[0].Partitions.Count;
        }
        catch (KafkaException error)
        {
            Log.Client(logger, Admin.Name, "LIST", error.Message);
            return 0;
        }
    }

    public int PartitionCount(string topic) => FindPartitionCount(topic) ?? throw new TopicException($"There is no topic {topic} at {options.BootstrapServers}.");

    /// <summary>Runs admin calls about a topic. A cluster that has none, as the embedded one has not, is left to make the topic as it would for a producer.</summary>
    public void Administer(string topic, Func<IAdminClient, Task> calls)
    {
        try
        {
            // Calls about a topic would wait for a controller, while one about a broker is refused at once.
            var broker = new ConfigResource { Type = ResourceType.Broker, Name = $"{Ask(() => Admin.GetMetadata(topic, options.ConnectTimeout)).Brokers[0].BrokerId}" };
            Admin.DescribeConfigsAsync([broker], new DescribeConfigsOptions { RequestTimeout = options.ConnectTimeout }).GetAwaiter().GetResult();
        }
        catch (KafkaException error) when (error.Error.Code == ErrorCode.Local_UnsupportedFeature)
        {
            using var producer = NewProducer(transactionalId: null);
            using var asker = new DependentAdminClientBuilder(producer.Handle).Build();
            Ask(() => asker.GetMetadata(topic, options.ConnectTimeout));
            return;
        }
        catch (KafkaException error)
        {
            Log.Client(logger, Admin.Name, "PROBE", error.Message);
        }

        Ask(() =>
        {
            calls(Admin).GetAwaiter().GetResult();
            return true;
        });
    }

    /// <summary>Makes a call, and gives its silence the cause that the clients have reported.</summary>
    public T Ask<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (KafkaException error) when (IsSilence(error))
        {
            throw Unreachable(options.ConnectTimeout, nameof(options.ConnectTimeout), error);
        }
    }

    /// <summary>Makes a call until it is answered, for as long as an outage may last.</summary>
    public T Insist<T>(Func<T> call, CancellationToken stopping)
    {
        for (long began = Stopwatch.GetTimestamp(); ; stopping.WaitHandle.WaitOne(RetryMs))
        {
            stopping.ThrowIfCancellationRequested();
            try
            {
                return call();
            }
            catch (KafkaException error) when (MayPass(error))
            {
                if (Stopwatch.GetElapsedTime(began) > options.OutageTimeout)
                {
                    throw Unreachable(options.OutageTimeout, nameof(options.OutageTimeout), error);
                }
            }
        }
    }

    /// <summary>Asks after the cluster if a client has reported a fault. A reader calls this while it gets nothing.</summary>
    /// <exception cref="TopicException">It has been silent for too long.</exception>
    public void CheckOutage(string topic)
    {
        if (!_isInDoubt)
        {
            return;
        }

        try
        {
            // It is cleared first, so that a fault reported during the probe is not forgotten.
            _isInDoubt = false;
            Admin.GetMetadata(topic, ProbeTimeout);
            _lostAt = 0;
        }
        catch (KafkaException error)
        {
            _isInDoubt = true;
            if (_lostAt == 0)
            {
                _lostAt = Stopwatch.GetTimestamp();
                Log.Outage(logger, options.BootstrapServers, options.OutageTimeout, _lastError ?? error.Message);
            }
            else if (Stopwatch.GetElapsedTime(_lostAt) > options.OutageTimeout)
            {
                throw Unreachable(options.OutageTimeout, nameof(options.OutageTimeout), error);
            }
        }
    }

    /// <summary>Whether a stop has waited for the cluster as long as it may. All its waits share the time.</summary>
    public bool IsStopOverdue(CancellationToken stopping)
    {
        if (!stopping.IsCancellationRequested)
        {
            return false;
        }

        Interlocked.CompareExchange(ref _stoppingSince, Stopwatch.GetTimestamp(), comparand: 0);
        return Stopwatch.GetElapsedTime(_stoppingSince) > options.ConnectTimeout;
    }

    /// <summary>Notes that records come, so that an earlier silence is not counted towards a later one.</summary>
    public void NoteAnswer() => _lostAt = 0;

    public TopicException Unreachable(TimeSpan limit, string setting, Exception? cause) =>
        new($"Kafka at {options.BootstrapServers} has not answered for {limit.TotalSeconds} s, which is {setting}. {_lastError ?? cause?.Message}", cause);

    public void Dispose() => _admin?.Dispose();

    /// <summary>Whether an error is one that a restart or an election causes, and that passes.</summary>
    public static bool IsSilence(KafkaException error) => error.Error.Code is ErrorCode.Local_Transport or ErrorCode.Local_TimedOut or ErrorCode.Local_TimedOutQueue or ErrorCode.Local_AllBrokersDown or ErrorCode.Local_DestroyBroker
        or ErrorCode.Local_WaitCoord or ErrorCode.Local_Partial or ErrorCode.Local_UnknownPartition or ErrorCode.LeaderNotAvailable or ErrorCode.NotLeaderForPartition or ErrorCode.RequestTimedOut
        or ErrorCode.GroupLoadInProgress or ErrorCode.GroupCoordinatorNotAvailable or ErrorCode.NotCoordinatorForGroup or ErrorCode.UnstableOffsetCommit;

    public static bool MayPass(KafkaException error) => IsSilence(error) || error is KafkaRetriableException;

    private static T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new TopicException($"{nameof(TopicOptions.Client)}: {error.Message}", error);
        }
    }

    private IConsumer<byte[]?, TValue> NewConsumer<TValue>(Dictionary<string, string> settings, Action<ConsumerBuilder<byte[]?, TValue>>? configure)
    {
        var builder = new ConsumerBuilder<byte[]?, TValue>(settings).SetLogHandler((_, line) => Hear(line)).SetErrorHandler((_, error) => Hear(error));
        configure?.Invoke(builder);
        return Build(builder.Build);
    }

    private void Hear(Error error)
    {
        // "All brokers are down" follows the error that says why.
        _lastError = error.Code == ErrorCode.Local_AllBrokersDown ? _lastError ?? error.Reason : error.Reason;
        _isInDoubt = true;
    }

    private void Hear(LogMessage line) => Log.Client(logger, line.Name, line.Facility, line.Message);
}
