using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace Tickwire.Proxy;

/// <summary>The names of topics, by the ids that newer requests carry in their place. An id never changes its name.</summary>
internal sealed class TopicDirectory
{
    /// <summary>When it is full, it starts again.</summary>
    private const int Capacity = 1_000_000;

    private readonly ConcurrentDictionary<Guid, string> _names = new();
    private readonly SharedRefresh _refresh;
    private ImmutableArray<byte[]> _ownIds = [];
    private int _count;

    public TopicDirectory(Func<Task<MetadataResponse>> listTopics) => _refresh = new SharedRefresh(async () => Learn(await listTopics()));

    /// <summary>The ids of the proxy's own topics, as they are on the wire.</summary>
    public ImmutableArray<byte[]> OwnIds => _ownIds;

    public string? Find(Guid id) => _names.GetValueOrDefault(id);

    public void Learn(MetadataResponse metadata)
    {
        if (_count > Capacity)
        {
            _names.Clear();
            _count = 0;
        }

        foreach (var topic in metadata.Topics)
        {
            if (topic.TopicId != Guid.Empty && !string.IsNullOrEmpty(topic.Name) && _names.TryAdd(topic.TopicId, topic.Name))
            {
                Interlocked.Increment(ref _count);
                if (OwnTopics.Has(topic.Name))
                {
                    ImmutableInterlocked.Update(ref _ownIds, ids => ids.Add(topic.TopicId.ToByteArray(bigEndian: true)));
                }
            }
        }
    }

    /// <summary>Whether every id in a message has a name, for a tenant if one is given.</summary>
    public bool KnowsAll(IKafkaMessage message, short version, Tenant? tenant)
    {
        var check = new IdCheck(this, tenant);
        message.Visit(check, version);
        return check.KnowsAll;
    }

    /// <summary>Asks the cluster. If that fails, the ids stay unknown.</summary>
    public async Task RefreshAsync(CancellationToken cancellation) => await _refresh.RunAsync().WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private sealed class IdCheck(TopicDirectory directory, Tenant? tenant) : KafkaEntityVisitor
    {
        public bool KnowsAll { get; private set; } = true;

        public override Guid VisitTopicId(Guid id)
        {
            KnowsAll &= id == Guid.Empty || (tenant is null ? directory.Find(id) : tenant.Find(id, directory)) is not null;
            return id;
        }
    }
}
