using System.Runtime.InteropServices;
using System.Text;

namespace Tickwire.DevCluster;

/// <summary>A Kafka cluster inside this process, on loopback ports that the system picks. It is librdkafka's mock cluster.</summary>
/// <remarks>
/// It serves producers, consumers and groups, and creates a topic when a client first asks for it. It keeps only the latest few
/// megabytes of each partition, in memory, and has no admin calls, SASL or TLS. Any thread may call its members.
/// </remarks>
public sealed class EmbeddedKafka : IDisposable
{
    private readonly Lock _gate = new();
    private readonly int _brokers;
    private readonly string _bootstrapServers;
    private readonly nint _client;
    private nint _cluster;

    /// <summary>Starts a cluster, which accepts connections at once.</summary>
    /// <param name="brokers">The number of brokers. Their ids count up from 1.</param>
    /// <exception cref="InvalidOperationException">The cluster could not start.</exception>
    public EmbeddedKafka(int brokers = 3)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(brokers);
        _brokers = brokers;
        _client = NewSilentClient();
        _cluster = Librdkafka.NewCluster(_client, brokers);
        if (_cluster == 0)
        {
            Librdkafka.DestroyClient(_client);
            throw new InvalidOperationException($"The embedded Kafka could not listen on {brokers} loopback ports.");
        }

        // By default a new group waits three seconds for more members, and a member as long to hear of its partitions.
        Librdkafka.SetInitialRebalanceDelay(_cluster, 0);
        Librdkafka.SetHeartbeatInterval(_cluster, 200);
        _bootstrapServers = Marshal.PtrToStringUTF8(Librdkafka.Bootstraps(_cluster))!;
    }

    /// <summary>The brokers' addresses in the order of their ids, as a client's <c>bootstrap.servers</c> takes them.</summary>
    public string BootstrapServers
    {
        get
        {
            lock (_gate)
            {
                ObjectDisposedException.ThrowIf(_cluster == 0, this);
                return _bootstrapServers;
            }
        }
    }

    /// <summary>Creates a topic, with up to three replicas of each partition.</summary>
    /// <param name="name">The topic's name.</param>
    /// <param name="partitions">The number of its partitions.</param>
    /// <exception cref="InvalidOperationException">The topic exists.</exception>
    public void CreateTopic(string name, int partitions = 1)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(partitions);
        Call(cluster => Librdkafka.CreateTopic(cluster, name, partitions, Math.Min(_brokers, 3)), $"create the topic '{name}'");
    }

    /// <summary>Closes a broker's connections and refuses new ones. It still leads its partitions, until <see cref="SetLeader"/> moves them.</summary>
    /// <param name="id">The broker's id.</param>
    public void StopBroker(int id)
    {
        CheckBroker(id, nameof(id));
        Call(cluster => Librdkafka.SetBrokerDown(cluster, id), $"stop broker {id}");
    }

    /// <summary>Starts a stopped broker again, on the same port and with the same records.</summary>
    /// <param name="id">The broker's id.</param>
    public void StartBroker(int id)
    {
        CheckBroker(id, nameof(id));
        Call(cluster => Librdkafka.SetBrokerUp(cluster, id), $"start broker {id}");
    }

    /// <summary>Makes a broker the leader of a partition. A topic that does not exist is created.</summary>
    /// <param name="topic">The topic's name.</param>
    /// <param name="partition">The partition's index, from 0.</param>
    /// <param name="brokerId">The id of its new leader.</param>
    /// <exception cref="InvalidOperationException">The topic has no such partition.</exception>
    public void SetLeader(string topic, int partition, int brokerId)
    {
        ArgumentException.ThrowIfNullOrEmpty(topic);
        ArgumentOutOfRangeException.ThrowIfNegative(partition);
        CheckBroker(brokerId, nameof(brokerId));
        Call(cluster => Librdkafka.SetLeader(cluster, topic, partition, brokerId), $"move partition {partition} of '{topic}'");
    }

    /// <summary>Stops the brokers and drops their records.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (_cluster != 0)
            {
                Librdkafka.DestroyCluster(_cluster);
                Librdkafka.DestroyClient(_client);
                _cluster = 0;
            }
        }
    }

    // A cluster belongs to a client, and logs through it.
    private static nint NewSilentClient()
    {
        nint configuration = Librdkafka.NewConfiguration();
        Librdkafka.SetLogCallback(configuration, 0);
        Span<byte> error = stackalloc byte[512];
        nint client = Librdkafka.NewClient(Librdkafka.Producer, configuration, error, (nuint)error.Length);
        if (client == 0)
        {
            Librdkafka.DestroyConfiguration(configuration);
            throw new InvalidOperationException($"The embedded Kafka could not start: {Encoding.UTF8.GetString(error[..error.IndexOf((byte)0)])}");
        }

        return client;
    }

    private void CheckBroker(int id, string parameter)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(id, 1, parameter);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(id, _brokers, parameter);
    }

    private void Call(Func<nint, int> call, string purpose)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_cluster == 0, this);
            if (call(_cluster) is not 0 and int error)
            {
                throw new InvalidOperationException($"The embedded Kafka could not {purpose}: {Marshal.PtrToStringUTF8(Librdkafka.Describe(error))}.");
            }
        }
    }
}
